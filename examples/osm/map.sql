-- Draws the settlements of the region called :name in the file :map, from the schema layers.

\ir ../../scripts/svg.sql
\ir backdrop.sql

\set most_names 150
\set listed 20

CREATE TEMP TABLE styles (layer, style) AS VALUES
    ('land', 'fill="#fdfdfb"'),
    ('water', 'fill="#d0e3ef" fill-opacity="0.8" fill-rule="evenodd"'),
    ('coast', 'stroke="#8fb2c7" stroke-width="0.6"'),
    ('hull', 'fill="#e9d98f" fill-opacity="0.3" fill-rule="evenodd" stroke="#c4ae55" stroke-width="0.6"'),
    ('hull road', 'stroke="#eadc9f" stroke-width="4"'),
    ('street', 'stroke="#cfcfcf" stroke-width="0.5"'),
    ('main road', 'stroke="#6f6f6f" stroke-width="0.9"'),
    ('railway', 'stroke="#8a8a8a" stroke-width="0.8" stroke-dasharray="4 3" stroke-linecap="butt"'),
    ('apart', 'fill="#8d8d8d"');
CREATE FUNCTION pg_temp.style(of text) RETURNS text RETURN (SELECT style FROM styles WHERE layer = of);

-- A settlement's colour, and the size of its name, go by its number of buildings.
CREATE TEMP TABLE classes AS
SELECT *, format('fill="%s" fill-rule="evenodd" stroke="#6b2410" stroke-width="0.6"', colour) AS style
FROM (VALUES (int4range(1000, NULL), '1,000 or more', '#dd6247', 15),
             (int4range(200, 1000), '200 to 999', '#f0905e', 13),
             (int4range(50, 200), '50 to 199', '#f8bb88', 11.5),
             (int4range(10, 50), '10 to 49', '#fddfc0', 10.5),
             (int4range(0, 10), 'under 10', '#fff3e4', 10.5)) c (counts, words, colour, size);

-- Of a name in two scripts, such as "Moroni موروني", the map has room for the Latin one.
CREATE FUNCTION pg_temp.short_name(name text) RETURNS text
RETURN CASE WHEN name ~ '[A-Za-z]{3}' THEN btrim(regexp_replace(name, '(^| )[\u0370-\u1dff\u2c80-\ud7ff][^ ]*', '', 'g'), ' -/') ELSE name END;

-- A settlement that is too small to see is drawn as a dot.
CREATE TEMP TABLE drawn AS
SELECT settlement_id, pg_temp.short_name(name) AS name, buildings, hectares, counts, size, circle.center AS at,
    greatest(circle.radius, 0.7 * sqrt(ST_Area(shape) / pi())) / pixel AS radius,
    CASE WHEN ST_Area(shape) < 12 * pixel ^ 2 THEN ST_Buffer(circle.center, 2 * pixel, 3)
         ELSE ST_SimplifyPreserveTopology(shape, pixel / 5) END AS geom
FROM page, layers.settlements s JOIN classes ON counts @> buildings,
    ST_Buffer(pg_temp.flat(s.geom), 0) shape, ST_MaximumInscribedCircle(ST_SimplifyPreserveTopology(shape, pixel)) circle;

CREATE FUNCTION pg_temp.paint(layer text, geom geometry) RETURNS text
RETURN (SELECT svg.shape(v, ST_Simplify(ST_ClipByBox2D(geom, ST_Expand(frame, 5 * pixel)), pixel / 4), pg_temp.style(layer), 0.7)
        FROM page);

CREATE FUNCTION pg_temp.figure(number float8) RETURNS text RETURN to_char(number, 'FM999,999,990');
CREATE FUNCTION pg_temp.counted(number bigint, thing text) RETURNS text
RETURN concat(pg_temp.figure(number), ' ', thing, CASE WHEN number <> 1 THEN 's' END);

-- The parts of the picture, from the back to the front. Those of the map are cut off at its frame.
CREATE TEMP TABLE parts (n serial, in_frame boolean DEFAULT true, part text);

