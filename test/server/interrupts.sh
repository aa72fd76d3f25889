# shellcheck shell=bash disable=SC2154
# Whatever PostgreSQL stops a query for stops a long call within a second, and nothing else does.

sql -f "$root/bench/data.sql" -f "$root/bench/water.sql"

now() {
    echo $((${EPOCHREALTIME//[!0-9]/} / 1000))
}

# Prints the SQLSTATE with which the queries end, or nothing.
state_of() {
    { sql -v VERBOSITY=sqlstate "$@" 2>&1 || true; } | sed -nE 's/^(ERROR|FATAL): +//p'
}

# stopped NAME STATE ACTUAL_STATE ASKED_AT
stopped() {
    local delay=$(($(now) - $4))
    ((delay >= 1000)) || delay='under 1000'
    same "$1" "$2 after under 1000 ms" "$3 after $delay ms"
}

# interrupt NAME CALL INPUT SIZE, where # in the input query stands for the size.
#
# The size doubles until the call outlasts a timeout of 2.5 s. The other two requests are sent after
# 1 s, so a call that ignored them could not end in time by just finishing.
interrupt() {
    local size state asked query="SELECT $2 IS NULL FROM work" request
    for size in "$4" $((2 * $4)) $((4 * $4)) $((8 * $4)); do
        sql -c 'SET client_min_messages = warning' -c 'DROP TABLE IF EXISTS work' \
            -c 'CREATE UNLOGGED TABLE work (geom geometry, road geometry)' \
            -c 'ALTER TABLE work ALTER geom SET STORAGE EXTERNAL' -c 'SELECT setseed(0.5)' \
            -c "INSERT INTO work ${3//\#/$size}" >/dev/null
        asked=$(($(now) + 2500))
        state=$(state_of -c 'SET statement_timeout = 2500' -c "$query")
        [[ ! $state ]] || break
    done
    stopped "statement_timeout $1" 57014 "$state" "$asked"

    for request in cancel:57014 terminate:57P01; do
        PGAPPNAME=work state_of -c "$query" >state &
        sleep 1
        asked=$(now)
        sql -c "SELECT pg_${request%:*}_backend(pid) FROM pg_stat_activity
                WHERE application_name = 'work'" >/dev/null
        wait
        stopped "${request%:*} $1" "${request#*:}" "$(<state)" "$asked"
    done
}

interrupt 'in the straight engine' 'hw_hull(geom, road, 7)' \
    'SELECT ST_Collect(point), axis(2) FROM separate(#) point' 2000000
interrupt 'while a road is prepared' "hw_travel_time('POINT(0 0)', 'POINT(9e5 0)', road, 1.5)" \
    'SELECT NULL, winding(#)' 125000
interrupt 'while a network is built' 'hw_prepare(hw_network_agg(road, 1.5))' 'SELECT NULL, winding(#)' 125000
# Short roads scattered all over are quick to prepare, and hard to close.
interrupt 'in the general engine' 'hw_hull(geom, road, 7)' \
    'SELECT ST_Collect(a), ST_Collect(ST_MakeLine(b, ST_Translate(b, 3e4 * random(), 3e4 * random())))
     FROM (SELECT uniform(#), uniform(#)) s (a, b)' 500
# With so large a min_size, nearly all the time goes into the density of the inputs.
interrupt 'while cores are chosen' \
    '(SELECT count(*) FROM hw_communities(geom, hw_network(road, 7), ST_NumGeometries(geom) / 2))' \
    'SELECT ST_Collect(point), axis(2) FROM uniform(#) point' 50000
interrupt 'in an isochrone' \
    '(SELECT count(*) FROM hw_isochrones(geom, hw_network(road, 7), ARRAY(SELECT generate_series(900, 990)::float8)))' \
    'SELECT ST_Boundary(ST_Buffer(ST_Point(0, 0), 1000, #)), winding(100)' 20000
interrupt 'in a matrix' '(SELECT count(*) FROM hw_time_matrix(geom, geom, hw_network(road, 7)))' \
    'SELECT ST_Collect(point), winding(100) FROM uniform(#) point' 5000
interrupt 'while facilities are prepared' "(hw_nearest('POINT(0 0)', geom, hw_network(road, 7))).facility" \
    'SELECT ST_Collect(point), winding(1000) FROM uniform(#) point' 500000
interrupt 'in catchments' "(SELECT count(*) FROM hw_catchments(geom, hw_network(road, 7), ST_Envelope(geom)))" \
    'SELECT ST_Collect(point), winding(100) FROM uniform(#) point' 10000
interrupt 'while links are searched' '(SELECT count(*) FROM hw_best_links(geom, hw_network(road, 7), 9, 1e5, 1000))' \
    'SELECT ST_Collect(point), winding(1000) FROM uniform(#) point' 250

# Here `road` holds barriers, and perhaps lines.
wet="(SELECT hw_network_agg(part.geom, 7, 1, CASE ST_Dimension(part.geom) WHEN 2 THEN 'barrier' ELSE 'anywhere' END)
      FROM ST_Dump(road) part)"
across="hw_travel_time('POINT(0 0)', 'POINT(900 900)', $wet)"
interrupt 'while barriers are united' "$across" 'SELECT NULL, ponds(#, 0.3)' 20000
interrupt 'while walks round barriers are found' "$across" 'SELECT NULL, ponds(#, 0.02)' 3000
# The rest have so little shore that it is prepared at once.
interrupt 'in an isochrone beside water' "hw_isochrone(geom, $wet, 5000)" \
    'SELECT ST_Collect(ST_Point(1e4 * random(), 1e4 * random())), ponds(100, 0.1) FROM generate_series(1, #)' 10000
interrupt 'in a matrix round water' "(SELECT count(*) FROM hw_time_matrix(geom, geom, $wet))" \
    'SELECT ST_Collect(ST_Point(1e4 * random(), 1e4 * random())), ponds(100, 0.1) FROM generate_series(1, #)' 4000
interrupt 'while pairs are tried round water' "hw_is_useful(geom, $wet)" \
    "SELECT ST_Collect(ST_Point(1e4 * random(), 1e4 * random())), ST_Collect(ponds(100, 0.1), 'LINESTRING(9e4 0, 9e4 9)')
     FROM generate_series(1, #)" 4000
interrupt 'while steps across water are tried' "(SELECT count(*) FROM hw_settlements(geom, $wet, 500))" \
    'SELECT ST_Collect(ST_Point(99 * random() - i % 2 * 199, 99 * random())), ST_MakeEnvelope(-90, -1e4, -10, 1e4)
     FROM generate_series(1, #) i' 20000

# A ring of long, close diagonals has every pair of its edges compared.
zigzag='(SELECT ST_MakePolygon(ST_MakeLine(ST_Point(i % # + i % 2 * 1e6, i % 2 * 1e6) ORDER BY i))
         FROM generate_series(0, #) i)'
in_geos="hw_walking_region('POINT(5e5 4e5)', road, 7, geom)"
interrupt 'while crossings are counted' "$in_geos" "SELECT $zigzag, axis(2)" 40000
# A scribble that crosses itself nearly as often as the limit allows gives GEOS its largest graph.
interrupt 'inside GEOS' "$in_geos" \
    'SELECT ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))), axis(2)
     FROM (SELECT ST_MakeLine(point) FROM uniform(#) point) s (line)' 600

in_geos_query="SELECT ST_Area($in_geos) FROM work"

# The setting came with PostgreSQL 17.
if [[ $(sql -c "SELECT name FROM pg_settings WHERE name = 'transaction_timeout'") ]]; then
    asked=$(($(now) + 1000))
    state=$(state_of -c 'SET transaction_timeout = 1000' -c "$in_geos_query")
    stopped 'transaction_timeout inside GEOS' 25P04 "$state" "$asked"
fi

working() {
    sql -c "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'work' AND state = 'active'"
}

PGAPPNAME=work psql -Xq -c 'SET client_connection_check_interval = 100' -c "$in_geos_query" &
sleep 1
active=$(working)
asked=$(now)
kill $!
wait $! || true
while (($(working) > 0)); do sleep 0.05; done
stopped 'a client that is gone, inside GEOS' 1 "$active" "$asked"

# That check is an interrupt too, and must cost no work while the client is there.
small="SELECT ST_Area(hw_walking_region('POINT(5e5 4e5)', road, 7,
                                        ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line)))))
       FROM work, LATERAL (SELECT ST_MakeLine(p.geom) FROM ST_DumpPoints(geom) p WHERE path[2] <= 150) s (line)"
gives 'harmless interrupts inside GEOS' "$(sql -c "$small")" 'SET client_connection_check_interval = 1' "$small"

# PostGIS shares GEOS's interrupt flag and callback with us. Its own overlays can miss a cancel,
# so it is given a search for crossings, which GEOS reports as a failure when interrupted.
for failure in "$in_geos" "hw_hull(geom, road, 'NaN')"; do
    psql -XAtq -v VERBOSITY=sqlstate >printed 2>&1 <<SQL
SET statement_timeout = 500;
SELECT $failure FROM work;
SELECT ST_Area(ST_Union(ST_MakeEnvelope(0, 0, 2, 2), ST_MakeEnvelope(1, 1, 3, 3)));
SELECT clock_timestamp() AS started \gset
SELECT ST_IsSimple(ST_RemovePoint(ST_ExteriorRing(${zigzag//\#/60000}), 60000));
SELECT clock_timestamp() - :'started' < '1.5 s';
SELECT ST_Area(hw_walking_region('POINT(0 9)', axis(2), 7, ST_MakeEnvelope(-1, 8, 1, 10)));
SQL
    same "PostGIS works and can be cancelled after an error in ${failure%%(*}" \
        'ERROR: 7 ERROR: t 4' "$(sed -E '1s/ +(57014|22023)$//; 3s/ +(57014|XX000)$//' printed | xargs)"
done
