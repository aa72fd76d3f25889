-- What scripts/demo runs on the sample network. The map is written to the file :map.

CREATE TABLE network AS SELECT hw_network_agg(geom, 5) AS net FROM roads;

CREATE TABLE members AS
SELECT p.*, hw_community_id(p.geom, net, min_size => 3) OVER () AS community
FROM places p, network;

-- The same again, with the outline of each core.
CREATE TABLE communities AS
SELECT c.*
FROM (SELECT ST_Collect(geom) AS geom FROM places) p, network, hw_communities(p.geom, net, min_size => 3) c;

CREATE TABLE largest AS
SELECT DISTINCT ON (community) community AS community_id, name, geom
FROM members ORDER BY community, population DESC, name;

\echo
\pset title 'Communities of the towns round Ottawa and Montréal, at speed 5'
SELECT community_id AS id, name AS largest_town, cardinality(members) AS places, cardinality(core) AS core,
    round(band::numeric / 1000, 1) AS band_km,
    (SELECT sum(population) FROM members m WHERE community = community_id) AS population
FROM communities JOIN largest USING (community_id) ORDER BY community_id;

CREATE TEMP VIEW map_roads AS SELECT ST_SetSRID(geom, 0) AS geom, name LIKE 'Freeway%' AS is_main FROM roads;
CREATE TEMP VIEW map_members AS
SELECT community AS community_id, ST_SetSRID(geom, 0) AS geom, 2.4 + sqrt(population) / 300 AS radius
FROM members;

-- The tint that shows what belongs together: the ground near a place, and nearest to it.
CREATE TABLE tints AS
SELECT community_id, ST_Buffer(ST_Union(ST_Intersection(cell.geom, ST_Buffer(m.geom, 14000))), 10) AS ground
FROM ST_Dump((SELECT ST_VoronoiPolygons(ST_Collect(geom)) FROM map_members)) cell
    JOIN map_members m ON ST_Intersects(cell.geom, m.geom)
GROUP BY community_id;

CREATE TEMP VIEW map_communities AS
SELECT community_id, ST_SetSRID(c.geom, 0) AS geom, ST_Simplify(ground, 100) AS ground,
    ST_SetSRID(l.geom, 0) AS at, name, cardinality(members) AS weight
FROM communities c JOIN largest l USING (community_id) JOIN tints USING (community_id);
CREATE TEMP VIEW map_words AS
SELECT 'Communities round Ottawa and Montréal' AS title,
    ARRAY[format('All %s places form %s communities, with no distance to choose.',
                 (SELECT count(*) FROM places), (SELECT count(*) FROM communities)),
          'Each has a core, which is outlined. Every other place joins the core that it reaches soonest.'] AS notes,
    ARRAY['Places: GeoNames (geonames.org), CC BY 4.0.',
          'Roads: © Her Majesty the Queen in Right of Canada, Department of Natural Resources. '
          'All rights reserved.'] AS credits;

\ir map.sql
