# shellcheck shell=bash disable=SC2034,SC2154
# What communities cost beyond clusters, with the buildings of each extract as places.

# grouping FUNCTION
grouping() {
    setup="SET statement_timeout = '1h'" measure "SELECT count(DISTINCT id) FROM
        (SELECT $1(centre, (SELECT hw_network(road, 10) FROM extract)) OVER () FROM extract_buildings) s (id)"
}

section communities 'The cost of communities' Region "\`hw_cluster_id\`" "\`hw_community_id\`" Ratio
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted "$name" || continue
    use_extract "$file"
    grouping hw_cluster_id
    of_clusters=$seconds first=$(took)
    grouping hw_community_id
    row "$name" "$first" "$(took)" "$(ratio_to "$of_clusters" %.1f)"
done
