# shellcheck shell=bash disable=SC2154
# The largest input works, and what is past a limit is refused at once, under caps on memory and time.

sql -f "$root/bench/data.sql" -f "$root/bench/streets.sql" -f - <<'SQL'
CREATE PROCEDURE cap_memory(megabytes bigint) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('COPY (SELECT WHERE false) TO PROGRAM %L',
                   format('prlimit --pid %s --data=%s', pg_backend_pid(), megabytes << 20));
END
$$;

CREATE TABLE long AS SELECT winding(200000) AS road, ST_Collect(point) AS geom FROM valley(1000) point;
-- Streets that are hardly faster than walking, so that most corners are cut.
CREATE TABLE slow_streets AS SELECT ST_Collect(geom) AS road FROM streets(600000);
CREATE TABLE too_long AS SELECT winding(2000001) AS road;
SQL

# capped NAME MEGABYTES SECONDS EXPECTED QUERY
capped() {
    gives "$1" "$4" "CALL cap_memory($2)" "SET statement_timeout = '$3 s'" "$5"
}

refused() {
    capped "$1 is refused" 500 5 'ERROR:  54000' "SELECT $2"
}

capped 'a hull on a road of 200,000 vertices' 2000 120 't|t' \
    'SELECT ST_IsValid(hull), (SELECT bool_and(ST_Intersects(hull, p.geom)) FROM ST_Dump(l.geom) p)
     FROM long l, hw_hull(geom, road, 7) hull'
capped 'a route along it' 2000 120 t \
    'SELECT time BETWEEN ST_Distance(a, b) / 7 AND ST_Length(road) / 7 * (1 + 1e-9)
     FROM long, ST_StartPoint(road) a, ST_EndPoint(road) b, hw_travel_time(a, b, road, 7) time'

points="'MULTIPOINT(0 4, 20 4, 40 4)'" straight="'LINESTRING(-50 0, 90 0)'"
refused 'a road of over two million vertices' "hw_hull($points, road, 7) FROM too_long"
refused 'a route on such a road' "hw_path('POINT(0 4)', 'POINT(9e5 4)', road, 7) FROM too_long"
refused 'a region at too low a speed' "hw_travel_time('POINT(0 4)', 'POINT(9e3 4)', road, 1.2) FROM slow_streets"
refused 'deep nesting' \
    "hw_hull((repeat('GEOMETRYCOLLECTION(', 150) || 'POINT(0 1)' || repeat(')', 150))::geometry, $straight, 7)"
refused 'too fine a hull' "hw_hull($points, 'LINESTRING(-10 0, 20 -2, 50 0)', 7, tolerance => 1e-300)"
refused 'too fine a walking region' \
    "hw_walking_region($points, $straight, 7, ST_MakeEnvelope(-50, -50, 90, 50), tolerance => 1e-300)"
refused 'too fine a useful region' "hw_useful_region($points, 7, 2000000000)"
refused 'the whole globe' \
    "hw_hull('SRID=4326;MULTIPOINT(0 1, 120 1, -120 1, 0 89)', 'SRID=4326;LINESTRING(0 0, 1 0)', 7)"

# Seventy lines of a million vertices make an array of 1.1 GB. They are too far apart to walk.
rows="SELECT count(DISTINCT id) FROM (
          SELECT hw_cluster_id(ST_Translate(line, 10 * i, 0), 'LINESTRING(0 0, 1000 0)', 7) OVER ()
          FROM ST_Segmentize('LINESTRING(0 1, 1 1)'::geometry, 1e-6) line, generate_series(1, 70) i) s (id)"
capped 'an allocation of over 1 GB' 12000 240 70 "$rows"

same 'running out of memory is an error that the session survives' 'ERROR: 53200 12' "$(
    psql -XAtq -v VERBOSITY=sqlstate -c 'CALL cap_memory(500)' -c "$rows" \
        -c "SELECT round(ST_Area(hw_hull($points, $straight, 5 / 3.0)))" 2>&1 | xargs)"
