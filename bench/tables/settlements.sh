# shellcheck shell=bash disable=SC2034,SC2154
# Settlements beside DBSCAN's, judged by what each extract's mappers drew; and their cost as the buildings grow.

# drawing_time METHOD TABLE: prints milliseconds, and leaves the settlements in that table.
drawing_time() {
    setup="TRUNCATE $2; SET statement_timeout = '1h'" measure "SELECT draw_$1() IS NULL"
    ! failed || {
        echo "bench/run: the settlements of $name were $answer" >&2
        exit 1
    }
    awk "BEGIN { print 1000 * $seconds }"
}

# score FORM, which is centre or footprint, for the extract $name.
score() {
    local ours peer
    sql -c 'TRUNCATE inputs' -c "INSERT INTO inputs SELECT position, $1 FROM extract_buildings" -c 'VACUUM ANALYZE inputs'
    ours=$(drawing_time ours our_settlements)
    peer=$(drawing_time peer peer_settlements)
    sql -v name="$name" -v form="$1" <<<"
        SET statement_timeout = '1h';
        INSERT INTO scores (region, drawn_as, measure, ours, peer)
        SELECT :'name', :'form', * FROM (SELECT * FROM settlement_scores() UNION ALL VALUES ('time', $ours, $peer)) s"
}

# print_scores TABLE FORM
print_scores() {
    section "$1" "Settlements of ${2}s: grouping and names" Region Agreement "The peer's" Ratio \
        'Wrong names' "The peer's" Ratio 'Addresses in a named settlement' 'Of all' Share
    print_rows "$(sql -c "SELECT score_rows('$2', 'agreement', 'wrong names', 'named')")"
    section "$1" "Settlements of ${2}s: outlines and time" Region Overlap "The peer's" Ratio \
        Vertices "The peer's" Ratio 'Time, in ms' "The peer's" Ratio
    print_rows "$(sql -c "SELECT score_rows('$2', 'overlap', 'vertices', 'time')")"
}

# settlements_of FORM HOUSES_TO_A_VILLAGE SIZE, where # stands for the size.
settlements_of() {
    table "SELECT ${1}s AS geom, places, road FROM built_up($3, ${2//\#/$3})"
    measure "SELECT count(*) FROM $data d, hw_settlements(d.geom, hw_network(road, 10), settlement_gap(), places)"
}

sql -f "$here/settlements.sql"
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    for form in centre footprint; do
        section=${form}s wanted "$name" || continue
        use_extract "$file"
        score $form
    done
done
print_scores centres centre
print_scores footprints footprint

section settlement-growth 'As the buildings grow' "\`hw_settlements\` of" n "${growth_columns[@]}"
grow village-centres 'centres, in villages of 250' "$n" settlements_of centre 250
grow village-footprints 'footprints, in villages of 250' "$n" settlements_of footprint 250
grow city-centres 'centres, in one city' "$n" settlements_of centre '#'
grow city-footprints 'footprints, in one city' "$n" settlements_of footprint '#'
