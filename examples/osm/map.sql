-- Draws the settlements of the region called :name in the file :map, from the schema layers.

\ir ../../scripts/svg.sql
\ir page.sql
\ir backdrop.sql

SELECT EXISTS (TABLE osm.buildings) AS has_buildings, EXISTS (TABLE outlines) AS has_any,
    EXISTS (TABLE osm.main_roads) AS has_main_roads \gset

CREATE FUNCTION pg_temp.figure(number float8) RETURNS text RETURN to_char(number, 'FM999,999,990');
CREATE FUNCTION pg_temp.counted(number bigint, thing text) RETURNS text
RETURN concat(pg_temp.figure(number), ' ', thing, CASE WHEN number <> 1 THEN 's' END);
CREATE FUNCTION pg_temp.cut(words text, letters int) RETURNS text
RETURN CASE WHEN length(words) > letters THEN left(words, letters - 1) || '…' ELSE words END;

-- Of a name in two scripts, such as "Moroni موروني", the map has room for the Latin one.
CREATE FUNCTION pg_temp.short_name(name text) RETURNS text
RETURN CASE WHEN name ~ '[A-Za-z]{3}' THEN btrim(regexp_replace(name, '(^| )[\u0370-\u1dff\u2c80-\ud7ff][^ ]*', '', 'g'), ' -/') ELSE name END;
UPDATE outlines SET name = pg_temp.short_name(name);

-- In a list, a settlement with no name goes by the nearest named place.
CREATE FUNCTION pg_temp.title(settlement outlines) RETURNS text
RETURN coalesce(
    settlement.name,
    (SELECT format('(near %s)', pg_temp.short_name(name)) FROM osm.names
     ORDER BY pg_temp.flat(geom) <-> ST_Centroid(settlement.geom), place LIMIT 1),
    '(no name)');

-- The parts of the picture, from the back to the front.
CREATE TEMP TABLE parts (n serial, part text);
\ir frames.sql
\ir panel.sql

-- The title, the credit, the scale and the north arrow.
INSERT INTO parts (part)
SELECT concat(
    svg.words(:margin, 48, 'Settlements of ' || :'name', 'font-size="26" font-weight="bold"'),
    svg.words(:margin, 73, summary, 'font-size="14" fill="#555"'),
    svg.words(:margin, height - 24, '© OpenStreetMap contributors, under the Open Database License.', 'font-size="11" fill="#555"'),
    pg_temp.scale_bar(v, width - :margin - :panel, y + (v).height, :panel - 50),
    format('<path transform="translate(%s %s)" d="M 0 0 l -6 4 l 6 -20 l 6 20 z"/>', width - :margin - 10, y + (v).height - 4),
    svg.words(width - :margin - 10, y + (v).height - 25, 'N', 'text-anchor="middle"'))
FROM page, (SELECT y, v FROM frames WHERE n = 0) map,
    (SELECT CASE WHEN NOT :'has_any' THEN 'There is none: the buildings are too few, or too far apart.'
                 ELSE concat(pg_temp.counted(count(DISTINCT settlement_id), 'settlement'), ' in ',
                             pg_temp.counted(count(DISTINCT community_id), 'cluster'),
                             CASE WHEN :'has_buildings'
                                  THEN format(', with %s of the %s buildings.', pg_temp.figure(count(settlement_id)), pg_temp.figure(count(*)))
                                  ELSE '. No buildings are mapped, so each is a named place.' END) END
     FROM layers.members) s (summary);

\pset tuples_only on
\pset format unaligned
SELECT svg.document(ROW(0, 0, 1, width, height), 'Settlements of ' || :'name', (SELECT string_agg(part, '' ORDER BY n) FROM parts))
FROM page
\g :map
