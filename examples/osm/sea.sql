-- Makes the temporary table sea from the coastline, which has the land on its left and the sea on its right.
--
-- A box round the region is cut into faces by the coast. Where the extract breaks the coast off, the
-- loose end is first joined to another one nearby, or else led straight out to the box.

-- All water is worked out with the halves of the region joined, if it lies across the date line.
CREATE TEMP TABLE samples AS
SELECT ST_StartPoint(geom) AS geom FROM osm.lines
UNION ALL SELECT ST_EndPoint(geom) FROM osm.lines
UNION ALL SELECT ST_PointN(ST_ExteriorRing(ST_GeometryN(geom, 1)), 1) FROM osm.multipolygons WHERE building IS NULL;
SELECT coalesce(max(x) - min(x) > 180 AND max(shifted) - min(shifted) < max(x) - min(x)
    OR EXISTS (SELECT FROM osm.lines WHERE ST_XMax(geom) - ST_XMin(geom) > 180)
    OR EXISTS (SELECT FROM osm.multipolygons WHERE ST_XMax(geom) - ST_XMin(geom) > 180), false) AS wraps
FROM samples, ST_X(geom) x, LATERAL (SELECT x + CASE WHEN x < 0 THEN 360 ELSE 0 END) s (shifted) \gset
CREATE FUNCTION pg_temp.joined(geom geometry) RETURNS geometry IMMUTABLE
RETURN CASE WHEN :'wraps' THEN ST_ShiftLongitude(geom) ELSE geom END;

-- Mappers close each half of an island along the date line. That is no shore, so it is taken out.
CREATE TEMP TABLE coast AS
SELECT part.geom FROM osm.lines l, pg_temp.joined(l.geom) line,
    ST_Dump(CASE WHEN :'wraps' THEN ST_Difference(line, ST_MakeEnvelope(180 - 1e-6, -90, 180 + 1e-6, 90, 4326)) ELSE line END) part
WHERE tags @> '{"natural": "coastline"}' AND NOT ST_IsEmpty(part.geom);
CREATE INDEX ON coast USING gist (geom);

-- What is surely on land.
CREATE TEMP TABLE ashore AS
SELECT pg_temp.joined(geom) AS geom
FROM (SELECT geom FROM osm.roads WHERE access = 'anywhere'
      UNION ALL SELECT ST_PointOnSurface(geom) FROM (SELECT geom FROM osm.buildings ORDER BY hashint8(id) LIMIT 2000) b) a
WHERE EXISTS (TABLE coast);
CREATE INDEX ON ashore USING gist (geom);
ANALYZE coast, ashore;

-- The rim lies some 200 m outside all that is mapped. The box is wider by half the region's size on
-- each side, but by at least 0.1 and at most 1 degree of latitude.
CREATE TEMP TABLE region AS
SELECT rim, ST_MakeEnvelope(ST_XMin(rim) - east, greatest(-89.9, ST_YMin(rim) - north),
                            ST_XMax(rim) + east, least(89.9, ST_YMax(rim) + north), 4326) AS box
FROM (SELECT ST_Buffer(ST_ConvexHull(ST_Collect(geom)), 0.002) FROM (TABLE coast UNION ALL TABLE ashore) g HAVING count(*) > 0) r (rim),
    LATERAL (SELECT ST_XMax(rim) - ST_XMin(rim), ST_YMax(rim) - ST_YMin(rim), cosd(ST_Y(ST_Centroid(rim)))) s (width, height, squeeze),
    LATERAL (SELECT least(1, greatest(0.1, width * squeeze / 2, height / 2))) n (north),
    LATERAL (SELECT least(north / squeeze, (360 - width) / 2)) e (east);

CREATE TEMP TABLE loose_ends AS
SELECT row_number() OVER (ORDER BY ST_X(geom), ST_Y(geom)) AS n, geom, sum(step) > 0 AS is_start,
    ST_Distance(geom, (SELECT ST_Boundary(rim) FROM region)) AS depth
FROM (SELECT ST_StartPoint(geom), 1 FROM coast UNION ALL SELECT ST_EndPoint(geom), -1 FROM coast) e (geom, step)
GROUP BY geom HAVING sum(step) <> 0;

