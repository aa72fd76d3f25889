# shellcheck shell=bash disable=SC2034,SC2154
# What is hard for the general engine, and what it refuses.

# hard_case NAME WORK POINTS ROAD SPEED
hard_case() {
    wanted "$1" || return 0
    measure_y
    collected "$3" "$4"
    measure_hull "$5"
    row "$2" "$5" "$(took)" "$(ratio_to "$y")" "$(mb "$bytes")"
}

useless_road() {
    collected "facing($1)" "$one_bend"
    measure "SELECT hw_is_useful(geom, road, 7) FROM $data"
    expect false
}

# along_side_roads GAP SIDES BEND: no side road helps between the ends, so the time is that of the ride.
along_side_roads() {
    table "SELECT ST_Collect(main, side_roads(main, $few, $1, $2)) AS road, ST_StartPoint(main) AS a,
               ST_EndPoint(main) AS b, ST_Length(main) AS length FROM main_road($3) main"
    measure "SELECT abs(hw_travel_time(a, b, road, 10) - length / 10) < 1e-6 FROM $data"
    expect true
}

# side_case NAME WORK GAP SIDES BEND
side_case() {
    local touching
    wanted "$1" || return 0
    along_side_roads 0 "$4" "$5"
    touching=$seconds
    along_side_roads "${@:3}"
    row "$2" "$(took)" "$(ms "$touching")" "$(ratio_to "$touching" %.1f)"
}

# refusal NAME WORK ROAD SPEED
refusal() {
    wanted "$1" || return 0
    table "SELECT $3 AS road"
    setup="SET statement_timeout = '1 min'" \
        measure "SELECT hw_travel_time('POINT(0 0)', 'POINT(9e5 0)', road, $4) FROM $data"
    row "$2" "$(failed || printf 'answered after ')$(took)" "$(mb "$bytes")"
}

few=$((n / 1000)) vertices=$((n / 100))
far_bend="'LINESTRING(-1e7 0, 1e7 0, 2e7 1e6)'::geometry"
one_bend="'LINESTRING(-1e5 0, 100 0, 1e5 1e3)'::geometry"

section hard 'Hard cases on real roads' Case Speed "\`hw_hull\`" 'Ratio to Y' Memory
hard_case long-road "$(count $few) places, a winding road of $(count "$n / 5") vertices" "valley($few)" \
    "winding($((n / 5)))" 7
hard_case slow-road "$(count $few) places, a rough road of $(count "$vertices / 2") vertices" "valley($few)" \
    "rough($((vertices / 2)))" 1.05
hard_case thin-band "$(count "$n / 10") places within 10 m of a winding road" "verge($((n / 10)))" \
    "winding($vertices)" 7
hard_case long-band "$(count "$n") places within 10 m of it" "verge($n)" "winding($vertices)" 7
hard_case bent-chain "$(count "2 * $few") places that merge in a chain, a bent road" \
    "chain_right($((2 * few)))" "$far_bend" 7
hard_case grid "20 places, a grid of $((few / 20 + 2)) streets each way" 'uniform(20)' "grid($((few / 20 + 2)))" 7
hard_case loose-roads "$((few / 3 + 1)) places, $(count $few) unconnected roads" "uniform($((few / 3 + 1)))" \
    "loose($few)" 7

section hard-growth 'As the hard cases grow' 'What grows' n "${growth_columns[@]}"
grow chain-growth 'places that merge in a chain, a bent road' $((20 * few)) hull_of 'chain_right(#)' "$far_bend"
grow grid-growth 'junctions of a street grid, with 20 places' $((25 * few)) \
    hull_of 'uniform(20)' 'grid(sqrt(#)::int)'
grow loose-growth 'unconnected roads that each cross as many others, with a place for every three' \
    $((10 * few)) hull_of 'uniform(# / 3)' 'loose(#, 3e4 * sqrt(1000.0 / #))'
grow useful-growth "places for \`hw_is_useful\`, whose walks cross a bent road and never ride" $((10 * few)) \
    useless_road

section side-roads 'Side roads that miss the road' "$(count $few) side roads" "\`hw_travel_time\`" \
    'If they touch' Ratio
side_case short 'that stop 1 mm short' 0.001 1 0
side_case far-short 'that stop 1 m short' 1 1 0
side_case both-sides '1 mm short, on both sides' 0.001 2 0
side_case bent-short '1 mm short, on both sides of a bent road' 0.001 2 100
side_case overshoot 'that overshoot by 1 mm' -0.001 1 0

section refusals 'Past a limit' Highway "\`hw_travel_time\`" Memory
refusal many-vertices "$(count "5 * $n") vertices" "ST_Segmentize($far_bend, 3e7 / (5 * $n))" 7
refusal many-crossings 'a grid with 25,000,000 crossings' 'grid(5000)' 7
refusal slow-streets "$(count "$n") vertices of streets, at speed 1.2" \
    "(SELECT ST_Collect(geom) FROM streets($n))" 1.2
refusal many-walks "a rough road of $(count "$n / 5") vertices, at speed 1.001" "rough($((n / 5)))" 1.001
