-- Which SRIDs are longitude and latitude, in what unit, and on what ellipsoid.
\pset footer off
\set SHOW_CONTEXT never
CREATE FUNCTION pg_temp.walk(srid integer, x float8) RETURNS numeric
RETURN round(hw_travel_time(ST_Point(0, 0, srid), ST_Point(x, 0, srid),
                            ST_SetSRID('LINESTRING EMPTY'::geometry, srid), 2)::numeric, 1);

-- One unit of the equator: WGS 84, Clarke 1866, grads, a WKT 2 row, Mars, and two planes.
SELECT srid, pg_temp.walk(srid, 1), round((radius * pi() / half_turn)::numeric, 1) AS known
FROM (VALUES (4326, 6378137, 180), (4267, 6378206.4, 180), (4807, 6378249.2, 200),
             (4979, 6378137, 180), (104905, 3396190, 180), (3857, 1, pi()), (0, 1, pi()))
    v (srid, radius, half_turn);

-- In grads the pole is at 100 and the seam at 200.
SELECT GeometryType(h), ST_IsValid(h), ST_XMin(h), ST_XMax(h), ST_YMax(h)
FROM hw_hull('SRID=4807;MULTIPOINT(199 95, -199 95, 199 96)', 'SRID=4807;LINESTRING EMPTY', 2) h;

-- Every row of longitude and latitude gives metres.
SELECT count(*) AS planar FROM spatial_ref_sys
WHERE proj4text LIKE '%+proj=longlat%' AND pg_temp.walk(srid, 1) < 10;

-- With no row, only coordinates that cannot be angles are taken.
SELECT pg_temp.walk(990001, 401);
SELECT pg_temp.walk(990001, 1);
SELECT hw_useful_region(ST_Point(1, 1, 990001), 2);

-- A row of one's own counts at once, and so does a change to it.
BEGIN;
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +R=1737400');
SELECT pg_temp.walk(990001, 1);
UPDATE spatial_ref_sys SET proj4text = '+proj=utm +zone=1' WHERE srid = 990001;
SELECT pg_temp.walk(990001, 1);
ROLLBACK;
SELECT pg_temp.walk(990001, 1);

-- Another table of that name changes nothing.
CREATE TEMPORARY TABLE spatial_ref_sys AS SELECT 4326 AS srid, '' AS srtext, '+proj=utm' AS proj4text;
SELECT pg_temp.walk(4326, 1);
