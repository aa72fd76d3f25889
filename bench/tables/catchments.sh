# shellcheck shell=bash disable=SC2034,SC2154
# Catchments on each extract, as a stored network with real speeds. The facilities are random buildings.

# The bounds are the box of all buildings, and this much more on each side.
catchment_margin=1000

# catchments_on WATER QUERY, which gives geom, kmh and access.
catchments_on() {
    local network facilities found=()
    table "SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access) AS net FROM ($2) l (geom, kmh, access) /* $name */"
    network=$data
    for facilities in 20 1000; do
        table "SELECT ST_Collect(centre) AS sites, (SELECT ST_Expand(buildings, $catchment_margin) FROM extract) AS bounds
               FROM (SELECT centre FROM extract_buildings ORDER BY random() LIMIT $facilities) b /* $name */"
        setup="DO 'BEGIN PERFORM hw_travel_time(site, site, net) FROM $data, $network, ST_GeometryN(sites, 1) site; END'" \
            measure "SELECT sum(ST_NPoints(geom)) FROM $data, $network, hw_catchments(sites, net, bounds)"
        found+=("$(took)" "$(ratio_to "$y")" "$(failed || count "$answer")")
    done
    catchment_rows+=$(cells "$name" "$1" "${found[@]}")$'\n'
}

section=catchments catchment_rows=''
dry_and_wet catchments_on

section catchments 'Catchments, at the default tolerance' Region Water '20 facilities' 'Ratio to Y' Vertices \
    '1,000 facilities' 'Ratio to Y' Vertices
print_rows "$catchment_rows"
