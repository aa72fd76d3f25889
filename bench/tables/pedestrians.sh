# shellcheck shell=bash disable=SC2034,SC2154
# Walks on each extract's paths at 80 m a minute, and at several speeds off them, beside pgRouting's on the paths alone.

walks=$((n / 1000))

# walk_at SPEED WATER, which is yes or no.
walk_at() {
    local built figures
    setup='TRUNCATE on_foot' runs=1 measure "WITH s AS (
        INSERT INTO on_foot SELECT hw_network_agg(geom, 80, $1, access)
        FROM (TABLE extract_paths UNION ALL SELECT geom, 'barrier' FROM extract_water WHERE '$2') l RETURNING 1) TABLE s"
    built=("$(took)" "$(mb "$bytes")")
    read -ra figures < <(sql -c "
        SELECT count(*), round(percentile_disc(0.5) WITHIN GROUP (ORDER BY ratio), 3),
            round(percentile_disc(0.1) WITHIN GROUP (ORDER BY ratio), 3),
            round(percentile_disc(0.9) WITHIN GROUP (ORDER BY ratio), 3),
            round(100 * avg((ratio BETWEEN 0.9 AND 1.1)::int)) || '%'
        FROM (SELECT (hw_travel_time(a, b, net) / minutes)::numeric FROM walks, on_foot OFFSET 0) w (ratio)")
    row "$name" "$1" "$2" "${figures[@]}" "${built[@]}"
}

section pedestrians "The time of a walk, over pgRouting's on the paths" Region 'Speed off the paths' Water Walks Median \
    'Tenth percentile' Ninetieth 'Within 10%' 'Building the network' Memory
for file in ${extracts:+"$extracts"/*.osm.pbf}; do
    name=$(basename "$file" .osm.pbf)
    wanted "$name" || continue
    use_extract "$file"
    sql -v seed="$seed" -v walks=$walks -f "$here/walks.sql" \
        -c 'DROP TABLE IF EXISTS on_foot' -c 'CREATE TABLE on_foot (net hw_network)' >/dev/null
    for off_path in 80 40 30; do walk_at $off_path no; done
    walk_at 40 yes
done
