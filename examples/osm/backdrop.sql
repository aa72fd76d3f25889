-- The page of the map, and what lies behind the settlements. Makes the function flat, and the tables
-- page, coast, sea and lakes, whose geometries are flat.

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
\set least_height 860
\set most_size 1300

-- The map shows the hull, and those buildings outside it that are not far off.
CREATE TEMP TABLE page AS
WITH hull AS MATERIALIZED (SELECT ST_Envelope(pg_temp.flat(geom)) AS box FROM layers.hull),
buildings AS MATERIALIZED (SELECT pg_temp.flat(geom) AS geom FROM layers.members),
shown AS MATERIALIZED (
    SELECT ST_Collect(ST_Extent(geom), (TABLE hull)) AS box FROM buildings
    WHERE geom && (SELECT ST_Expand(box, ST_MaxDistance(box, box) / 20) FROM hull) IS NOT FALSE),
sized AS (
    SELECT ST_Centroid(box) AS centre, scale,
        ceil(greatest(:least_width, width * scale)) AS width, ceil(greatest(:least_height, height * scale)) AS height
    FROM shown,
        LATERAL (SELECT 400 + ST_MaxDistance(box, box) / 12) p (padding),
        LATERAL (SELECT ST_XMax(box) - ST_XMin(box) + padding, ST_YMax(box) - ST_YMin(box) + padding) s (width, height),
        LATERAL (SELECT :most_size / greatest(width, height)) z (scale))
SELECT ROW(ST_XMin(frame) - :margin / scale, ST_YMax(frame) + :above / scale, scale,
           width + :panel + 3 * :margin, height + :above + :below)::svg.view AS v, frame, 1 / scale AS pixel
FROM sized, ST_Expand(centre, width / scale / 2, height / scale / 2) frame;

CREATE TEMP TABLE lakes AS
SELECT ST_Simplify(shape, pixel / 3) AS geom FROM page, osm.multipolygons, pg_temp.flat(geom) shape
WHERE (tags @> '{"natural": "water"}' OR tags @> '{"waterway": "riverbank"}') AND shape && frame AND ST_Area(shape) > 2 * pixel ^ 2;

CREATE TEMP TABLE coast AS
SELECT shape AS geom FROM page, osm.lines, pg_temp.flat(geom) shape WHERE tags @> '{"natural": "coastline"}' AND shape && frame;

-- The coast cuts the frame into faces, and has the sea on its right. Where an extract breaks the
-- coast off, land and sea are one face; that one holds the settlements, and is drawn as land.
CREATE TEMP TABLE sea AS
WITH faces AS MATERIALIZED (
    SELECT face.geom
    FROM page, ST_Dump(ST_Polygonize(ARRAY[ST_Union(ST_Boundary(frame), (SELECT ST_Collect(geom) FROM coast))])) face
    WHERE ST_Intersects(frame, ST_PointOnSurface(face.geom))),
offshore AS MATERIALIZED (
    -- A hair to the right of the first edge of each line.
    SELECT ST_Translate(ST_Centroid(ST_MakeLine(a, b)), (ST_Y(b) - ST_Y(a)) / 1e4, (ST_X(a) - ST_X(b)) / 1e4) AS geom
    FROM coast, ST_PointN(geom, 1) a, ST_PointN(geom, 2) b),
ashore AS MATERIALIZED (SELECT pg_temp.flat(ST_PointOnSurface(geom)) AS geom FROM layers.settlements)
SELECT ST_Simplify(f.geom, pixel / 3) AS geom FROM page, faces f
WHERE EXISTS (SELECT FROM offshore o WHERE ST_Intersects(f.geom, o.geom))
    AND (SELECT coalesce(avg(ST_Intersects(f.geom, a.geom)::int), 0) FROM ashore a) < 0.2;