-- An end is joined to a start if each is the other's nearest, they are nearer to each other than to the
-- rim, and neither coast nor road lies between them.
CREATE TEMP TABLE cuts AS
WITH nearest AS (
    SELECT *, (SELECT n FROM loose_ends b WHERE b.is_start <> a.is_start ORDER BY a.geom <-> b.geom, n LIMIT 1) AS other
    FROM loose_ends a)
SELECT ARRAY[a.n, b.n] AS ends, line AS geom
FROM nearest a JOIN nearest b ON (a.other, b.other) = (b.n, a.n) AND b.is_start, ST_MakeLine(a.geom, b.geom) line
WHERE ST_Length(line) < least(a.depth, b.depth)
    AND NOT EXISTS (SELECT FROM (TABLE coast UNION ALL TABLE ashore) o WHERE ST_Crosses(line, o.geom));

-- Each other end takes the shortest way out of the rim that crosses no coast, no earlier cut and no road.
-- If there is none, it takes one that crosses the fewest.
DO $$
DECLARE
    loose geometry;
    ray geometry;
    best geometry;
    crossed bigint;
    fewest bigint;
BEGIN
    FOR loose IN SELECT geom FROM loose_ends WHERE n NOT IN (SELECT unnest(ends) FROM cuts) ORDER BY depth, n LOOP
        fewest := NULL;
        FOR ray IN
            SELECT line FROM region, ST_MaxDistance(box, box) far, generate_series(0, 355, 5) angle,
                ST_MakeLine(loose, ST_Translate(loose, far * cosd(angle), far * sind(angle))) line
            ORDER BY ST_Length(ST_Intersection(line, rim)), angle
        LOOP
            crossed := 1000 * (SELECT count(*) FROM (TABLE coast UNION ALL SELECT geom FROM cuts) c WHERE ST_Crosses(ray, geom))
                + (SELECT count(*) FROM ashore WHERE ST_Intersects(ray, geom));
            IF fewest IS NULL OR crossed < fewest THEN
                best := ray;
                fewest := crossed;
            END IF;
            EXIT WHEN fewest = 0;
        END LOOP;
        INSERT INTO cuts (geom) VALUES (best);
    END LOOP;
END
$$;

-- Long edges get more vertices, so that they are the same on the globe as on a map.
CREATE TEMP TABLE faces AS
SELECT face.geom
FROM region, ST_Dump(ST_Polygonize(ARRAY[(
        SELECT ST_UnaryUnion(ST_Collect(geom))
        FROM (TABLE coast UNION ALL SELECT ST_Segmentize(geom, 0.05) FROM cuts
              UNION ALL SELECT ST_Segmentize(ST_Boundary(box), 0.05)) l)])) face
WHERE ST_Intersects(box, ST_PointOnSurface(face.geom));

-- Points a hair to each side of some of the coast's edges. Each weighs the length of coast that it
-- stands for: positive on the right, and negative on the left.
CREATE TEMP TABLE probes AS
SELECT side * ST_Length(geom) / ceil((ST_NPoints(geom) - 1.0) / step) AS weight,
    ST_Translate(ST_Centroid(ST_MakeLine(a, b)), side * (ST_Y(b) - ST_Y(a)) / 1e4, side * (ST_X(a) - ST_X(b)) / 1e4) AS geom
FROM coast, LATERAL (SELECT 1 + ST_NPoints(geom) / 10) s (step), generate_series(1, ST_NPoints(geom) - 1, step) i,
    ST_PointN(geom, i) a, ST_PointN(geom, i + 1) b, unnest('{1, -1}'::int[]) side;
CREATE INDEX ON probes USING gist (geom);
ANALYZE probes;

CREATE TEMP TABLE sea AS
SELECT geom FROM faces f WHERE (SELECT sum(weight) FROM probes p WHERE ST_Intersects(f.geom, p.geom)) > 0;

-- No sea is better than one that covers the towns.
WITH flooding AS (
    DELETE FROM sea s
    WHERE (SELECT count(*) FROM ashore a
           WHERE s.geom && a.geom AND ST_Contains(s.geom, ST_PointOnSurface(a.geom))) > (SELECT count(*) / 2.0 FROM ashore)
    RETURNING 1)
SELECT 'Its coastline is broken or runs the wrong way, so some sea is left out.' FROM flooding LIMIT 1;

DROP TABLE samples, coast, ashore, region, loose_ends, cuts, faces, probes;
