# shellcheck shell=bash disable=SC2034,SC2154
# Ten times the input, for hw_hull and for preparing a road; and the memory that a place takes.

preparing_streets() {
    table "SELECT ST_Collect(geom) AS road FROM streets($1)"
    measure "SELECT hw_travel_time('POINT(0 0)', 'POINT(3000 3000)', road, 10) FROM $data"
}

# family NAME WORK GENERATOR
family() {
    local clusters
    wanted "$1" || return 0
    tenfold "$n" hull_of "$3(#)" 'axis(2)'
    clusters=$(sql -c "SELECT max(id) + 1 FROM
        (SELECT hw_cluster_id(part.geom, 'LINESTRING(-1e9 0, 1e9 0)', 7) OVER ()
         FROM $data d, ST_Dump(d.geom) part) s (id)")
    row "$2" "$(count "$n")" "$(count "$clusters")" "${grown[@]}"
}

# bytes_per_place NAME WORK POINTS ROAD
bytes_per_place() {
    local sent
    wanted "$1" || return 0
    collected "$3" "$4"
    measure "SELECT geometry_send(geom) IS NULL FROM $data"
    sent=$bytes
    measure_hull
    row "$2" "$((bytes / n))" "$((sent / n))" "$(((bytes - sent) / n))"
}

few=$((n / 100))
section growth 'As the job grows' 'What grows' n "${growth_columns[@]}"
grow straight-places 'places, beside a straight road' "$n" hull_of 'uniform(#)' 'straight(2)'
grow straight-road "vertices of a straight road, beside $(count $few) places" $((n / 2)) \
    hull_of "uniform($few)" 'straight(#)'
grow winding-places "places, beside a winding road of $(count $few) vertices" "$n" \
    hull_of 'valley(#)' "winding($few)"
grow winding-road "vertices of a winding road, beside $(count $few) places" $((n / 10)) \
    hull_of "valley($few)" 'winding(#)'
grow streets 'vertices of towns and country roads, prepared for speed 10' "$n" preparing_streets

section memory 'Bytes for each place' "$(count "$n") places" "\`hw_hull\`" "The input, and PostGIS's sending of it" \
    "hwhull's own"
bytes_per_place bytes-straight 'a straight road' "uniform($n)" 'straight(2)'
bytes_per_place bytes-winding 'a winding road' "valley($n)" "winding($few)"

section families 'Hard cases on a straight road' Places n Clusters "${growth_columns[@]}"
family separate 'all apart' separate
family geometric 'at heights that grow geometrically' geometric
family staircase 'a falling staircase, then a tall point' staircase
family convex 'in convex position' convex
family chain-right 'a chain that merges to the right' chain_right
family chain-left 'a chain that merges to the left' chain_left
