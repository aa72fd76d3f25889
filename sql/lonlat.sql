-- Every function in longitude and latitude, checked against the geography type.
\pset footer off
CREATE SCHEMA lonlat;
SET search_path = lonlat, public;

-- One layout, in kilometres along and across a road, set down in awkward places.
CREATE TABLE sites (site text, origin geometry, azimuth float8);
INSERT INTO sites VALUES
    ('1 equator', ST_Point(10, 0, 4326), 90),
    ('2 europe', ST_Point(8, 47, 4326), 55),
    ('3 antimeridian', ST_Point(179.7, -17, 4326), 80),
    ('4 along it', ST_Point(180, 65, 4326), 0),
    ('5 svalbard', ST_Point(15, 79, 4326), 100),
    ('6 north pole', ST_Point(30, 89.5, 4326), 2),
    ('7 south pole', ST_Point(-120, -89.9, 4326), 175);

CREATE FUNCTION set_down(shape geometry, origin geometry, azimuth float8) RETURNS geometry
RETURN ST_SetSRID(ST_Transform(ST_Rotate(ST_Scale(shape, 1000, 1000), radians(90 - azimuth)),
    format('+proj=aeqd +datum=WGS84 +lon_0=%s +lat_0=%s', ST_X(origin), ST_Y(origin)),
    '+proj=longlat +datum=WGS84'), 4326);

CREATE TABLE layouts AS
SELECT site,
    set_down('MULTIPOINT(-90 4, -88 -3, -85 6, 0 30, 50 25, 30 -20, 60 -15, 30 10, 160 3, 163 5)',
             origin, azimuth) AS places,
    set_down('LINESTRING(-200 0, 200 0)', origin, azimuth) AS straight,
    set_down('LINESTRING(-200 0, 0 0, 100 5, 200 -10)', origin, azimuth) AS bent,
    set_down('POLYGON((-100 -50, 100 -50, 100 50, -100 50, -100 -50))', origin, azimuth) AS bounds
FROM sites
UNION ALL
SELECT '0 plane',
    'MULTIPOINT(-90e3 4e3, -88e3 -3e3, -85e3 6e3, 0 30e3, 50e3 25e3, 30e3 -20e3, 60e3 -15e3,
                30e3 10e3, 160e3 3e3, 163e3 5e3)',
    'LINESTRING(-200e3 0, 200e3 0)', 'LINESTRING(-200e3 0, 0 0, 100e3 5e3, 200e3 -10e3)',
    'POLYGON((-100e3 -50e3, 100e3 -50e3, 100e3 50e3, -100e3 50e3, -100e3 -50e3))';

-- Areas and lengths of a result as it reads in degrees, by way of an equal-area or equidistant plane.
CREATE FUNCTION flat(g geometry, place text, projection text) RETURNS geometry
RETURN coalesce((
    SELECT ST_Transform(ST_Segmentize(g, 0.05), format('+proj=%s +datum=WGS84 +lon_0=%s +lat_0=%s',
                                                       projection, ST_X(origin), ST_Y(origin)))
    FROM sites WHERE site = place), g);
CREATE FUNCTION km2(g geometry, place text) RETURNS numeric
RETURN round((ST_Area(flat(g, place, 'laea')) / 1e6)::numeric, -1);
CREATE FUNCTION km(g geometry, place text) RETURNS numeric
RETURN round((ST_Length(flat(g, place, 'aeqd')) / 1e3)::numeric);

-- Valid, in range, and holding every place with no buffer.
CREATE FUNCTION sound(g geometry, places geometry) RETURNS boolean
RETURN ST_IsValid(g) AND ST_SRID(g) = ST_SRID(places)
    AND (ST_SRID(g) = 0 OR (ST_XMin(g) >= -180 AND ST_XMax(g) <= 180))
    AND (SELECT bool_and(ST_Intersects(g, geom)) FROM ST_DumpPoints(places));

-- Each answer counts 8, because the seven sites agree with the plane.
SELECT count(*), sound(h, places), km2(h, site), km(h, site)
FROM layouts, hw_hull(places, straight, 5) h GROUP BY 2, 3, 4;

SELECT count(*), sound(h, places), km2(h, site), km(h, site)
FROM layouts, hw_hull(places, bent, 5) h GROUP BY 2, 3, 4;

SELECT count(*), sound(h, places), km2(h, site), km(h, site)
FROM layouts, hw_hull(places, straight, 5, 'manhattan') h GROUP BY 2, 3, 4;

SELECT count(*), sound(h, places), km2(h, site), GeometryType(h) LIKE '%POLYGON' AS polygon
FROM layouts, hw_hull(places, ST_SetSRID('LINESTRING EMPTY'::geometry, ST_SRID(places)), 5) h
GROUP BY 2, 3, 4;

