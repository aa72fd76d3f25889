# shellcheck shell=bash disable=SC2034,SC2154
# Regions as stored networks, with a speed and an access for each line, walking at 80 m a minute.

later_on_network=100
building='' routing='' network_clusters=''

store_network="INSERT INTO stored SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access) FROM lines"

# network_times NAME VERTICES
network_times() {
    local route='SELECT hw_travel_time(a, b, net) FROM stored, trip' first
    setup='TRUNCATE stored' measure "WITH s AS ($store_network RETURNING pg_column_size(net)) TABLE s"
    building+=$(cells "$1" "$(count "$2")" "$(took)" "$(ratio_to "$y")" "$(ratio_to "$y * $2 / 25000")" \
        "$(failed || mb "$answer")" "$(mb "$bytes")")$'\n'
    ! failed || return 0
    sql -c 'VACUUM ANALYZE stored'
    measure "$route" "SELECT repeatedly($later_on_network, '$route')"
    first=("$(took)" "$(ratio_to "$y" %.3f)" "$(mb "$bytes")")
    reading 2
    routing+=$(cells "$1" "${first[@]}" "$(ms "$seconds / $later_on_network")" \
        "$(ratio_to "$y * $later_on_network" %.5f)")$'\n'
}

network_clustering() {
    sql -c "$store_network HAVING NOT EXISTS (TABLE stored)" -c 'VACUUM ANALYZE stored'
    measure 'SELECT max(id) + 1 FROM (SELECT hw_cluster_id(geom, net) OVER () FROM houses, stored) s (id)'
    network_clusters+=$(cells "$1" "$(count "$(sql -c 'SELECT count(*) FROM houses')")" \
        "$(failed || count "$answer")" "$(took)" "$(ratio_to "$y")" "$(mb "$bytes")")$'\n'
}

wanted_as_network() {
    section=networks wanted "$1" || section=network-hulls wanted "$1"
}

# network NAME QUERY, which gives geom, kmh and access. The buildings are those of the table $data.
network() {
    houses_and_trip
    sql -c 'DROP TABLE IF EXISTS lines, stored' -c "CREATE UNLOGGED TABLE lines (geom, kmh, access) AS $2" \
        -c 'CREATE TABLE stored (net hw_network)' -c 'VACUUM ANALYZE lines'
    if section=networks wanted "$1"; then
        network_times "$1" "$(sql -c 'SELECT sum(ST_NPoints(geom)) FROM lines')"
    fi
    if section=network-hulls wanted "$1"; then
        network_clustering "$1"
    fi
}

# A town's street has four vertices. One country road in three is a motorway.
for made in villages:$((n / 100)) towns:$((n / 20)); do
    wanted_as_network "${made%:*}" || continue
    measure_y
    table "SELECT * FROM region(${made#*:})"
    network "${made%:*}" "
        SELECT geom, kmh::float8, CASE kmh WHEN 110 THEN 'junctions' ELSE 'anywhere' END FROM $data, ST_Dump(road),
            LATERAL (SELECT CASE WHEN ST_NPoints(geom) = 4 THEN 30 WHEN path[1] % 3 = 0 THEN 110 ELSE 70 END) s (kmh)"
done
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted_as_network "$name" || continue
    measure_y
    use_extract "$file"
    network "$name" 'TABLE extract_lines'
done

section networks 'Building and storing a network' Region Vertices Time 'Ratio to Y' \
    'Ratio to Y, per 25,000 vertices' Stored Memory
print_rows "$building"
section networks 'One route a statement, on the stored network' Region 'First statement' 'Ratio to Y' Memory \
    'A later one' 'Ratio to Y'
print_rows "$routing"
section network-hulls 'Clusters of the buildings, on the stored network' Region Buildings Clusters \
    "\`hw_cluster_id\` in a new session" 'Ratio to Y' Memory
print_rows "$network_clusters"
