# shellcheck shell=bash disable=SC2154
# What the matrix and the nearest facility keep in memory.

sql -f "$root/bench/measure.sql" -f - >/dev/null <<'SQL'
SELECT setseed(0.5);
CREATE TABLE given AS
SELECT (SELECT hw_network_agg(ST_MakeLine(ST_Point(i, 0), ST_Point(100 - i * i / 100.0, 100)), 2 + i % 7)
        FROM generate_series(0, 100, 5) i) AS net,
    (SELECT ST_Collect(ST_Point(100 * random(), 100 * random())) FROM generate_series(1, 2100)) AS points;
CREATE VIEW visitors AS SELECT i, ST_Point(i % 97, i % 89) AS geom FROM generate_series(1, 30000) i;
SQL

# In memory these rows would take 250 MB.
gives 'a matrix spills past work_mem' '4410000|t' "SET work_mem = '1MB'" \
    "SELECT answer, bytes < 20e6 FROM measure('SELECT count(*) FROM given, hw_time_matrix(points, points, net)')"

# kept_after FACILITIES ROWS: the bytes that a call site keeps of them, after so many rows.
kept_after() {
    sql -c "SELECT (SELECT sum(used_bytes) FROM pg_backend_memory_contexts
                    WHERE name = 'hwhull facilities' AND facility > 0)
            FROM (SELECT i, (hw_nearest(geom, $1, net)).facility FROM visitors, given OFFSET 0) s
            WHERE i = $2 LIMIT 1"
}

# A first row's search ends where a walk would win, so facilities prepared anew would keep less for a
# point beside one, such as row 8,634, than for a point far away.
two="'MULTIPOINT(1 1.5, 9 9)'"
same 'facilities are prepared once for all rows' "$(kept_after "$two" 5000)" "$(kept_after "$two" 8634)"
same 'and the first row needs only part of the network' 1 $(($(kept_after "$two" 1) < $(kept_after "$two" 5000)))
same 'those that change with each row do not pile up' 1 $(($(kept_after 'ST_Translate(geom, 1, 1)' 5000) < 1000000))

# PL/pgSQL keeps a call site after an error that left it in the middle of its work.
gives 'a call site that failed gives right answers afterwards' '2 22023 2 22023 1' "
    CREATE FUNCTION answers() RETURNS text LANGUAGE plpgsql AS \$\$
    DECLARE
        net hw_network := hw_network('SRID=4326;LINESTRING(0 0, 1 0.1, 2 0)', 9);
        place geometry;
        facilities geometry;
        said text[];
    BEGIN
        FOR place, facilities IN VALUES ('POINT(0 0)', 'MULTIPOINT(0 1, 2 0)'), ('POINT(0 99)', 'MULTIPOINT(0 1, 2 0)'),
            ('POINT(0 0)', 'MULTIPOINT(0 1, 2 0)'), ('POINT(0 0)', 'MULTIPOINT(0 1, 2 99)'),
            ('POINT(0 0)', 'MULTIPOINT(2 0, 0 1)')
        LOOP
            BEGIN
                said := said || (hw_nearest(ST_SetSRID(place, 4326), ST_SetSRID(facilities, 4326), net)).facility::text;
            EXCEPTION WHEN OTHERS THEN
                said := said || SQLSTATE;
            END;
        END LOOP;
        RETURN array_to_string(said, ' ');
    END \$\$" 'SELECT answers()'