SELECT count(*), sound(again, places), km2(again, site), km(again, site)
FROM layouts, hw_hull(hw_hull(places, straight, 5), straight, 5) again GROUP BY 2, 3, 4;

SELECT count(*), cluster_id, members, km2(geom, site), km(frontage, site),
    sound(geom, (SELECT ST_Collect(ST_GeometryN(places, m)) FROM unnest(members) m))
FROM layouts, hw_clusters(places, straight, 5) GROUP BY 2, 3, 4, 5, 6 ORDER BY 2;

SELECT count(*), ids FROM (
    SELECT array_agg(id ORDER BY path) AS ids FROM (
        SELECT site, path, hw_cluster_id(geom, bent, 5) OVER (PARTITION BY site) AS id
        FROM layouts, ST_Dump(places)) r
    GROUP BY site) s
GROUP BY 2;

SELECT count(*), same FROM (
    SELECT ST_AsEWKB(hw_hull_agg(geom, straight, 5)) = ST_AsEWKB(hw_hull(places, straight, 5)) AS same
    FROM layouts, ST_Dump(places) GROUP BY places, straight) s
GROUP BY 2;

SELECT count(*), sound(p, ST_Collect(a, b)), km(p, site),
    round(hw_travel_time(a, b, bent, 5)::numeric, -2) AS bent,
    round(hw_travel_time(a, b, straight, 5, extend => true)::numeric, -2) AS endless,
    round(hw_travel_time(a, b, straight, 5, 'manhattan')::numeric, -2) AS manhattan
FROM layouts, ST_GeometryN(places, 1) a, ST_GeometryN(places, 10) b, hw_path(a, b, bent, 5) p
GROUP BY 2, 3, 4, 5, 6;

SELECT count(*), hw_is_useful(places, bent, 5) AS for_all,
    hw_is_useful(ST_Collect(ST_GeometryN(places, 4), ST_GeometryN(places, 5)), bent, 5) AS for_two
FROM layouts GROUP BY 2, 3;

-- The edge between the outer two of three places, 105 km long.
SELECT count(*), km(hw_open_edges(set_down('MULTIPOINT(0 55, 50 15, 105 49)', origin, azimuth),
                                  straight, 'Infinity'), site)
FROM layouts JOIN sites USING (site) GROUP BY 2;

SELECT count(*), sound(w, a), round(km2(w, site), -2) AS km2
FROM layouts, ST_GeometryN(places, 8) a, hw_walking_region(a, straight, 5, bounds) w GROUP BY 2, 3;

-- With no highway that is all of the bounds, 200 km by 100.
SELECT count(*), sound(w, a), round(km2(w, site), -2) AS km2
FROM layouts, ST_GeometryN(places, 8) a,
    hw_walking_region(a, ST_SetSRID('LINESTRING EMPTY'::geometry, ST_SRID(a)), 5, bounds) w
GROUP BY 2, 3;

-- The useful region has a margin on the globe, which is widest near a pole.
SELECT site, sound(r, places), round(km2(r, site), -3) AS km2, GeometryType(r), straight && r AS kept
FROM layouts, hw_useful_region(places, 5) r ORDER BY 1;

SELECT GeometryType(exact), ST_NPoints(exact) > ST_NPoints(drawn) AS finer
FROM layouts, hw_useful_region(places, 5, 0) exact, hw_useful_region(places, 5) drawn
WHERE site = '2 europe';

-- A walk takes the geodesic's length, and a ride a share of it, over 1,000 km.
SELECT site,
    abs(hw_travel_time(a, b, ST_SetSRID('LINESTRING EMPTY'::geometry, 4326), 5) / 1e6 - 1) < 1e-6 AS walk,
    abs(hw_travel_time(a, b, ST_MakeLine(a, b), 5) / 2e5 - 1) < 1e-6 AS ride
FROM sites, ST_Force2D(origin) a, geometry(ST_Project(origin::geography, 1e6, radians(azimuth))) b
ORDER BY 1;

-- A path is split at the antimeridian, and is right when read as planar.
SELECT GeometryType(p), ST_AsText(ST_StartPoint(ST_GeometryN(p, 1))) AS start,
    ST_AsText(ST_EndPoint(ST_GeometryN(p, 1)), 3) AS leaves,
    ST_AsText(ST_StartPoint(ST_GeometryN(p, 2)), 3) AS enters,
    (SELECT max(ST_Distance(geom::geography, ST_MakeLine(a, b)::geography)) < 1
     FROM ST_DumpPoints(ST_Segmentize(p, 0.01))) AS within_a_metre
