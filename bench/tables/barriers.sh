# shellcheck shell=bash disable=SC2034,SC2154
# Each extract as a stored network with real speeds and its ferries, with all its water and without.

routes=100 shore_isochrones=5
storing_wet='' routing_wet='' matrices_wet='' rippling=''

# store_lines NETWORK QUERY, which gives geom, kmh and access. The network is a new table.
store_lines() {
    sql -c "DROP TABLE IF EXISTS $1" -c "CREATE TABLE $1 (net hw_network)"
    setup="TRUNCATE $1" measure "WITH s AS (INSERT INTO $1 SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access)
                                            FROM ($2) l (geom, kmh, access) RETURNING pg_column_size(net)) TABLE s"
    sql -c "VACUUM ANALYZE $1"
}

# measure_from_doors NETWORK QUERY...: the session has the network in hand before it is timed.
measure_from_doors() {
    setup="DO 'BEGIN PERFORM hw_travel_time(geom, geom, net) FROM doors, $1 WHERE n = 1; END'" measure "${@:2}"
}

# The time of one call, where the last answer is the number of calls.
each() {
    if failed; then took; else ms "$seconds / $answer"; fi
}

measure_isochrones() {
    measure_from_doors wet "SELECT count(hw_isochrone(geom, net, 15)) FROM doors, wet WHERE n <= $shore_isochrones"
}

# with_ripples LINES BUILT ISOCHRONES: the last two are the seconds that the plain shore took.
with_ripples() {
    local building
    sql -c 'DROP TABLE IF EXISTS ripples' \
        -c 'CREATE TABLE ripples AS SELECT rippled(part.geom) AS geom FROM extract_water w, ST_Dump(w.geom) part'
    store_lines wet "$1 UNION ALL SELECT geom, NULL, 'barrier' FROM ripples"
    building=("$(took)" "$(ratio_to "$2" %.1f)")
    failed || measure_isochrones
    rippling+=$(cells "$name" "$(count "$(sql -c 'SELECT coalesce(sum(ST_NPoints(geom)), 0) FROM ripples')")" "${building[@]}" \
        "$(each)" "$(ratio_to "$3" %.1f)")$'\n'
}

with_water() {
    local lines='TABLE extract_lines UNION ALL TABLE extract_ferries' roads shore dry later built isochrone
    local matrix='SELECT count(*) FROM (SELECT ST_Collect(geom) AS points FROM doors) d, #, hw_time_matrix(points, points, net)'
    read -r roads shore < <(sql -c "SELECT (SELECT sum(ST_NPoints(geom)) FROM ($lines) l),
                                           (SELECT coalesce(sum(ST_NPoints(geom)), 0) FROM extract_water)")
    store_lines dry "$lines"
    dry=$bytes
    store_lines wet "$lines UNION ALL SELECT geom, NULL, 'barrier' FROM extract_water"
    storing_wet+=$(cells "$name" "$(count "$roads")" "$(count "$shore")" "$(took)" "$(ratio_to "$y")" "$(failed || mb "$answer")" \
        "$(mb "$bytes")" "$(calc %.2f "$bytes / (($dry > 1e6 ? $dry : 1e6) * ($roads + $shore) / $roads)")")$'\n'
    ! failed || return 0
    built=$seconds

    # Buildings in random order, each with the next for a destination.
    sql -c 'DROP TABLE IF EXISTS doors' -c "DO 'BEGIN PERFORM setseed(1.0 / $seed); END'" \
        -c "CREATE TABLE doors AS SELECT row_number() OVER () AS n, geom, lead(geom) OVER () AS next
            FROM (SELECT centre FROM extract_buildings ORDER BY random() LIMIT $((n / 1000))) b (geom)" \
        -c 'ALTER TABLE doors ADD PRIMARY KEY (n)' -c 'VACUUM ANALYZE doors'
    measure_from_doors wet \
        "SELECT count(repeatedly(1, 'SELECT ST_NPoints(hw_path(geom, next, net)) FROM doors, wet WHERE n = ' || n))
         FROM doors WHERE n <= $routes"
    later=("$(each)" "$(ratio_to "$y * $answer" %.5f)")
    measure_isochrones
    isochrone=$seconds
    routing_wet+=$(cells "$name" "${later[@]}" "$(each)" "$(ratio_to "$y * $answer" %.3f)")$'\n'

    measure_from_doors dry "${matrix/\#/dry}"
    dry=$seconds
    measure_from_doors wet "${matrix/\#/wet}"
    matrices_wet+=$(cells "$name" "$(failed || count "$answer")" "$(took)" "$(ms "$dry")" "$(ratio_to "$dry" %.1f)")$'\n'
    with_ripples "$lines" "$built" "$isochrone"
}

section=barriers
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted "$name" || continue
    measure_y
    use_extract "$file"
    with_water
done

section barriers 'Building and storing a network with its water' Region 'Vertices of lines' 'Of water' Time 'Ratio to Y' Stored \
    Memory 'Ratio to that of as many vertices of lines'
print_rows "$storing_wet"
section barriers 'Routes and isochrones round the water' Region "\`hw_path\` in a later statement" 'Ratio to Y' \
    'An isochrone of 15 minutes' 'Ratio to Y'
print_rows "$routing_wet"
section barriers 'A matrix of times round the water' Region Pairs "\`hw_time_matrix\`" 'Without barriers' Ratio
print_rows "$matrices_wet"
section barriers 'With ten times the vertices on the shore' Region 'Vertices of water' 'Building and storing' Factor \
    'An isochrone of 15 minutes' Factor
print_rows "$rippling"

storing_island() {
    table "SELECT geom, 50::float8 AS kmh, 'anywhere' AS access FROM island_roads() geom
           UNION ALL SELECT jagged_sea($1), NULL, 'barrier'"
    store_lines island "TABLE $data"
}

island_isochrone() {
    runs=1 storing_island "$1"
    failed || setup="DO 'BEGIN PERFORM hw_travel_time(ST_Point(0, 0), ST_Point(1, 1), net) FROM island; END'" \
        measure 'SELECT ST_NPoints(hw_isochrone(ST_Point(0, 0), net, 15)) FROM island'
}

section shore-growth 'As the shore grows' 'On an island with a jagged coast' 'Vertices of the shore' "${growth_columns[@]}"
grow shore-network 'building and storing the network' $((n / 50)) storing_island
grow shore-isochrone 'an isochrone of 15 minutes' $((n / 50)) island_isochrone
