-- What is wrong with a hull of buildings: whether it is invalid, how many buildings it misses, and how
-- many quickest routes, between random pairs of them, leave it by over a millimetre.
CREATE FUNCTION hull_faults(hull geometry, buildings geometry, road geometry, speed float8, routes int,
                            OUT invalid boolean, OUT missed bigint, OUT escaped bigint)
LANGUAGE plpgsql AS $$
DECLARE
    widened CONSTANT geometry := ST_Buffer(hull, 0.001, 2);
BEGIN
    CREATE TEMP TABLE checked AS SELECT path[1] AS id, geom FROM ST_Dump(buildings);
    CREATE INDEX ON checked USING gist (geom);
    CREATE INDEX ON checked (id);
    ANALYZE checked;

    invalid := NOT ST_IsValid(hull);
    SELECT ST_NumGeometries(buildings) - count(DISTINCT id) INTO missed
    FROM ST_Dump(hull) part JOIN checked ON ST_Intersects(part.geom, checked.geom);
    WITH pairs (first, second) AS MATERIALIZED (
        SELECT 1 + floor(size * random())::int, 1 + floor(size * random())::int
        FROM ST_NumGeometries(buildings) size, generate_series(1, routes))
    SELECT count(*) FILTER (WHERE NOT ST_Covers(widened, hw_path(a.geom, b.geom, road, speed))) INTO escaped
    FROM pairs JOIN checked a ON a.id = first JOIN checked b ON b.id = second;
    DROP TABLE checked;
END
$$;
