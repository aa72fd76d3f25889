CREATE TABLE osm.roads AS
SELECT class, kmh, geom::geometry,
    CASE WHEN class = 'rail' THEN 'stops'
         WHEN class IN ('motorway', 'motorway_link', 'trunk_link')
             OR bridge <> 'no' OR tunnel <> 'no' THEN 'junctions'
         ELSE 'anywhere' END AS access
FROM osm.lines JOIN (VALUES
    ('motorway', 110), ('trunk', 90), ('primary', 70), ('secondary', 60), ('tertiary', 50),
    ('motorway_link', 50), ('trunk_link', 50), ('primary_link', 40), ('secondary_link', 40),
    ('tertiary_link', 40), ('unclassified', 40), ('residential', 30), ('road', 30),
    ('living_street', 10), ('service', 15), ('track', 12), ('rail', 100)) speeds (class, kmh)
    ON class = coalesce(highway, railway);

-- One gets on a railway only at its stations. With none, it is left out.
INSERT INTO osm.roads
SELECT 'station', NULL, geom, 'stops' FROM osm.points WHERE railway IN ('station', 'halt');
DELETE FROM osm.roads WHERE class = 'rail' AND NOT EXISTS (SELECT FROM osm.roads WHERE class = 'station');
