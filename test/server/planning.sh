# shellcheck shell=bash disable=SC2154
# What hw_route and hw_time_saved keep from row to row, and ids that pass through workers.

sql >/dev/null <<'SQL'
CREATE TABLE streets AS
SELECT i AS id, ST_MakeLine(ST_Point(i, i % 2), ST_Point(i + 1, 1 - i % 2)) AS geom FROM generate_series(0, 9999) i;
CREATE TABLE given AS
SELECT hw_network_agg(geom, 50, 1, 'anywhere', id) AS net,
    (SELECT ST_Collect(ST_Point(37 * i, 5)) FROM generate_series(1, 200) i) AS places
FROM streets;
CREATE VIEW candidates AS SELECT i, ST_MakeLine(ST_Point(i, 3), ST_Point(i + 900, 3)) AS link FROM generate_series(1, 900) i;
SQL

in_workers=('SET parallel_setup_cost = 0' 'SET parallel_tuple_cost = 0' 'SET min_parallel_table_scan_size = 0'
    'SET parallel_leader_participation = off')
gathered="SELECT hw_network_agg(geom, 50, 1, 'anywhere', id) = (SELECT net FROM given) FROM streets"
same 'the ids are gathered by workers' 1 \
    "$(sql "${in_workers[@]/#/--command=}" -c "EXPLAIN $gathered" | grep -c 'Partial Aggregate')"
gives 'and come back from them' t "${in_workers[@]}" "$gathered"

gives 'a stored network names every line of a route' '10000|t' \
    "SELECT count(*), bool_and(line_id = seq - 1) FROM given, hw_route('POINT(0 0)', 'POINT(10000 0)', net)"

# cached_after FUNCTION...: the bytes that a session keeps beside the network, after a statement with each.
cached_after() {
    local function statements=()
    for function; do
        statements+=(-c "DO \$\$BEGIN PERFORM $function('POINT(0 0)', 'POINT(9 0)', net) FROM given; END\$\$")
    done
    sql "${statements[@]}" \
        -c "SELECT coalesce(sum(used_bytes), 0) FROM pg_backend_memory_contexts WHERE name = 'hwhull road'"
}

same 'the lines are indexed only for a route' 1 $(($(cached_after hw_path) < $(cached_after hw_route)))
same 'and only once' "$(cached_after hw_route)" "$(cached_after hw_route hw_route)"

# kept_after PLACES ROWS: the bytes that a call site keeps of them, after so many rows.
kept_after() {
    sql -c "SELECT (SELECT sum(used_bytes) FROM pg_backend_memory_contexts WHERE name = 'hwhull places' AND saved >= 0)
            FROM (SELECT i, hw_time_saved($1, net, link, 500) AS saved FROM candidates, given OFFSET 0) s
            WHERE i = $2 LIMIT 1"
}

same 'candidates leave nothing behind' 1 $(($(kept_after places 900) < $(kept_after places 1) + 100000))
same 'places that change with each row do not pile up' 1 $(($(kept_after 'ST_Points(link)' 900) < 1000000))

# PL/pgSQL keeps a call site after an error that left it in the middle of its work.
gives 'a call site that failed gives right answers afterwards' '83490 22023 83490 22023 83490' "
    CREATE FUNCTION answers() RETURNS text LANGUAGE plpgsql AS \$\$
    DECLARE
        net hw_network := hw_network('SRID=4326;LINESTRING(0 9, 1 9.1, 2 9)', 2);
        places geometry;
        link geometry;
        said text[];
    BEGIN
        FOR places, link IN VALUES ('MULTIPOINT(0 0, 1 0)', 'LINESTRING(0 0, 1 0)'),
            ('MULTIPOINT(0 0, 1 0)', 'LINESTRING(0 0, 1 99)'), ('MULTIPOINT(0 0, 1 0)', 'LINESTRING(0 0, 1 0)'),
            ('MULTIPOINT(0 0, 1 99)', 'LINESTRING(0 0, 1 0)'), ('MULTIPOINT(0 0, 1 0)', 'LINESTRING(0 0, 1 0)')
        LOOP
            BEGIN
                said := said || round(hw_time_saved(ST_SetSRID(places, 4326), net, ST_SetSRID(link, 4326), 4))::text;
            EXCEPTION WHEN OTHERS THEN
                said := said || SQLSTATE;
            END;
        END LOOP;
        RETURN array_to_string(said, ' ');
    END \$\$" 'SELECT answers()'
