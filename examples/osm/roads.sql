-- Makes osm.roads. To try other speeds, change them here and run this file again.

SET client_min_messages = warning;
DROP TABLE IF EXISTS osm.roads;

-- "50", "50 km/h" or "30 mph" in km/h. Words such as "none", "walk" and "DE:urban" give NULL.
CREATE OR REPLACE FUNCTION osm.kmh(maxspeed text) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN (SELECT nullif(part[1]::float8, 0) * CASE part[2] WHEN 'mph' THEN 1.609344 WHEN 'knots' THEN 1.852 ELSE 1 END
        FROM regexp_match(lower(maxspeed), '^ *([0-9]{1,3}(?:\.[0-9]{1,9})?) *(mph|knots|km/h|kmh|kph)? *$') part);

-- Whether the value of an access tag, such as "agricultural;forestry", shuts out the public.
CREATE OR REPLACE FUNCTION osm.is_closed(access text) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN coalesce(regexp_split_to_array(lower(trim(access)), ' *; *') <@
    '{no, private, permit, agricultural, forestry, delivery, emergency, military, official, psv, bus, taxi}', false);

CREATE OR REPLACE FUNCTION osm.is_in_use(tags jsonb) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN NOT (tags @> '{"disused": "yes"}' OR tags @> '{"abandoned": "yes"}'
            OR coalesce(tags ->> 'station', '') IN ('disused', 'abandoned', 'freight'));

-- Of the access tags, the one that is most particular to a car decides.
CREATE TABLE osm.roads AS
SELECT id, class, kmh::float8, osm.kmh(tags ->> 'maxspeed') AS maxspeed,
    CASE WHEN class = 'rail' THEN 'stops'
         WHEN class IN ('motorway', 'motorway_link', 'trunk_link')
             OR bridge <> 'no' OR tunnel <> 'no' THEN 'junctions'
         ELSE 'anywhere' END AS access,
    geom::geometry(Geometry, 4326)
FROM osm.lines JOIN (VALUES
    ('motorway', 110), ('trunk', 90), ('primary', 70), ('secondary', 60), ('tertiary', 50),
    ('motorway_link', 50), ('trunk_link', 50), ('primary_link', 40), ('secondary_link', 40),
    ('tertiary_link', 40), ('unclassified', 40), ('residential', 30), ('road', 30),
    ('living_street', 10), ('service', 15), ('track', 12), ('rail', 100)) speeds (class, kmh)
    ON class = coalesce(highway, railway)
WHERE NOT osm.is_closed(CASE class WHEN 'rail' THEN tags ->> 'access' ELSE
        coalesce(tags ->> 'motorcar', tags ->> 'motor_vehicle', tags ->> 'vehicle', tags ->> 'access') END)
    AND osm.is_in_use(tags)
ORDER BY id;

-- A network moves each stop to the nearest railway, however far that is. So a station counts only if
-- it is within 100 m of one. Nor does it count if its tags, or the track that it lies on, give it to
-- a metro, a tram or the like; but train=yes overrules those.
CREATE TEMP TABLE tracks AS
SELECT railway, geography(geom) AS geog FROM osm.lines
WHERE railway IN ('subway', 'light_rail', 'monorail', 'funicular', 'tram', 'miniature', 'narrow_gauge')
UNION ALL
SELECT class, geography(geom) FROM osm.roads WHERE class = 'rail';
CREATE INDEX ON tracks USING gist (geog);

WITH stations AS (
    SELECT * FROM osm.nodes_and_areas s
    WHERE (railway IN ('station', 'halt') OR tags @> '{"public_transport": "station", "train": "yes"}')
        AND osm.is_in_use(tags) AND NOT osm.is_closed(tags ->> 'access')
        AND EXISTS (SELECT FROM tracks t WHERE t.railway = 'rail' AND ST_DWithin(geog, geography(geom), 100))
        AND coalesce(tags ->> 'train' <> 'no',
            NOT EXISTS (SELECT FROM unnest('{subway, light_rail, monorail, funicular, tram, miniature}'::text[]) mode
                        WHERE tags ->> mode = 'yes' OR tags ->> 'station' ~ mode)
            AND (SELECT bool_or(t.railway = 'rail') FROM tracks t
                 WHERE osm_type = 'node' AND ST_DWithin(geog, geography(geom), 0.1)) IS NOT FALSE))
INSERT INTO osm.roads (id, class, access, geom)
SELECT id, 'station', 'stops', osm.middle(geom) FROM stations s
WHERE osm_type = 'node' OR NOT EXISTS (SELECT FROM stations n WHERE n.osm_type = 'node' AND ST_Intersects(n.geom, s.geom))
ORDER BY id;
DROP TABLE tracks;

-- One gets on a railway only at its stations. With none, it is left out.
WITH unused AS (
    DELETE FROM osm.roads WHERE class = 'rail' AND NOT EXISTS (SELECT FROM osm.roads WHERE class = 'station') RETURNING id)
SELECT 'Its railways have no station, so they are left out.' FROM unused LIMIT 1;
ANALYZE osm.roads;
