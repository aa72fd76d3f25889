-- Makes osm.paths: the lines that one may walk along.

-- The tag foot decides, where there is one. It can open any kind of way, and close it.
CREATE TABLE osm.paths AS
SELECT id, highway AS class, CASE WHEN bridge <> 'no' OR tunnel <> 'no' THEN 'junctions' ELSE 'anywhere' END AS access, geom
FROM osm.lines
WHERE highway NOT IN ('proposed', 'construction') AND osm.is_in_use(tags)
    AND NOT osm.is_closed(coalesce(tags ->> 'foot', tags ->> 'access'))
    AND (tags ->> 'foot' IN ('yes', 'designated', 'permissive')
         OR NOT tags @> '{"motorroad": "yes"}' AND highway IN (
             'footway', 'path', 'steps', 'pedestrian', 'cycleway', 'bridleway', 'track',
             'living_street', 'service', 'residential', 'road', 'unclassified',
             'tertiary', 'tertiary_link', 'secondary', 'secondary_link', 'primary', 'primary_link', 'trunk', 'trunk_link'))
ORDER BY id;
ANALYZE osm.paths;
