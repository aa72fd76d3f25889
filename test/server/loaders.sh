# shellcheck shell=bash disable=SC2154
# The sample gives the same clusters however it is loaded, and the manual's recipes for road tables
# give the right speeds.

# clusters PLACES ROADS SRID: each cluster's names, for the places within 10 km of the road.
clusters() {
    sql -c "SELECT string_agg(name, ', ' ORDER BY name) FROM (
                SELECT p.name,
                    hw_cluster_id(ST_Transform(p.geom, $3), ST_Transform(r.geom, $3), 10) OVER () AS id
                FROM $1 p JOIN $2 r
                    ON ST_DWithin(ST_Transform(p.geom, 32618), ST_Transform(r.geom, 32618), 10000)
            ) s GROUP BY id ORDER BY 1" 2>&1
}

# from_csv TABLE OGR2OGR_ARGUMENT...
from_csv() {
    ogr2ogr "${@:2}" "$root/examples/ottawa-montreal/$1.csv" -a_srs EPSG:4326 -select name \
        -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat
}

database=(-f PostgreSQL -lco GEOMETRY_NAME=geom "PG:dbname=$PGDATABASE")
for table in places roads; do
    from_csv $table -nln "csv_$table" "${database[@]}"
    from_csv $table -f GeoJSON "$table.geojson"
    ogr2ogr -nln "geojson_$table" "${database[@]}" "$table.geojson"
    # Loaders often add a Z, and make every geometry a multi-geometry.
    from_csv $table -f GPKG -dim XYZ -nlt PROMOTE_TO_MULTI "$table.gpkg"
    ogr2ogr -nln "geopackage_$table" "${database[@]}" "$table.gpkg"
    from_csv $table -f 'ESRI Shapefile' -lco ENCODING=UTF-8 "$table.shp"
    shp2pgsql -s 4326 "$table.shp" "shapefile_$table" 2>shp2pgsql.log | sql >/dev/null
done

expected=$(clusters places roads 32618)
succeeds 'the sample has several clusters' test "$(wc -l <<<"$expected")" -gt 2
for format in csv geojson geopackage shapefile; do
    for srid in 32618 4326; do
        same "$format in SRID $srid" "$expected" "$(clusters "${format}_places" "${format}_roads" $srid)"
    done
done

# The recipes of docs/road-tables.md, as they stand there, on a map of awkward cases. Each way runs
# east for 0.01°, and the nth is at latitude n / 10.
ways=(
    'highway=residential'
    'cycleway=lane highway=primary'
    'highway=track tracktype=grade1'
    'highway=primary oneway=yes'
    'highway=primary oneway=-1'
    'highway=primary maxspeed=30_mph'
    'highway=primary maxspeed=none'
    'highway=primary maxspeed=0'
    'highway=primary bridge=yes maxspeed=60'
    'highway=primary access=no motorcar=yes'
    'highway=primary access=no'
    'highway=service access=private'
    'highway=track motor_vehicle=agricultural;forestry'
    'highway=footway'
    'highway=steps'
    'highway=cycleway maxspeed=25'
    'railway=subway'
    'railway=rail'
)
# The first two are on the railway, at its ends. The others must not become stops: a metro's on it,
# and one that is 1 km away.
stations=('0 1.8 railway=station' '0.01 1.8 railway=halt' '0.004 1.8 railway=station station=subway'
    '0.005 1.8 railway=station subway=yes' '0.006 1.81 railway=station')

tags() {
    local tag
    for tag; do
        printf '<tag k="%s" v="%s"/>' "${tag%%=*}" "${tag#*=}" | sed 's/_mph/ mph/'
    done
}

awkward_map() {
    local n words
    echo '<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">'
    for ((n = 1; n <= ${#ways[@]}; n++)); do
        echo "<node id=\"$((2 * n))\" lon=\"0\" lat=\"$((n / 10)).$((n % 10))\"/>"
        echo "<node id=\"$((2 * n + 1))\" lon=\"0.01\" lat=\"$((n / 10)).$((n % 10))\"/>"
    done
    for n in "${!stations[@]}"; do
        read -ra words <<<"${stations[n]}"
        echo "<node id=\"$((100 + n))\" lon=\"${words[0]}\" lat=\"${words[1]}\">$(tags "${words[@]:2}")</node>"
    done
    for ((n = 1; n <= ${#ways[@]}; n++)); do
        read -ra words <<<"${ways[n - 1]}"
        echo "<way id=\"$n\"><nd ref=\"$((2 * n))\"/><nd ref=\"$((2 * n + 1))\"/>$(tags "${words[@]}")</way>"
    done
    echo '</osm>'
}

# speeds NETWORK_TABLE: for each way, the speed in km/h of the trip from end to end. Walking is 3.
speeds() {
    sql -c "SELECT string_agg(round(ST_Distance(a::geography, b::geography) / hw_travel_time(a, b, net) * 60 / 1000)::text,
                              ' ' ORDER BY n)
            FROM $1, generate_series(1, ${#ways[@]}) n, ST_Point(0, n / 10.0, 4326) a, ST_Point(0.01, n / 10.0, 4326) b" 2>&1
}

# shellcheck source=../docs/page.sh
source "$root/test/docs/page.sh"
awkward_map >made-up.osm
split_page "$root/docs/road-tables.md" "$PWD" >session.sql
sql -f session.sql >session.log 2>&1 || true
same 'the recipes for road tables run' '' "$(grep -E 'ERROR|WARNING' session.log || true)"

same 'osm2pgsql: speeds by class, with no path, closed road or metro' \
    '30 70 12 70 70 70 70 70 70 70 3 3 3 3 3 3 3 100' "$(speeds osm2pgsql_network)"
same 'osm2pgrouting: the same, with no railway' \
    '30 70 12 70 70 70 70 70 70 70 3 3 3 3 3 3 3 3' "$(speeds pgrouting_network)"
same 'osm2pgrouting without tags: no path, but closed roads, and a street with a cycle lane is a road' \
    '30 30 12 70 70 70 70 70 70 70 70 15 12 3 3 3 3 3' "$(speeds untagged_network)"
gives 'only the stations of the railway are stops' '0.000 0.010' \
    "SELECT string_agg(round(ST_X(geom)::numeric, 3)::text, ' ' ORDER BY ST_X(geom))
     FROM osm2pgsql_network, hw_network_parts(net) WHERE access = 'stops' AND speed IS NULL"
for table in osm2pgsql_roads pgrouting_roads; do
    gives "$table: limits in mph and km/h, and a bridge" $'48.28|anywhere\n60.00|junctions' \
        "SELECT round(maxspeed::numeric, 2), access FROM $table WHERE maxspeed IS NOT NULL ORDER BY 1"
done

# The tables of osm2pgrouting 3 differ in these names. The page's blocks that read them are run again.
sql -c 'CREATE TABLE networks_of_2 AS SELECT p.net AS tagged, u.net AS untagged FROM pgrouting_network p, untagged_network u' \
    -c 'DROP VIEW way_lines' -c 'DROP TABLE pgrouting_roads, pgrouting_network, untagged_network' \
    -c 'ALTER TABLE ways RENAME the_geom TO geom' -c 'ALTER TABLE ways RENAME gid TO id' \
    -c 'ALTER TABLE osm_ways RENAME the_geom TO geom'
sed -n '/^DO /,/^SELECT source/p' session.sql | sed '$d' | sql >/dev/null
gives 'osm2pgrouting 3 gives the same networks' t \
    'SELECT p.net = tagged AND u.net = untagged FROM networks_of_2, pgrouting_network p, untagged_network u'
