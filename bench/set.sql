-- Loads the real set in the current folder, in a conformal plane centred on its road, as the one row
-- of real_set (geom, road). For pgRouting, edges is the noded road and stops holds each place's
-- nearest vertex.

DROP TABLE IF EXISTS real_set, edges, stops;
CREATE TEMP TABLE place_rows (id bigint, name text, population bigint, lon float8, lat float8);
CREATE TEMP TABLE road_rows (id int, name text, wkt text);
-- A last column of footprints is left out.
\copy place_rows FROM PROGRAM 'sed -E "s/,(wkt|\"(MULTI)?POLYGON.*)\r?$//" places.csv' CSV HEADER
\copy road_rows FROM roads.csv CSV HEADER

CREATE TABLE real_set AS
SELECT ST_SnapToGrid(ST_Transform(places, plane), 0.1) AS geom,
    ST_SnapToGrid(ST_Transform(road, plane), 0.1) AS road
FROM (SELECT ST_Collect(ST_Point(lon, lat, 4326)) AS places FROM place_rows) p,
    (SELECT ST_CollectionHomogenize(ST_Collect(ST_GeomFromText(wkt, 4326))) AS road FROM road_rows) r,
    ST_Centroid(road) centre,
    format('+proj=stere +datum=WGS84 +lon_0=%s +lat_0=%s', ST_X(centre), ST_Y(centre)) plane;

CREATE TEMP TABLE segments AS SELECT (ST_DumpSegments(ST_UnaryUnion(road))).geom FROM real_set;
CREATE TEMP TABLE vertices AS
SELECT row_number() OVER () AS id, geom FROM (SELECT DISTINCT (ST_DumpPoints(geom)).geom FROM segments) s;
CREATE INDEX ON vertices USING gist (geom);
ANALYZE segments, vertices;

CREATE TABLE edges AS
SELECT row_number() OVER () AS id, a.id AS source, b.id AS target, ST_Length(s.geom) AS cost
FROM segments s
    JOIN vertices a ON a.geom = ST_StartPoint(s.geom)
    JOIN vertices b ON b.geom = ST_EndPoint(s.geom);
CREATE TABLE stops AS
SELECT DISTINCT (SELECT id FROM vertices v ORDER BY v.geom <-> place.geom LIMIT 1)
FROM real_set, ST_Dump(real_set.geom) place;
