-- Lays out the page of the map. Makes the function flat, and the tables frames and page, whose
-- geometries are flat.
--
--   title
--   +---------------+ panel
--   | frame 0       |
--   +---------------+
--   +---+ +---+ +---+ +---+   close-ups, if frame 0 is too coarse to show outlines

-- Metres, near enough for a map of one region. Its halves are joined if it lies across the date line.
SELECT ST_XMax(box) - ST_XMin(box) > 180 AS wraps, cosd((ST_YMin(box) + ST_YMax(box)) / 2) AS squeeze
FROM (SELECT ST_Extent(geom) FROM (SELECT geom FROM layers.members UNION ALL SELECT geom FROM layers.hull) g) e (box) \gset
CREATE FUNCTION pg_temp.flat(geom geometry) RETURNS geometry
RETURN ST_Scale(ST_SetSRID(CASE WHEN :'wraps' THEN ST_ShiftLongitude(geom) ELSE geom END, 0), 111320 * :squeeze, 111320);

-- In pixels: the margin of the page, the room for the title and for the credit, the panel at the right,
-- and the least and the greatest size of the map itself.
\set margin 28
\set above 92
\set below 48
\set panel 300
\set least_width 640
\set least_height 900
\set most_size 1300
-- A map with more metres than this to a pixel gets that many close-ups, each at least so many metres wide.
\set coarse 25
\set close_ups 4
\set least_span 1500

-- A frame shows the ground in `box`, at `pixel` metres to a pixel. Its top left corner is at (x, y) on the page.
CREATE TEMP TABLE frames (
    n int, x float8, y float8, box geometry, pixel float8, settlement_id int,
    v svg.view GENERATED ALWAYS AS (ROW(ST_XMin(box), ST_YMax(box), 1 / pixel, round((ST_XMax(box) - ST_XMin(box)) / pixel),
                                        round((ST_YMax(box) - ST_YMin(box)) / pixel))::svg.view) STORED);

CREATE TEMP TABLE coast AS SELECT pg_temp.flat(geom) AS geom FROM osm.lines WHERE tags @> '{"natural": "coastline"}';
CREATE TEMP TABLE buildings AS SELECT settlement_id, pg_temp.flat(geom) AS geom FROM layers.members;
CREATE TEMP TABLE outlines AS
SELECT settlement_id, name, buildings, hectares, ST_Buffer(pg_temp.flat(geom), 0) AS geom FROM layers.settlements;

-- The map shows the hull, and the buildings and islands that are not far outside it.
WITH hull AS MATERIALIZED (SELECT ST_Envelope(pg_temp.flat(geom)) AS box FROM layers.hull),
islands AS (SELECT geom FROM ST_Dump((SELECT ST_LineMerge(ST_Collect(geom)) FROM coast)) WHERE ST_IsClosed(geom)),
shown AS MATERIALIZED (
    SELECT ST_Collect(ARRAY[
        (TABLE hull),
        (SELECT ST_Extent(geom)::geometry FROM buildings
         WHERE geom && (SELECT ST_Expand(box, ST_MaxDistance(box, box) / 20) FROM hull) IS NOT FALSE),
        (SELECT ST_Extent(geom)::geometry FROM islands
         WHERE geom @ (SELECT ST_Expand(box, ST_MaxDistance(box, box) / 10) FROM hull))]) AS box)
INSERT INTO frames (n, x, y, box, pixel)
SELECT 0, :margin, :above, ST_Expand(ST_Centroid(ST_Envelope(box)), ceil(greatest(:least_width, width / pixel)) * pixel / 2,
                                     ceil(greatest(:least_height, height / pixel)) * pixel / 2), pixel
FROM shown,
    LATERAL (SELECT 400 + ST_MaxDistance(box, box) / 12) p (padding),
    LATERAL (SELECT ST_XMax(box) - ST_XMin(box) + padding, ST_YMax(box) - ST_YMin(box) + padding) s (width, height),
    LATERAL (SELECT greatest(width, height) / :most_size) z (pixel);

-- Each close-up is of the largest settlement that is in none so far.
WITH RECURSIVE chosen (n, settlement_id, box, seen) AS (
    SELECT 0, NULL::int, NULL::geometry, 'POLYGON EMPTY'::geometry FROM frames WHERE pixel > :coarse AND EXISTS (TABLE osm.buildings)
    UNION ALL
    SELECT n + 1, next.settlement_id, next.box, ST_Union(seen, next.box)
    FROM chosen, LATERAL (
        SELECT settlement_id, ST_Expand(ST_Centroid(ST_Envelope(geom)), greatest(:least_span, 1.35 * span) / 2) AS box
        FROM outlines, LATERAL (SELECT greatest(ST_XMax(geom) - ST_XMin(geom), ST_YMax(geom) - ST_YMin(geom))) s (span)
        WHERE NOT ST_Intersects(seen, ST_Centroid(geom)) ORDER BY buildings DESC, settlement_id LIMIT 1) next
    WHERE n < :close_ups)
INSERT INTO frames (n, x, y, box, pixel, settlement_id)
SELECT c.n, :margin + (c.n - 1) * (side + :margin / 2), map.y + (v).height + :below, c.box,
    (ST_XMax(c.box) - ST_XMin(c.box)) / side, c.settlement_id
FROM chosen c, frames map,
    LATERAL (SELECT floor(((v).width + :panel + 1.5 * :margin) / :close_ups - :margin / 2)) s (side)
WHERE c.n > 0;

CREATE TEMP TABLE page AS
SELECT (SELECT (v).width FROM frames WHERE n = 0) + :panel + 3 * :margin AS width, max(y + (v).height) + :below AS height FROM frames;
