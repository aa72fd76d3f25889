# shellcheck shell=bash disable=SC2034,SC2154
# Hulls on each extract's stored network, with real speeds, its ferries and all its water.

shore_routes=200 settlement_gap=125
shore_hulls='' shore_clusters=''

hull_beside_water() {
    local results
    sql -c 'DROP TABLE IF EXISTS villages, shore_hull' -c 'CREATE TABLE shore_hull (hull geometry)' \
        -c "CREATE TABLE villages AS SELECT ST_Collect(ST_PointOnSurface(s.geom)) AS points
            FROM extract, wet, hw_settlements(buildings, net, $settlement_gap) s"
    setup='TRUNCATE shore_hull' \
        measure 'WITH h AS (INSERT INTO shore_hull SELECT hw_hull(points, net) FROM villages, wet RETURNING 1) TABLE h'
    results=$(sql -v routes=$shore_routes -v seed="$seed" -f "$here/shore_report.sql") || results=failed
    # shellcheck disable=SC2086
    shore_hulls+=$(cells "$name" "$(took)" "$(ratio_to "$y")" "$(mb "$bytes")" $results)$'\n'
}

clusters_beside_water() {
    measure 'SELECT max(id) + 1 FROM (SELECT hw_cluster_id(centre, net) OVER () FROM extract_buildings, wet) s (id)'
    shore_clusters+=$(cells "$name" "$(count "$(sql -c 'SELECT count(*) FROM extract_buildings')")" \
        "$(failed || count "$answer")" "$(took)" "$(ratio_to "$y")" "$(mb "$bytes")")$'\n'
}

for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    section=shore-hulls wanted "$name" || section=shore-clusters wanted "$name" || continue
    measure_y
    use_extract "$file"
    store_lines wet "TABLE extract_lines UNION ALL TABLE extract_ferries UNION ALL SELECT geom, NULL, 'barrier' FROM extract_water"
    ! failed || continue
    ! section=shore-hulls wanted "$name" || hull_beside_water
    ! section=shore-clusters wanted "$name" || clusters_beside_water
done

section shore-hulls 'A hull of settlements beside water' Region "\`hw_hull\`" 'Ratio to Y' Memory Settlements Valid \
    'Water in it, m²' "Of $shore_routes routes, leave it"
print_rows "$shore_hulls"
section shore-clusters 'Clusters of buildings beside water' Region Buildings Clusters "\`hw_cluster_id\`" 'Ratio to Y' Memory
print_rows "$shore_clusters"
