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
DROP TABLE pg_temp.spatial_ref_sys;

-- One call site, kept from command to command: after a change, a rollback and each commit, and when
-- the row is gone. A degree of a sphere of radius 18000 / pi is 100 long.
CREATE FUNCTION pg_temp.degree(length float8) RETURNS text
RETURN '+proj=longlat +R=' || length * 180 / pi();
CREATE FUNCTION pg_temp.assigned(a geometry DEFAULT 'SRID=990001;POINT(0 0)') RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    b geometry := ST_Translate(a, 1, 0);
BEGIN
    RETURN round(hw_travel_time(a, b, 'SRID=990001;LINESTRING EMPTY', 2))
        || ' ' || GeometryType(hw_useful_region(ST_Collect(a, b), 2, 0));
END $$;
DO $$
BEGIN
    INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, pg_temp.degree(100));
    RAISE NOTICE 'inserted: %', pg_temp.assigned();
    UPDATE spatial_ref_sys SET proj4text = '+proj=utm +zone=1' WHERE srid = 990001;
    RAISE NOTICE 'made planar: %', pg_temp.assigned();
    BEGIN
        UPDATE spatial_ref_sys SET proj4text = pg_temp.degree(200) WHERE srid = 990001;
        RAISE NOTICE 'in a subtransaction: %', pg_temp.assigned();
        RAISE division_by_zero;
    EXCEPTION WHEN division_by_zero THEN
        RAISE NOTICE 'rolled back: %', pg_temp.assigned();
    END;
    FOR length IN 300..500 BY 100 LOOP
        COMMIT;
        UPDATE spatial_ref_sys SET proj4text = pg_temp.degree(length) WHERE srid = 990001;
        RAISE NOTICE 'after a commit: %', pg_temp.assigned();
    END LOOP;
    DELETE FROM spatial_ref_sys WHERE srid = 990001;
    RAISE NOTICE 'deleted: %', pg_temp.assigned();
END $$;

-- That error undid the deletion. The same for a highway in a variable, ridden at speed 2, and for a
-- call that the planner makes.
DO $$
DECLARE
    a geometry := 'SRID=990001;POINT(0 0)';
    b geometry := 'SRID=990001;POINT(1 0)';
    highway geometry := 'SRID=990001;LINESTRING(0 0, 1 0)';
    planned float8;
BEGIN
    FOR length IN 100..300 BY 100 LOOP
        UPDATE spatial_ref_sys SET proj4text = pg_temp.degree(length) WHERE srid = 990001;
        EXECUTE 'SELECT hw_travel_time($1, $2, $3, 2)' INTO planned USING a, b, highway;
        RAISE NOTICE '% %', round(hw_travel_time(a, b, highway, 2)), round(planned);
    END LOOP;
END $$;

-- A query keeps to its snapshot, as it does for any table.
BEGIN;
DECLARE earlier CURSOR FOR
SELECT round(hw_travel_time(ST_Point(0, 0, 990001), ST_Point(x, 0, 990001), 'SRID=990001;LINESTRING EMPTY', 2))
FROM generate_series(1, 2) x;
FETCH earlier;
DELETE FROM spatial_ref_sys WHERE srid = 990001;
FETCH earlier;
COMMIT;
