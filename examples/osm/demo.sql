-- Prints what scripts/demo has found in the extract called :name, draws it in the file :map, and lays
-- out the layers of its GeoPackage.

SELECT kind, count(*) AS inputs, (SELECT count(*) FROM osm.communities) AS found,
    EXISTS (SELECT FROM osm.communities) AS has_any
FROM osm.inputs GROUP BY kind \gset

\if :has_any
\echo
\pset title 'Communities of ':name
SELECT community_id AS id, name, cardinality(members) AS :"kind", cardinality(core) AS core,
    round(band) AS band_m, round(ST_Area(geom::geography)::numeric / 1e4, 1) AS core_ha,
    round(ST_Length(frontage::geography)::numeric / 1000, 1) AS frontage_km
FROM osm.communities JOIN osm.names USING (community_id)
ORDER BY cardinality(members) DESC, community_id;
\else
\echo There is no community: the :kind are too few, or too far apart.
\endif

-- A GIS wants one type to a layer. A metre's margin makes a polygon of an outline's lines too.
CREATE SCHEMA layers;
CREATE TABLE layers.roads AS
SELECT class, kmh, access, geom::geometry(LineString, 4326) FROM osm.roads WHERE class <> 'station';
CREATE TABLE layers.communities AS
SELECT community_id, name, cardinality(members) AS members, cardinality(core) AS core, band,
    ST_Multi(ST_Buffer(geom::geography, 1, 'quad_segs=1')::geometry)::geometry(MultiPolygon, 4326) AS geom
FROM osm.communities JOIN osm.names USING (community_id);
CREATE TABLE layers.frontages AS
SELECT community_id, name, ST_Multi(ST_CollectionExtract(frontage, 2))::geometry(MultiLineString, 4326) AS geom
FROM osm.communities JOIN osm.names USING (community_id);
CREATE TABLE layers.members AS
SELECT community_id, name, in_core, geom::geometry(Point, 4326)
FROM osm.members LEFT JOIN osm.names USING (community_id);

-- Metres, near enough for a map of one region, which may lie across the antimeridian.
SELECT max(ST_X(geom)) - min(ST_X(geom)) > 180 AS wraps, cosd(avg(ST_Y(geom))) AS squeeze FROM osm.inputs \gset
CREATE FUNCTION flat(geom geometry) RETURNS geometry
RETURN ST_Scale(ST_SetSRID(CASE WHEN :'wraps' THEN ST_ShiftLongitude(geom) ELSE geom END, 0),
                111320 * :squeeze, 111320);

CREATE TEMP VIEW map_roads AS SELECT flat(geom) AS geom, kmh > 55 AS is_main FROM layers.roads;
CREATE TEMP VIEW map_members AS
SELECT community_id, flat(geom) AS geom, greatest(1.1, least(4, 90 / sqrt(:inputs))) AS radius FROM osm.members;
CREATE TEMP VIEW map_communities AS
SELECT community_id, flat(geom) AS geom, NULL::geometry AS ground, ST_Centroid(flat(geom)) AS at,
    CASE WHEN is_own THEN name END AS name, cardinality(members) AS weight
FROM osm.communities JOIN osm.names USING (community_id);
CREATE TEMP VIEW map_words AS
SELECT 'Communities of ' || :'name' AS title,
    ARRAY[format('%s: %s. Communities: %s, each with its core outlined.',
                 overlay(:'kind' PLACING upper(left(:'kind', 1)) FROM 1), :inputs, :found)] AS notes,
    ARRAY['© OpenStreetMap contributors, under the Open Database License.'] AS credits;

\ir ../map.sql
