-- Makes osm.ferries. To try another speed, change it here and run this file again.

SET client_min_messages = warning;
DROP TABLE IF EXISTS osm.ferries;

CREATE TABLE osm.ferries AS
SELECT id, 'ferry' AS class, 20::float8 AS kmh, 'junctions' AS access, geom
FROM osm.lines
WHERE tags @> '{"route": "ferry"}' AND osm.is_in_use(tags)
    AND NOT (osm.is_closed(coalesce(tags ->> 'foot', tags ->> 'access'))
             AND osm.is_closed(coalesce(tags ->> 'motorcar', tags ->> 'motor_vehicle', tags ->> 'vehicle', tags ->> 'access')))
ORDER BY id;

-- One gets on a ferry at a dead end, or where it meets a road. But several often end at one pier that
-- is no road, and some call at a terminal on their way. Each such place gets a landing: a metre of line
-- that is open to all. Ends that meet over some 200 m from land are only a joint in the route.
WITH piers AS (
    SELECT min(id) AS id, tip FROM osm.ferries, unnest(ARRAY[ST_StartPoint(geom), ST_EndPoint(geom)]) tip
    GROUP BY tip
    HAVING count(*) > 1 AND NOT EXISTS (
        SELECT FROM osm.water WHERE ST_Covers(geom, ST_Expand(tip, 0.0018 / cosd(ST_Y(tip)), 0.0018)))
    UNION ALL
    SELECT f.id, p.geom FROM osm.ferries f JOIN osm.points p ON p.amenity = 'ferry_terminal' AND ST_Intersects(f.geom, p.geom))
INSERT INTO osm.ferries
SELECT min(id), 'landing', min(kmh), 'anywhere', ST_MakeLine(tip, ST_Translate(tip, 0, 1e-5))
FROM piers JOIN osm.ferries USING (id) GROUP BY tip ORDER BY 1;
ANALYZE osm.ferries;
