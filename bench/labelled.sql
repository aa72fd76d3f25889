-- From the schema osm: the roads, and the buildings with two labels each, in the UTM zone of the region.
-- `settlement` is the residential land that a building stands on, with patches under 100 m apart
-- joined, and `village` is the nearest town, village or hamlet. OpenStreetMap's mappers drew both.

SELECT CASE WHEN ST_Y(middle) < 0 THEN 32700 ELSE 32600 END + width_bucket(ST_X(middle), -180, 180, 60) AS srid
FROM (SELECT ST_GeometricMedian(ST_Collect(ST_StartPoint(geom))) FROM osm.lines) m (middle) \gset

DROP TABLE IF EXISTS labelled, lines;
CREATE TABLE lines AS SELECT kmh, access, ST_Transform(geom, :srid) AS geom FROM osm.roads;

CREATE TEMP TABLE land AS
SELECT patch, ST_ClusterDBSCAN(patch, 100, 1) OVER () AS settlement
FROM osm.multipolygons, ST_Transform(ST_MakeValid(geom), :srid) patch WHERE landuse = 'residential';
CREATE TEMP TABLE villages AS
SELECT id, ST_Transform(geom, :srid) AS geom FROM osm.points WHERE place IN ('town', 'village', 'hamlet');
CREATE INDEX ON land USING gist (patch);
CREATE INDEX ON villages USING gist (geom);

CREATE TABLE labelled AS
SELECT centre AS geom, (SELECT min(settlement) FROM land WHERE ST_Intersects(patch, centre))::bigint AS settlement,
    (SELECT id FROM villages v ORDER BY v.geom <-> centre LIMIT 1)::bigint AS village
FROM osm.multipolygons b, ST_Centroid(ST_Envelope(ST_Transform(b.geom, :srid))) centre
WHERE building IS NOT NULL;
ANALYZE labelled;
