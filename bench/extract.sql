-- Turns what examples/osm/load has read into the new schema :schema, in the UTM zone of the region's middle.
--
--   extract            buildings, road: one row, with the centres of all buildings and every road but railways
--   extract_lines      geom, kmh, access: the roads, railways and stations, for a network
--   extract_ferries    geom, kmh, access
--   extract_water      geom
--   extract_paths      geom, access: what one may walk along
--   extract_places     place, name, geom: the nodes of cities, towns, villages and hamlets, numbered from 1
--   extract_land       patch, geom: residential land. Pieces under 100 m apart are of one patch.
--   extract_buildings  position, centre, footprint, patch, address: numbered from 1, with the patch that the
--                      centre is on, and the nearest place within 5 km that has the name in the address

CREATE SCHEMA :schema;
SET search_path = :schema, public;

SELECT CASE WHEN ST_Y(middle) < 0 THEN 32700 ELSE 32600 END + width_bucket(ST_X(middle), -180, 180, 60) AS srid
FROM (SELECT ST_GeometricMedian(ST_Collect(ST_StartPoint(geom))) FROM osm.roads) m (middle) \gset

CREATE UNLOGGED TABLE extract_lines AS SELECT ST_Transform(geom, :srid) AS geom, kmh, access FROM osm.roads ORDER BY id;
CREATE UNLOGGED TABLE extract_ferries AS SELECT ST_Transform(geom, :srid) AS geom, kmh, access FROM osm.ferries ORDER BY id;
CREATE UNLOGGED TABLE extract_water AS SELECT ST_Transform(geom, :srid) AS geom FROM osm.water ORDER BY id;
CREATE UNLOGGED TABLE extract_paths AS SELECT ST_Transform(geom, :srid) AS geom, access FROM osm.paths ORDER BY id;

CREATE UNLOGGED TABLE extract_places AS
SELECT row_number() OVER (ORDER BY id) AS place, name, ST_Transform(geom, :srid) AS geom
FROM osm.points WHERE place IN ('city', 'town', 'village', 'hamlet');

CREATE UNLOGGED TABLE extract_land AS
SELECT ST_ClusterDBSCAN(geom, 100, 1) OVER () AS patch, geom
FROM (SELECT ST_MakeValid(ST_Transform(geom, :srid)) FROM osm.land) l (geom);

CREATE INDEX ON extract_places (lower(name));
CREATE INDEX ON extract_land USING gist (geom);
ANALYZE extract_places, extract_land;

CREATE UNLOGGED TABLE extract_buildings AS
SELECT row_number() OVER (ORDER BY id) AS position, centre, footprint,
    (SELECT min(patch) FROM extract_land l WHERE ST_Intersects(l.geom, centre)) AS patch,
    (SELECT place FROM extract_places p WHERE lower(name) = lower(address) AND ST_Distance(p.geom, centre) <= 5000
     ORDER BY ST_Distance(p.geom, centre) LIMIT 1) AS address
FROM osm.buildings b, ST_Transform(b.geom, :srid) footprint, ST_Centroid(ST_Envelope(footprint)) centre;

CREATE UNLOGGED TABLE extract (buildings geometry, road geometry);
ALTER TABLE extract ALTER road SET STORAGE EXTERNAL;
INSERT INTO extract
SELECT (SELECT ST_Collect(centre ORDER BY position) FROM extract_buildings),
    (SELECT ST_Collect(geom) FROM extract_lines WHERE access <> 'stops');

DROP SCHEMA osm CASCADE;
VACUUM ANALYZE extract, extract_lines, extract_buildings;
