-- Gives each row of the tables places and towns two twins, which pass the same filters and sort
-- ahead of it: one with a NULL geometry, and one with an empty one.
DO $$
DECLARE
    relation regclass;
BEGIN
    FOR relation IN SELECT oid FROM pg_class WHERE relkind = 'r' AND oid IN (to_regclass('places'), to_regclass('towns')) LOOP
        EXECUTE format('INSERT INTO %1$s (id, name, population, geom)
                        SELECT -2 * id - twin, name, population,
                               CASE twin WHEN 0 THEN ST_SetSRID(''POINT EMPTY''::geometry, ST_SRID(geom)) END
                        FROM %1$s, generate_series(0, 1) twin
                        WHERE NOT EXISTS (SELECT FROM %1$s WHERE id < 0)', relation);
    END LOOP;
END
$$;
