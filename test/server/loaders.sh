# shellcheck shell=bash disable=SC2154
# The sample gives the same clusters however it is loaded.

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
