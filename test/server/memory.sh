# shellcheck shell=bash disable=SC2154
# A backend's memory stays flat over 100,000 calls, failing ones included. It is read from the kernel,
# so that what GEOS allocates counts too.

sql -f "$root/bench/measure.sql" -f - <<'SQL'
-- Each row has a highway of its own, so that nothing prepared for one serves the next.
CREATE VIEW calls AS
SELECT i, ST_Translate('MULTIPOINT(0 4, 20 4, 21 5, 40 4)', 0, i * 1e-6) AS geom,
    ST_Translate('LINESTRING(-50 0, 90 0)', i * 1e-6, 0) AS straight,
    ST_Translate('LINESTRING(-10 0, 20 -2, 50 0)', i * 1e-6, 0) AS bent
FROM (SELECT generate_series(1, 100000)) s (i);

-- From a reading after each third of the work. A leak shows in both intervals, while the allocator's
-- settling on the size of its heap shows in one.
CREATE FUNCTION steady_growth(readings bigint[]) RETURNS bigint
RETURN least(readings[2] - readings[1], readings[3] - readings[2]);

-- The growth in bytes within one statement.
CREATE FUNCTION growth_in_statement(call text, count int) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    readings bigint[];
BEGIN
    EXECUTE format('SELECT array_agg(memory(''RssAnon'')) FILTER (WHERE i %% (%1$s / 3) = 0)
                    FROM (SELECT i, %2$s AS result FROM calls LIMIT %1$s) s
                    WHERE result IS NOT NULL', count, call) INTO readings;
    RETURN steady_growth(readings);
END
$$;

-- The same over many statements, each of which must end with that SQLSTATE.
CREATE FUNCTION growth_over_statements(query text, count int, state text) RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
    readings bigint[];
    ended text;
BEGIN
    FOR i IN 1..count LOOP
        BEGIN
            EXECUTE query;
            ended := '00000';
        EXCEPTION WHEN OTHERS THEN
            ended := SQLSTATE;
        END;
        ASSERT ended = state, format('ended with %s', ended);
        IF i % (count / 3) = 0 THEN
            readings := readings || memory('RssAnon');
        END IF;
    END LOOP;
    RETURN steady_growth(readings);
END
$$;
SQL

# The bound is three bytes a call over 100,000 calls, and thirty over 10,000.
flat() {
    gives "$1" flat "SELECT CASE WHEN bytes < 100000 THEN 'flat' ELSE bytes || ' bytes more' END FROM $2 bytes"
}

in_statement() {
    flat "$2 calls of $1" "growth_in_statement(\$\$$1\$\$, $2)"
}

over_statements() {
    flat "$3 statements: $1" "growth_over_statements(\$\$SELECT $2\$\$, $3, '$4')"
}

gives 'the gauge sees memory that is kept' t \
    "SELECT growth_in_statement('pg_notify(''kept'', i::text)', 10000) >= 100000"

in_statement 'hw_hull(geom, straight, 3)' 100000
in_statement 'hw_hull(geom, bent, 3)' 10000
in_statement 'hw_hull(ST_SetSRID(geom, 4326), ST_SetSRID(bent, 4326), 3)' 1000
in_statement "hw_hull(geom, straight, 3, 'manhattan')" 10000
in_statement '(SELECT count(*) FROM hw_clusters(geom, straight, 3))' 10000
in_statement '(SELECT hw_hull_agg(p.geom, straight, 3) FROM ST_Dump(geom) p)' 10000
in_statement '(SELECT hw_cluster_id(p.geom, straight, 3) OVER () FROM ST_Dump(geom) p LIMIT 1)' 10000
in_statement "hw_travel_time(ST_Point(0, i / 1e5), 'POINT(40 4)', 'LINESTRING(0 0, 20 -2, 50 0)', 3)" 100000
in_statement "hw_path('POINT(0 4)', 'POINT(40 4)', bent, 3)" 10000
in_statement 'hw_is_useful(geom, bent, 3)' 10000
in_statement 'hw_useful_region(geom, 3)' 10000
in_statement 'hw_open_edges(geom, straight, 3)' 10000
in_statement 'hw_walking_region(geom, straight, 3, ST_Expand(geom, 9), tolerance => 1)' 10000
in_statement "hw_travel_time('POINT(0 4)', 'POINT(40 4)', hw_network(straight, 3))" 10000
network="SELECT hw_network_agg(l, 3, 1, 'junctions')::text::hw_network FROM unnest(ARRAY[straight, bent]) l"
in_statement "(SELECT count(*) FROM hw_network_parts(($network)))" 10000
in_statement "hw_prepare(hw_network(bent, 3)) = hw_network(straight, 3)" 10000
in_statement "(SELECT count(*) FROM hw_isochrones(geom, hw_network(bent, 3), '{4, 8}', true))" 1000
in_statement '(SELECT count(*) FROM hw_time_matrix(geom, geom, hw_network(bent, 3)))' 10000
in_statement "hw_nearest('POINT(9 9)', geom, hw_network(bent, 3))" 10000

points="'MULTIPOINT(0 4, 20 4, 40 4)'" bent="'LINESTRING(-10 0, 20 -2, 50 0)'"
over_statements 'a hull' "hw_hull($points, $bent, 3)" 10000 00000
over_statements 'a bad option' "hw_hull($points, $bent, 3, extend => true)" 100000 22023
over_statements 'a bad coordinate' "hw_hull(ST_Point('NaN', 0), $bent, 3)" 10000 22023
over_statements 'a limit' "hw_hull($points, $bent, 3, tolerance => 1e-300)" 10000 54000
over_statements 'a network made in a subquery' "hw_is_useful(g, net) FROM ST_Point(0, 0) g,
    (SELECT hw_network_agg(ST_Segmentize($bent::geometry, 0.3), 3)) n (net)" 3000 00000
over_statements 'a damaged network' "left(hw_network($bent, 3)::text, -2)::hw_network" 10000 22023
over_statements 'an aggregate that fails on its second row' \
    "hw_hull_agg($points, $bent, speed) FROM generate_series(2, 3) speed" 10000 22023
