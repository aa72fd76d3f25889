# shellcheck shell=bash disable=SC2034,SC2154
# Many places, against what PostGIS does with as many.

# against WORK PEER PEER_SECONDS, for the last measurement.
against() {
    row "$1" "$(took)" "$2" "$(ms "$3")" "$(ratio_to "$3" %.3f)"
}

road="'LINESTRING(-1e6 3e5, 2e6 7e5)'" many=$(count "$n")
section places 'Many places' Work hwhull 'For comparison' 'Its time' Ratio
if wanted hull; then
    measure_y
    collected "uniform($n)" 'straight(2)'
    measure_hull
    against "\`hw_hull\`, $many points" "\`ST_ConvexHull\`, which is Y" "$y"
fi
if wanted agg; then
    table "SELECT geom FROM uniform($n) geom"
    measure "SELECT ST_ConvexHull(ST_Collect(geom)) IS NULL FROM $data"
    peer=$seconds
    measure "SELECT hw_hull_agg(geom, $road, 7) IS NULL FROM $data"
    against "\`hw_hull_agg\`, $many rows" "\`ST_ConvexHull(ST_Collect)\`" "$peer"
fi
if wanted parallel; then
    table "SELECT geom FROM uniform($n) geom"
    measure "SELECT hw_hull_agg(geom, $road, 7) IS NULL FROM $data"
    peer=$seconds
    setup='SET max_parallel_workers_per_gather = 1' \
        measure "SELECT hw_hull_agg(geom, $road, 7) IS NULL FROM $data"
    against "\`hw_hull_agg\`, one parallel worker" 'no worker' "$peer"
fi
if wanted cluster-id; then
    table "SELECT geom FROM uniform($n) geom"
    measure "SELECT max(id) FROM
             (SELECT ST_ClusterDBSCAN(geom, 5e5 / sqrt($n), 1) OVER () FROM $data) s (id)"
    peer=$seconds
    measure "SELECT max(id) FROM (SELECT hw_cluster_id(geom, $road, 7) OVER () FROM $data) s (id)"
    against "\`hw_cluster_id\`, $many rows" "\`ST_ClusterDBSCAN\`" "$peer"
fi
if wanted strip; then
    measure_y
    table "SELECT geom FROM strip($n) geom"
    measure "SELECT max(id) + 1 FROM
             (SELECT hw_cluster_id(geom, 'LINESTRING(-1e9 0, 1e9 0)', 7) OVER () FROM $data) s (id)"
    against "\`hw_cluster_id\`, $many rows in a strip, $(count "$answer") clusters" Y "$y"
fi
if wanted useful-region; then
    measure_y
    collected "uniform($n)" 'straight(2)'
    measure "SELECT hw_useful_region(geom, 7) IS NULL FROM $data"
    against "\`hw_useful_region\`, $many points" Y "$y"
fi
if wanted small-calls; then
    table "SELECT ST_Collect(point) AS geom FROM uniform($n) WITH ORDINALITY u (point, i)
           GROUP BY (i - 1) / 10"
    measure "SELECT count(ST_ConvexHull(geom)) FROM $data"
    peer=$seconds
    measure "SELECT count(hw_hull(geom, $road, 7)) FROM $data"
    against "\`hw_hull\`, $(count "$n / 10") calls of ten points" "\`ST_ConvexHull\`" "$peer"
fi
if wanted winding; then
    measure_y
    collected "valley($n)" "winding($((n / 100)))"
    measure_hull
    against "\`hw_hull\`, $many places, winding road of $(count "$n / 100") vertices" Y "$y"
fi
if wanted travel-time; then
    measure_y
    table "SELECT winding($((n / 100))) AS road"
    road=$data
    table "SELECT valley($((n / 10))) AS a, valley($((n / 10))) AS b"
    measure "SELECT sum(hw_travel_time(a, b, road, 7)) FROM $data, $road"
    against "\`hw_travel_time\`, $(count "$n / 10") calls on that road" Y "$y"
fi
