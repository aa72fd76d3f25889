-- Lays out the layers of the GeoPackage, in the schema layers. A GIS wants one type of geometry to a
-- layer, and no shape that crosses the date line.

CREATE SCHEMA layers;

CREATE TABLE layers.settlements AS
SELECT settlement_id, name, buildings, round(hectares::numeric, 2)::float8 AS hectares, cluster_id AS community_id,
    s.geom::geometry(MultiPolygon, 4326)
FROM osm.settlements s JOIN (SELECT cluster_id, unnest(settlement_ids) AS settlement_id FROM osm.clusters) c USING (settlement_id)
ORDER BY settlement_id;

-- A margin of about a metre makes a polygon of a shape's lines too.
CREATE FUNCTION pg_temp.widened(geom geometry) RETURNS geometry
RETURN ST_Multi(ST_CollectionExtract(
    ST_Intersection(ST_Buffer(geom, 1e-5, 'quad_segs=1'), ST_MakeEnvelope(-180, -90, 180, 90, 4326)), 3));

CREATE TABLE layers.hull AS SELECT pg_temp.widened(geom)::geometry(MultiPolygon, 4326) AS geom FROM osm.hull;

-- A community is a cluster of settlements. Its core is the largest of them, and its band is how far
-- the most remote of them lies from a main road.
CREATE TEMP TABLE road_parts AS
SELECT ST_Subdivide(osm.wrapped(osm.unwrapped(geom)), 16)::geography AS geog FROM osm.main_roads;
CREATE INDEX ON road_parts USING gist (geog);
CREATE TEMP TABLE summaries AS
SELECT community_id,
    coalesce((array_agg(name ORDER BY name IS NULL, size DESC, settlement_id))[1], 'community ' || community_id) AS name,
    count(*)::int AS settlements, sum(size)::int AS members, max(size) AS core,
    (array_agg(settlement_id ORDER BY size DESC, name IS NULL, settlement_id))[1] AS core_id, max(distance) AS band
FROM layers.settlements s JOIN (SELECT settlement_id, cardinality(members) AS size FROM osm.settlements) m USING (settlement_id)
    LEFT JOIN LATERAL (SELECT ST_Distance(geog, s.geom::geography) FROM road_parts
                       ORDER BY geog <-> s.geom::geography LIMIT 1) nearest (distance) ON true
GROUP BY community_id;

CREATE TABLE layers.communities AS
SELECT community_id, name, members, core, band, settlements, pg_temp.widened(geom)::geometry(MultiPolygon, 4326) AS geom
FROM summaries JOIN osm.clusters ON cluster_id = community_id ORDER BY community_id;

CREATE TABLE layers.frontages AS
SELECT community_id, name, ST_Multi(ST_CollectionExtract(frontage, 2))::geometry(MultiLineString, 4326) AS geom
FROM summaries JOIN osm.clusters ON cluster_id = community_id ORDER BY community_id;

CREATE TABLE layers.members AS
SELECT community_id, c.name, coalesce(settlement_id = core_id, false) AS in_core, settlement_id,
    ST_PointOnSurface(i.geom)::geometry(Point, 4326) AS geom
FROM osm.inputs i
    LEFT JOIN (SELECT settlement_id, unnest(members) AS position FROM osm.settlements) m USING (position)
    LEFT JOIN layers.settlements s USING (settlement_id)
    LEFT JOIN summaries c USING (community_id)
ORDER BY position;

CREATE TABLE layers.roads AS
SELECT class, kmh::int, access, maxspeed, part.geom::geometry(LineString, 4326)
FROM osm.roads r, ST_Dump(osm.wrapped(osm.unwrapped(r.geom))) part WHERE class <> 'station' ORDER BY id;