INSERT INTO parts (part)
SELECT pg_temp.paint(layer, geom) FROM (VALUES
    ('land', (SELECT frame FROM page)),
    ('hull', (SELECT ST_Buffer(pg_temp.flat(ST_CollectionExtract(geom, 3)), 0) FROM osm.hull)),
    ('water', (SELECT ST_Collect(geom) FROM (TABLE sea UNION ALL TABLE lakes) w)),
    ('hull road', (SELECT pg_temp.flat(ST_CollectionExtract(geom, 2)) FROM osm.hull)),
    ('coast', (SELECT ST_Collect(geom) FROM coast)),
    ('street', (SELECT pg_temp.flat(ST_Collect(geom)) FROM osm.roads WHERE kmh < 50 AND class NOT IN ('track', 'service'))),
    ('railway', (SELECT ST_LineMerge(pg_temp.flat(ST_Collect(geom))) FROM osm.roads WHERE class = 'rail')),
    ('main road', (SELECT ST_LineMerge(pg_temp.flat(ST_Collect(geom))) FROM osm.main_roads)),
    ('apart', (SELECT ST_Collect(DISTINCT ST_SnapToGrid(pg_temp.flat(geom), pixel)) FROM page, layers.members
               WHERE settlement_id IS NULL))) l (layer, geom);

INSERT INTO parts (part)
SELECT svg.shape(v, ST_Collect(geom ORDER BY settlement_id), style)
FROM page, drawn JOIN classes USING (counts) GROUP BY v, counts, style ORDER BY counts DESC;

-- Names keep within the frame, so they get a view of their own.
INSERT INTO parts (part)
SELECT format('<g transform="translate(%s %s)">%s</g>', :margin, :above, svg.labels(
    ROW(ST_XMin(frame), ST_YMax(frame), (v).scale, (v).width - :panel - 3 * :margin, (v).height - :above - :below)::svg.view,
    points, names, sizes, (SELECT ST_Collect(ST_Simplify(geom, pixel, true)) FROM drawn), radii))
FROM page, (SELECT array_agg(at), array_agg(name), array_agg(size), array_agg(greatest(0, radius - 3))
            FROM (SELECT * FROM drawn WHERE name IS NOT NULL ORDER BY buildings DESC, settlement_id LIMIT :most_names) d
            HAVING count(*) > 0) a (points, names, sizes, radii);

-- The panel is a column of rows. A row's sample is drawn in a box of 24 by 12 pixels before its words.
CREATE TEMP TABLE panel (n serial, is_heading boolean DEFAULT false, sample text, words text, buildings text, hectares text);
CREATE FUNCTION pg_temp.patch(style text) RETURNS text RETURN format('<rect width="24" height="12" %s/>', style);
CREATE FUNCTION pg_temp.stroke(layer text) RETURNS text RETURN format('<path d="M 0 6 h 24" %s/>', pg_temp.style(layer));
SELECT EXISTS (TABLE osm.buildings) AS has_buildings, EXISTS (TABLE drawn) AS has_any,
    EXISTS (TABLE osm.main_roads) AS has_main_roads \gset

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
    (false, format('<circle cx="12" cy="6" r="1.2" %s/>', pg_temp.style('apart')), 'Building in no settlement', :'has_buildings'),
    (false, pg_temp.patch(pg_temp.style('water')), 'Water', EXISTS (TABLE sea UNION ALL TABLE lakes))
) r (is_heading, sample, words, is_shown) WHERE is_shown;

INSERT INTO panel (is_heading, words, buildings, hectares)
SELECT true, 'The largest', 'Buildings', 'ha' WHERE :'has_any' AND :'has_buildings';
INSERT INTO panel (words, buildings, hectares)
SELECT CASE WHEN length(name) > 24 THEN left(name, 23) || '…' ELSE coalesce(name, '(no name)') END,
    pg_temp.figure(buildings), pg_temp.figure(hectares)
FROM drawn WHERE :'has_buildings' ORDER BY drawn.buildings DESC, settlement_id LIMIT :listed;