FROM ST_Point(175, 60, 4326) a, ST_Point(-175, 60, 4326) b, hw_path(a, b, ST_MakeLine(a, b), 2) p;

-- A polygon that holds a pole is closed along it.
SELECT GeometryType(h), ST_IsValid(h), Box2D(h), ST_Intersects(h, ST_Point(12, 90, 4326)) AS pole
FROM hw_hull('SRID=4326;MULTIPOINT(0 80, 120 80, -120 80)', 'SRID=4326;LINESTRING EMPTY', 2) h;

-- One place under several names, and longitudes that run to 360.
SELECT sound(hw_hull(g, 'SRID=4326;LINESTRING(170 1, -170 1)', 3), g)
FROM CAST('SRID=4326;MULTIPOINT(180 3, -180 3, 178 2, 177 4)' AS geometry) g;
SELECT sound(hw_hull(g, 'SRID=4326;LINESTRING(0 88, 90 88)', 3), g)
FROM CAST('SRID=4326;MULTIPOINT(0 90, 77 90, -150 90, 10 89, 60 89)' AS geometry) g;
SELECT hw_travel_time(ST_Point(180, 3, 4326), ST_Point(-180, 3, 4326),
                      'SRID=4326;LINESTRING(170 1, -170 1)', 3);
SELECT GeometryType(h), ST_XMin(h), ST_XMax(h), ST_Covers(h, g)
FROM CAST('SRID=4326;MULTIPOINT(179 0, 181 0, 180.5 1)' AS geometry) g,
    hw_hull(g, 'SRID=4326;LINESTRING(170 20, -170 20)', 3) h;

-- Small results keep their own vertices and gain none.
SELECT ST_AsText(hw_hull('SRID=4326;MULTIPOINT(8.1 47.1, 8.1001 47.1, 8.1 47.1001)',
                         'SRID=4326;LINESTRING(8 47, 9 47)', 2));
SELECT ST_AsText(hw_hull('SRID=4326;POINT(-180 47.1)', 'SRID=4326;LINESTRING(179 47, 178 47)', 2));
SELECT ST_AsEWKT(hw_hull('SRID=4326;POINT EMPTY', 'SRID=4326;LINESTRING(8 47, 9 47)', 2));
SELECT ST_AsEWKT(hw_useful_region('SRID=4326;POINT(8.1 47.1)', 2));

-- A great circle is straight however it is cut up, and so is a geodesic. A parallel is not.
SELECT hw_is_useful('SRID=4326;MULTIPOINT(1 45, 9 50)', road, 5, extend => true)
FROM (VALUES (ST_Segmentize('SRID=4326;LINESTRING(0 45, 10 50)'::geography, 5e4)::geometry),
             ((SELECT ST_MakeLine(ST_Project('POINT(0 45)'::geography, d * 1e5, 0.9)::geometry)
               FROM generate_series(0, 9) d))) roads (road);
SELECT hw_is_useful('SRID=4326;MULTIPOINT(1 45, 9 50)', 'SRID=4326;LINESTRING(0 45, 5 45, 10 45)', 5,
                    extend => true);

-- Refusals.
\set VERBOSITY sqlstate
SELECT hw_hull('SRID=4326;POINT(45 120)', 'SRID=4326;LINESTRING(0 0, 1 0)', 2);
SELECT hw_hull('SRID=4326;POINT(0 0)', 'SRID=4326;LINESTRING(500000 0, 1 0)', 2);
SELECT hw_hull('SRID=4326;POINT(0 0)', 'SRID=4326;LINESTRING(0 0, 180 0)', 2);
SELECT hw_hull('SRID=4326;MULTIPOINT(0 0, 120 0, -120 0)', 'SRID=4326;LINESTRING EMPTY', 2);
SELECT hw_travel_time('SRID=4326;POINT(0 90)', 'SRID=4326;POINT(0 -90)', 'SRID=4326;LINESTRING EMPTY', 2);
SELECT hw_useful_region('SRID=4326;MULTIPOINT(-58 0, 58 0)', 9);
SELECT hw_walking_region('SRID=4326;POINT(0 1)', 'SRID=4326;LINESTRING(0 0, 1 0)', 2,
                         ST_MakeEnvelope(-180, -90, 180, 90, 4326), extend => true);
\set VERBOSITY default
SELECT hw_hull('SRID=4326;POINT(45 120)', 'SRID=4326;LINESTRING(0 0, 1 0)', 2);
SELECT hw_hull('SRID=4326;POINT(70 0)', 'SRID=4326;LINESTRING(0 0, 1 0)', 2);

SET client_min_messages = warning;
DROP SCHEMA lonlat CASCADE;
