# shellcheck shell=bash disable=SC2034,SC2154
# Every street of a region, made up or real. Each region is measured once for all these tables.

usual_speed=10
later_statements=10
checked_routes=1000
checked_edges=100
preparing='' clustering='' sessions='' topologies='' hull_checks=''

# One session prepares the road for a route, asks for it again, and then finds the clusters.
at_speed() {
    local speed=$1 first later
    local route="SELECT hw_travel_time(a, b, road, $speed) FROM $data, trip"
    measure "$route" "SELECT repeatedly($later_statements, '$route')" \
        "SELECT repeatedly($later_statements, 'SELECT ST_MemSize(road) FROM $data')" \
        "SELECT max(id) + 1 FROM
         (SELECT hw_cluster_id(geom, road, $speed) OVER () FROM houses, $data) s (id)"
    first=$seconds
    preparing+=$(cells "$name" "$(count "$vertices")" "$speed" "$(took)" "$(ratio_to "$y")" "$(mb "$bytes")" \
        "$(ratio_to "$y * $vertices / 50000")" "$(mb "$bytes * 50000 / $vertices")")$'\n'
    if ((speed == usual_speed)) && ! failed; then
        prepared_in=$first
        reading 2
        later=$seconds
        reading 3
        sessions+=$(cells "$name" "$(ms "$first")" "$(ms "$later / $later_statements")" \
            "$(ms "$seconds / $later_statements")")$'\n'
    fi
    reading 4
    seconds=$(awk "BEGIN { print $first + $seconds }")
    clustering+=$(cells "$name" "$(count "$buildings")" "$speed" "$(failed || count "$answer")" "$(took)" \
        "$(ratio_to "$y")" "$(mb "$bytes")")$'\n'
}

topology() {
    sql -c 'DROP TABLE IF EXISTS ways, ways_noded, ways_noded_vertices_pgr' \
        -c "CREATE TABLE ways AS SELECT path[1]::bigint AS id, geom AS the_geom FROM $data, ST_Dump(road)" \
        -c 'ALTER TABLE ways ADD PRIMARY KEY (id)' -c 'CREATE INDEX ON ways USING gist (the_geom)' \
        -c 'ANALYZE ways'
    runs=1 measure "SELECT pgr_nodeNetwork('ways', 0.001) || pgr_createTopology('ways_noded', 0.001)"
    expect OKOK
    topologies+=$(cells "$name" "$(took)" "${prepared_in:+$(ms "$prepared_in")}" \
        "${prepared_in:+$(ratio_to "$prepared_in" %.1f)}")$'\n'
}

check_hull() {
    local results
    results=$(sql -v data="$data" -v name="$name" -v speed=$usual_speed -v routes=$checked_routes \
        -v edges=$checked_edges -v seed="$seed" -v picture="$hulls/$name.svg" \
        -f "$here/hull_report.sql") || results=failed
    # shellcheck disable=SC2086
    hull_checks+=$(cells "$name" $results)$'\n'
}

# The buildings of the table $data as rows, and a trip from one corner to the other.
houses_and_trip() {
    sql -c 'DROP TABLE IF EXISTS houses, trip' \
        -c "CREATE UNLOGGED TABLE houses AS SELECT geom FROM $data, ST_Dump(buildings)" \
        -c 'CREATE TABLE trip AS SELECT ST_StartPoint(line) AS a, ST_EndPoint(line) AS b
            FROM (SELECT ST_MakeLine(geom ORDER BY ST_X(geom) + ST_Y(geom)) FROM houses) s (line)' \
        -c 'VACUUM ANALYZE houses, trip'
}

# region NAME, from the table $data (buildings, road).
region() {
    local name=$1 vertices buildings speed prepared_in=''
    houses_and_trip
    read -r vertices buildings < <(sql -c "SELECT ST_NPoints(road), ST_NPoints(buildings) FROM $data")
    for speed in ${speeds//,/ }; do
        at_speed "$speed"
    done
    [[ ! $pgrouting ]] || topology
    [[ ! $hulls ]] || check_hull
}

# made_up NAME VERTICES
made_up() {
    wanted "$1" || return 0
    measure_y
    table "SELECT * FROM region($2)"
    region "$1"
}

section=regions
made_up villages $((n / 100))
made_up towns $((n / 20))
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted "$name" || continue
    measure_y
    use_extract "$file"
    region "$name"
done

section regions 'Preparing the streets of a region' Region 'Road vertices' Speed Time 'Ratio to Y' Memory \
    'Ratio to Y, per 50,000 vertices' 'Memory, per 50,000 vertices'
print_rows "$preparing"
section regions 'Clustering its buildings' Region Buildings Speed Clusters "\`hw_cluster_id\`, with preparing" \
    'Ratio to Y' Memory
print_rows "$clustering"
section regions 'One route a statement' Region 'First statement' 'A later one' 'Fetching the road alone'
print_rows "$sessions"
section regions "pgRouting's noding and topology" Region pgRouting 'Preparing in hwhull' Ratio
print_rows "$topologies"
section regions 'The hull of the buildings' Region Vertices Valid 'Buildings missed' \
    "Of $(count $checked_routes) routes, those that leave it" "Of $checked_edges edges, those not shown to be forced"
print_rows "$hull_checks"
