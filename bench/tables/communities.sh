# shellcheck shell=bash disable=SC2034,SC2154
# How well the communities of each extract agree with what its mappers drew, and what they cost.

dbscan_metres=75
dbscan_neighbours=5
agreements='' costs=''

# score METHOD CALL: groups the buildings of the extract $name by that window function.
score() {
    runs=1 setup="SET statement_timeout = '1h'" measure "SELECT score('${name//\'/\'\'}', '$1', '$2')"
}

# agreement METHOD CALL
agreement() {
    local scores
    score "$@"
    read -ra scores < <(sql -v name="$name" -v method="$1" <<<"
        SELECT coalesce(round(max(by_settlement)::numeric, 2)::text, '-'),
            coalesce(round(max(by_village)::numeric, 2)::text, '-')
        FROM scores WHERE (region, method) = (:'name', :'method')")
    agreements+=$(cells "$name" "$1" "$(failed || count "$answer")" "${scores[@]}" "$(took)")$'\n'
}

# communities_on METHOD AGGREGATE CONDITION, over the table "lines".
communities_on() {
    sql -c "SET statement_timeout = '1h'" -c 'DROP TABLE IF EXISTS network' \
        -c "CREATE TABLE network AS SELECT $2 AS net FROM lines WHERE $3"
    agreement "$1" 'hw_community_id(geom, (SELECT net FROM network))'
}

section=communities
sql -f "$here/agreement.sql"
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted "$name" || continue
    sql -c 'DROP SCHEMA IF EXISTS osm CASCADE'
    "$here/../examples/osm/load" "$file"
    sql -f "$here/../examples/osm/roads.sql" -f "$here/labelled.sql"

    communities_on 'all roads' 'hw_network_agg(geom, 10)' "access <> 'stops'"
    of_communities=$seconds
    agreement "\`hw_cluster_id\`, all roads" 'hw_cluster_id(geom, (SELECT net FROM network))'
    costs+=$(cells "$name" "$(ms "$of_communities")" "$(took)" "$(calc %.1f "$of_communities / $seconds")")$'\n'
    communities_on 'main roads' 'hw_network_agg(geom, 10)' "access <> 'stops' AND kmh > 55"
    for walk in 5 3; do
        communities_on "real speeds, walking at $walk km/h" "hw_network_agg(geom, kmh, $walk, access)" true
    done
    agreement "\`ST_ClusterDBSCAN\`" "ST_ClusterDBSCAN(geom, $dbscan_metres, $dbscan_neighbours)"
done

section communities 'Agreement with OpenStreetMap' Region Method Groups 'By settlement' 'By village' Time
print_rows "$agreements"
section communities 'Mean agreement' Method 'Over the regions and both labels'
print_rows "$(sql -c "SELECT format('| %s | %s |', method, round(avg(score)::numeric, 3))
                      FROM scores, unnest(ARRAY[by_settlement, by_village]) score GROUP BY method ORDER BY method")"
section communities 'The cost of communities' Region "\`hw_community_id\`" "\`hw_cluster_id\`" Ratio
print_rows "$costs"
