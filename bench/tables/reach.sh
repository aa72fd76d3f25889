# shellcheck shell=bash disable=SC2034,SC2154
# Matrices, isochrones and the nearest facility. A session has its network in hand before it is timed.

matrix_side=$((n / 1000)) visitors=$((n / 10)) isochrones=10
matrices='' areas='' nearest=''

# measure_on NETWORK QUERY...
measure_on() {
    setup="DO 'BEGIN PERFORM hw_travel_time(geom, geom, net) FROM middle, $1; END'" measure "${@:2}"
}

# Sets $against to the cells for the last reading, which is hwhull's, and the second of it, the peer's.
against_peer() {
    local ours=$seconds
    against=("$(took)")
    reading 2
    against+=("$(took)" "$(ratio_to "$ours" %.1f)")
}

# reach NAME QUERY, which gives geom, kmh and access. The road and buildings are those of the table $data.
reach() {
    local pairs nearest_cells
    sql -v data="$data" -v lines="$2" -v seed="$seed" -v side=$matrix_side -v visitors=$visitors \
        -f "$here/reach.sql" >/dev/null

    measure_on at_ten 'SELECT count(*) FROM sites, at_ten, hw_time_matrix(points, points, net)' \
        "SELECT count(*) FROM pgr_dijkstraCostMatrix('TABLE graph_edges', ARRAY(SELECT node FROM site_nodes), false)"
    pairs=$answer
    against_peer
    matrices+=$(cells "$1" "$(count "$pairs")" "${against[@]}")$'\n'

    measure_on at_ten \
        "SELECT sum(ST_NPoints(hw_isochrone(geom, net, 500))) FROM site_nodes, at_ten WHERE n <= $isochrones" \
        "SELECT sum(ST_NPoints((SELECT ST_ConcaveHull(ST_Collect(v.geom), 0.1, true)
                                FROM pgr_drivingDistance('TABLE graph_edges', s.node, 500, false) d
                                    JOIN graph_nodes v ON v.id = d.node)))
         FROM site_nodes s WHERE n <= $isochrones"
    against_peer
    areas+=$(cells "$1" "${against[@]}")$'\n'

    measure_on at_ten 'SELECT count(facility) FROM visitors, sites, at_ten, hw_nearest(geom, facilities, net)'
    expect $visitors
    nearest_cells=("$(took)" "$(ratio_to "$y")")
    measure_on at_real_speeds \
        "SELECT count(*) FROM middle m, at_real_speeds, hw_isochrones(m.geom, net, '{5, 10, 15}')"
    expect 3
    nearest+=$(cells "$1" "${nearest_cells[@]}" "$(took)" "$(ratio_to "$y")")$'\n'
}

section=reach
if wanted towns; then
    measure_y
    table "SELECT * FROM region($((n / 20)))"
    reach towns "SELECT geom, CASE ST_NPoints(geom) WHEN 4 THEN 30 ELSE 70 END, 'anywhere' FROM $data, ST_Dump(road)"
fi
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted "$name" || continue
    measure_y
    use_extract "$file"
    reach "$name" 'TABLE extract_lines'
done

section reach 'A matrix of times between buildings, at speed 10' Region Pairs "\`hw_time_matrix\`" \
    "\`pgr_dijkstraCostMatrix\`" Ratio
print_rows "$matrices"
section reach "$isochrones isochrones with cutoff 500, at speed 10" Region "\`hw_isochrone\`" \
    "\`pgr_drivingDistance\` and \`ST_ConcaveHull\`" Ratio
print_rows "$areas"
section reach 'The nearest facility, and isochrones at real speeds' Region \
    "Of 100 facilities, for $(count $visitors) points" 'Ratio to Y' '5, 10 and 15 minutes from the middle' 'Ratio to Y'
print_rows "$nearest"

# crowded_source NAME WORK QUERY, which gives the source. All of it lies within a metre of POINT(5 5).
crowded_source() {
    local of_a_point isochrone="hw_isochrone(geom, hw_network('LINESTRING(-10000 0, 0 0, 10000 3000)', 10), 1000)"
    wanted "$1" || return 0
    table 'SELECT ST_Point(5, 5) AS geom'
    measure "SELECT ST_NPoints($isochrone) FROM $data"
    of_a_point=$seconds
    table "$3"
    measure "SELECT ST_NPoints($isochrone) FROM $data"
    row "$2" "$(failed || count "$answer")" "$(took)" "$(ms "$of_a_point")" "$(ratio_to "$of_a_point" %.1f)"
}

section crowded 'Isochrones from many vertices close together' Source 'Vertices of the isochrone' \
    "\`hw_isochrone\`" 'From one point' Ratio
crowded_source small-buffer 'a circle 1 m wide, of 2,000 vertices' "SELECT ST_Buffer('POINT(5 5)'::geometry, 0.5, 500) AS geom"
crowded_source dense-cloud '4,000 points in a square 1 m wide' \
    'SELECT ST_Collect(ST_Point(4.5 + random(), 4.5 + random())) AS geom FROM generate_series(1, 4000)'