INSERT INTO panel (is_heading, words)
SELECT line = 1, words FROM unnest(string_to_array(format('Method
A settlement is 10 or more buildings, linked by
steps of at most %s m. Where named places have
grown together, each keeps its own part.
The hull is the least area that holds the settlements
and the quickest route, by main road or on foot,
between any two of its points. Water is no barrier
to those routes, so the hull may lie over the sea.', :gap), E'\n')) WITH ORDINALITY u (words, line);

INSERT INTO parts (in_frame, part)
SELECT false, format('<g transform="translate(%s %s)" font-size="12"%s>%s</g>' || E'\n',
    (v).width - :margin - :panel,
    :above - 36 + sum(CASE WHEN is_heading THEN 36 ELSE 17 END) OVER (ORDER BY n) + CASE WHEN is_heading THEN 0 ELSE 4 END,
    CASE WHEN is_heading THEN ' font-weight="bold"' END,
    concat(sample, CASE WHEN is_heading THEN format('<path d="M 0 15 h %s" stroke="#999" stroke-width="0.6"/>', :panel) END,
           format('<text x="%s" y="10">%s</text>', CASE WHEN sample IS NULL THEN 0 ELSE 34 END, svg.escape(words)),
           '<text x="' || :panel - 58 || '" y="10" text-anchor="end">' || buildings || '</text>',
           '<text x="' || :panel || '" y="10" text-anchor="end">' || hectares || '</text>'))
FROM page, panel ORDER BY n;

-- The frame, the title, the credit and the scale.
INSERT INTO parts (in_frame, part)
SELECT false, concat(
    svg.shape(v, frame, 'fill="none" stroke="#777" stroke-width="0.8"'),
    svg.words(:margin, 48, 'Settlements of ' || :'name', 'font-size="26" font-weight="bold"'),
    svg.words(:margin, 73, summary, 'font-size="14" fill="#555"'),
    svg.words(:margin, (v).height - 24, '© OpenStreetMap contributors, under the Open Database License.', 'font-size="11" fill="#555"'),
    svg.scale_bar(v, (v).width - :margin - :panel, (v).height - :below, bar,
                  CASE WHEN bar < 1000 THEN bar || ' m' ELSE bar / 1000 || ' km' END),
    format('<path transform="translate(%s %s)" d="M 0 0 l -6 4 l 6 -20 l 6 20 z"/>', (v).width - :margin - 10, (v).height - :below - 4),
    svg.words((v).width - :margin - 10, (v).height - :below - 25, 'N', 'text-anchor="middle"'))
FROM page,
    LATERAL (SELECT max(step * 10 ^ power) FROM unnest('{1, 2, 5}'::float8[]) step, generate_series(0, 7) power
             WHERE step * 10 ^ power < (:panel - 50) * pixel) b (bar),
    (SELECT CASE WHEN NOT :'has_any' THEN 'There is none: the buildings are too few, or too far apart.'
                 ELSE concat(pg_temp.counted(count(DISTINCT settlement_id), 'settlement'), ' in ',
                             pg_temp.counted(count(DISTINCT community_id), 'cluster'),
                             CASE WHEN :'has_buildings'
                                  THEN format(', with %s of the %s buildings.', pg_temp.figure(count(settlement_id)), pg_temp.figure(count(*)))
                                  ELSE '. No buildings are mapped, so each is a named place.' END) END
     FROM layers.members) s (summary);

\pset tuples_only on
\pset format unaligned
SELECT svg.document(v, 'Settlements of ' || :'name', concat(
    format('<clipPath id="frame"><path d="%s"/></clipPath>', ST_AsSVG(ST_Scale(svg.pixels(v, frame), 1, -1), 0, 1)),
    '<g clip-path="url(#frame)">', (SELECT string_agg(part, '' ORDER BY n) FROM parts WHERE in_frame), '</g>',
    (SELECT string_agg(part, '' ORDER BY n) FROM parts WHERE NOT in_frame)))
FROM page
\g :map
