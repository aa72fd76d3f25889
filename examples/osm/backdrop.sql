-- Makes the table backdrop: the layers that lie behind the settlements, from the back to the front.

-- The coast cuts the map into faces, and has the sea on its right. Where an extract breaks the
-- coast off, land and sea are one face; that one holds the settlements, and is drawn as land.
CREATE TEMP TABLE sea AS
WITH faces AS MATERIALIZED (
    SELECT face.geom
    FROM (SELECT ST_Extent(box)::geometry FROM frames) e (box),
        ST_Dump(ST_Polygonize(ARRAY[ST_Union(ST_Boundary(box), (SELECT ST_Collect(geom) FROM coast WHERE geom && box))])) face
    WHERE ST_Intersects(box, ST_PointOnSurface(face.geom))),
offshore AS MATERIALIZED (
    -- A hair to the right of the first edge of each line.
    SELECT ST_Translate(ST_Centroid(ST_MakeLine(a, b)), (ST_Y(b) - ST_Y(a)) / 1e4, (ST_X(a) - ST_X(b)) / 1e4) AS geom
    FROM coast, ST_PointN(geom, 1) a, ST_PointN(geom, 2) b),
ashore AS MATERIALIZED (SELECT ST_PointOnSurface(geom) AS geom FROM outlines)
SELECT geom FROM faces f
WHERE EXISTS (SELECT FROM offshore o WHERE ST_Intersects(f.geom, o.geom))
    AND (SELECT coalesce(avg(ST_Intersects(f.geom, a.geom)::int), 0) FROM ashore a) < 0.2;

CREATE TEMP TABLE lakes AS
SELECT pg_temp.flat(geom) AS geom FROM osm.multipolygons WHERE tags @> '{"natural": "water"}' OR tags @> '{"waterway": "riverbank"}';

-- Water is not quite opaque, so that the hull shows faintly where it lies over the sea.
CREATE TEMP TABLE backdrop (n serial, layer text, style text, geom geometry);
INSERT INTO backdrop (layer, style, geom) VALUES
    ('hull', 'fill="#e9d98f" fill-opacity="0.3" fill-rule="evenodd" stroke="#c4ae55" stroke-width="0.6"',
     (SELECT ST_Buffer(pg_temp.flat(ST_CollectionExtract(geom, 3)), 0) FROM osm.hull)),
    ('water', 'fill="#d0e3ef" fill-opacity="0.8" fill-rule="evenodd"',
     (SELECT ST_Collect(geom) FROM (TABLE sea UNION ALL TABLE lakes) w)),
    ('hull road', 'stroke="#efe4b4" stroke-width="4"', (SELECT pg_temp.flat(ST_CollectionExtract(geom, 2)) FROM osm.hull)),
    ('coast', 'stroke="#8fb2c7" stroke-width="0.6"', (SELECT ST_Collect(geom) FROM coast)),
    ('street', 'stroke="#cfcfcf" stroke-width="0.5"',
     (SELECT pg_temp.flat(ST_Collect(geom)) FROM osm.roads WHERE kmh < 50 AND class NOT IN ('track', 'service'))),
    ('railway', 'stroke="#8a8a8a" stroke-width="0.8" stroke-dasharray="4 3" stroke-linecap="butt"',
     (SELECT ST_LineMerge(pg_temp.flat(ST_Collect(geom))) FROM osm.roads WHERE class = 'rail')),
    ('main road', 'stroke="#7d7d7d" stroke-width="0.8"', (SELECT ST_LineMerge(pg_temp.flat(ST_Collect(geom))) FROM osm.main_roads));
