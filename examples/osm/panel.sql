-- Draws the panel beside the map, and adds it to the table parts: the legend, the largest settlements and the method.

\set listed 20

-- The panel is a column of rows. A row's sample is drawn in a box of 24 by 12 pixels before its words.
CREATE TEMP TABLE panel (n serial, is_heading boolean DEFAULT false, sample text, words text, buildings text, hectares text);
CREATE FUNCTION pg_temp.style(of text) RETURNS text RETURN (SELECT style FROM backdrop WHERE layer = of);
CREATE FUNCTION pg_temp.patch(style text) RETURNS text RETURN format('<rect width="24" height="12" %s/>', style);
CREATE FUNCTION pg_temp.stroke(layer text) RETURNS text RETURN format('<path d="M 0 6 h 24" %s/>', pg_temp.style(layer));

INSERT INTO panel (is_heading, words)
SELECT true, CASE WHEN :'has_buildings' THEN 'Settlements, by number of buildings' ELSE 'Settlements' END WHERE :'has_any';
INSERT INTO panel (sample, words)
SELECT pg_temp.patch(style), CASE WHEN :'has_buildings' THEN words ELSE 'A named place' END
FROM classes WHERE counts IN (SELECT counts FROM drawn) ORDER BY counts DESC;

INSERT INTO panel (is_heading, sample, words)
SELECT is_heading, sample, words FROM (VALUES
    (true, NULL, 'Surroundings', true),
    (false, pg_temp.patch(pg_temp.style('hull')), 'Hull: each patch is a cluster', :'has_any'),
    (false, pg_temp.stroke('hull road') || pg_temp.stroke('main road'), 'Main road in the hull', :'has_any' AND :'has_main_roads'),
    (false, pg_temp.stroke('main road'), 'Main road', :'has_main_roads'),
    (false, pg_temp.stroke('street'), 'Other road', true),
    (false, pg_temp.stroke('railway'), 'Railway', EXISTS (SELECT FROM osm.roads WHERE class = 'rail')),
    (false, pg_temp.stroke('ferry'), 'Ferry', EXISTS (TABLE osm.ferries)),
    (false, format('<path d="M 12 6 h 0" %s/>', :'apart_style'), 'Building in no settlement', :'has_buildings'),
    (false, pg_temp.patch(pg_temp.style('water')), 'Water', EXISTS (TABLE osm.water)),
    (false, format('<rect x="6" width="12" height="12" %s/>', :'close_up_style'), 'Close-up below; its dots are buildings',
     EXISTS (SELECT FROM frames WHERE n > 0))
) r (is_heading, sample, words, is_shown) WHERE is_shown;

INSERT INTO panel (is_heading, words, buildings, hectares)
SELECT true, 'The largest', 'Buildings', 'ha' WHERE :'has_any' AND :'has_buildings';
INSERT INTO panel (words, buildings, hectares)
SELECT pg_temp.cut(pg_temp.title(o), 26), pg_temp.figure(buildings), pg_temp.figure(hectares)
FROM outlines o WHERE :'has_buildings' ORDER BY o.buildings DESC, settlement_id LIMIT :listed;

INSERT INTO panel (is_heading, words)
SELECT line = 1, words FROM unnest(string_to_array(format('Method
A settlement is 10 or more buildings, linked
by steps of at most %s m, over land or a
bridge. Where places have grown together,
each keeps its own part.

The hull is the least area that holds the
settlements and the quickest route between
any two of its points, by main road, by
ferry, or on foot round the water.', :gap), E'\n')) WITH ORDINALITY u (words, line);

INSERT INTO parts (part)
SELECT format('<g transform="translate(%s %s)" font-size="12"%s>%s</g>' || E'\n',
    width - :margin - :panel,
    :above - 36 + sum(CASE WHEN is_heading THEN 36 ELSE 17 END) OVER (ORDER BY n) + CASE WHEN is_heading THEN 0 ELSE 4 END,
    CASE WHEN is_heading THEN ' font-weight="bold"' END,
    concat(sample, CASE WHEN is_heading THEN format('<path d="M 0 15 h %s" stroke="#999" stroke-width="0.6"/>', :panel) END,
           '<text x="' || CASE WHEN sample IS NULL THEN 0 ELSE 34 END || '" y="10">' || svg.escape(nullif(words, '')) || '</text>',
           '<text x="' || :panel - 58 || '" y="10" text-anchor="end">' || buildings || '</text>',
           '<text x="' || :panel || '" y="10" text-anchor="end">' || hectares || '</text>'))
FROM page, panel ORDER BY n;
