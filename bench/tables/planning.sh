# shellcheck shell=bash disable=SC2034,SC2154
# Routes and links on each extract, as a stored network with real speeds and ids. The places are random buildings.

# In metres, and metres a minute.
link_places=100 link_length=1000 link_speed=1000 link_candidates=$((n / 1000))
route_rows='' link_rows=''

# planning_on WATER QUERY, which gives geom, kmh and access.
planning_on() {
    local network places candidates trips path saved setup
    table "SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access, id) AS net
           FROM (SELECT *, row_number() OVER () FROM ($2) l) l (geom, kmh, access, id) /* $name */"
    network=$data
    table "SELECT ST_Collect(centre) AS places
           FROM (SELECT centre FROM extract_buildings ORDER BY random() LIMIT $link_places) b /* $name */"
    places=$data
    # From a random vertex of the roads to a random one of those within the length.
    table "WITH vertices AS MATERIALIZED (SELECT (ST_DumpPoints(geom)).geom FROM extract_lines WHERE access = 'anywhere'),
               starts AS MATERIALIZED (
                   SELECT geom FROM vertices, generate_series(0, $link_candidates / (SELECT count(*) FROM vertices))
                   ORDER BY random() LIMIT $link_candidates)
           SELECT ST_MakeLine(a.geom, (SELECT geom FROM vertices b WHERE ST_DWithin(a.geom, b.geom, $link_length)
                                       ORDER BY random() LIMIT 1)) AS link
           FROM starts a /* $name */"
    candidates=$data
    table "SELECT a.geom AS a, b.geom AS b FROM $places, ST_Dump(places) a, ST_Dump(places) b WHERE a.path < b.path
           ORDER BY random() LIMIT $link_candidates"
    trips=$data

    setup="DO 'BEGIN PERFORM hw_travel_time(a, b, net) FROM (TABLE $trips LIMIT 1) t, $network; END'"
    measure "SELECT count(*) FROM (TABLE $trips LIMIT 1) t, $network, hw_route(a, b, net)" \
        "SELECT count(hw_path(a, b, net)) FROM $trips, $network" \
        "SELECT count(geom) FROM $trips, $network, hw_route(a, b, net)"
    local first=$seconds
    reading 2
    path=$seconds
    reading 3
    route_rows+=$(cells "$name" "$1" "$(ms "$path")" "$(took)" "$(ratio_to "$path")" "$(failed || count "$answer")" \
        "$(ms "$first")")$'\n'

    measure "SELECT count(hw_time_saved(places, net, link, $link_speed)) FROM $places, $network, $candidates"
    expect "$link_candidates"
    saved=("$(took)" "$(ratio_to "$y")")
    measure "SELECT count(*) FROM $places, $network, hw_best_links(places, net, $link_speed, $link_length, 3)"
    expect 3
    link_rows+=$(cells "$name" "$1" "${saved[@]}" "$(took)" "$(ratio_to "$y")" "$(mb "$bytes")")$'\n'
}

section=planning
dry_and_wet planning_on

section planning "$(count "$link_candidates") routes between buildings" Region Water "\`hw_path\`" "\`hw_route\`" Ratio Legs \
    "A session's first route"
print_rows "$route_rows"
section planning "Links of up to 1 km at 60 km/h, among $link_places buildings" Region Water \
    "\`hw_time_saved\` of $(count "$link_candidates")" 'Ratio to Y' "\`hw_best_links\`, the first 3" 'Ratio to Y' Memory
print_rows "$link_rows"
