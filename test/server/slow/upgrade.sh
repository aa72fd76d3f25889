# shellcheck shell=bash disable=SC2154
# A database made by each earlier release gives the same answers with this library: before the update,
# after it, and from a dump.

# shellcheck source=../lib/releases.sh
source "$root/test/server/lib/releases.sh"

# Replaces hwhull's files under the running server, as a package manager does.
install_files() {
    find "$HW_SERVER_DIR/install" -type f -name 'hwhull*' -delete
    cp -R "$1/." "$HW_SERVER_DIR/install"
}

mkdir current
env -C "$HW_SERVER_DIR/install" find . -type f -name 'hwhull*' -exec cp --parents -t "$PWD/current" {} +
trap 'install_files current' EXIT

cat >objects.sql <<'SQL'
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +R=1737400');

CREATE TABLE corridors (
    id integer PRIMARY KEY,
    towns geometry,
    road geometry CHECK (hw.hw_is_useful(towns, road, 5 / 3.0)),
    hull geometry GENERATED ALWAYS AS (hw.hw_hull(towns, road, speed => 5 / 3.0)) STORED
);
CREATE FUNCTION crossing(towns geometry, road geometry) RETURNS numeric IMMUTABLE
RETURN round(hw.hw_travel_time(ST_GeometryN(towns, 1), ST_GeometryN(towns, 3), road, 5 / 3.0)::numeric, 3);
CREATE INDEX by_time ON corridors (crossing(towns, road));
CREATE INDEX by_region ON corridors USING gist (hw.hw_useful_region(towns, 5 / 3.0));
INSERT INTO corridors VALUES
    (1, 'MULTIPOINT(0 4, 20 4, 40 4)', 'LINESTRING(-50 0, 90 0)'),
    (2, 'MULTIPOINT(100 4, 120 4, 140 4)', 'LINESTRING(90 0, 120 -2, 150 0)'),
    (3, 'SRID=4326;MULTIPOINT(0 0.04, 0.2 0.04, 0.4 0.04)', 'SRID=4326;LINESTRING(-1 0, 1 0)');

CREATE VIEW routes AS
SELECT id, crossing(towns, road),
    ST_NPoints(ST_Simplify(hw.hw_path(a => ST_GeometryN(towns, 1), b => ST_GeometryN(towns, 3),
                                      highway => road, speed => 5 / 3.0), 1e-3)) AS corners,
    ARRAY(SELECT cluster_id::text || members::text FROM hw.hw_clusters(towns, road, 5 / 3.0)) AS clusters
FROM corridors;

CREATE VIEW regions AS
SELECT round(ST_Area(hw.hw_walking_region(towns, road, 2, ST_Expand(towns, 3),
                                          metric => 'l1', extend => true))) AS walking,
    round(ST_Length(hw.hw_open_edges('MULTIPOINT(0 5, 10 4, 20 5)', road, 2))) AS open,
    round(hw.hw_travel_time('SRID=990001;POINT(0 0)', ST_SetSRID(ST_Point(id, 0), 990001),
                            'SRID=990001;LINESTRING EMPTY', 2)) AS on_the_moon
FROM corridors WHERE id = 1;

CREATE VIEW aggregates AS
SELECT round(ST_Area(hw.hw_hull_agg(p.geom, road, 5 / 3.0))) AS three,
    round(ST_Area(hw.hw_hull_agg(p.geom, road, 5 / 3.0, 'manhattan'))) AS four,
    round(ST_Area(hw.hw_hull_agg(p.geom, road, 5 / 3.0, 'l2', true))) AS five,
    round(ST_Area(hw.hw_hull_agg(p.geom, road, 5 / 3.0, 'l2', false, 0.1))) AS six
FROM corridors, ST_Dump(towns) p WHERE id = 1;

CREATE VIEW ids AS
SELECT id, path[1], hw.hw_cluster_id(p.geom, road, 5 / 3.0) OVER (PARTITION BY id) AS cluster_id
FROM corridors, ST_Dump(towns) p;
CREATE MATERIALIZED VIEW stored_ids AS TABLE ids;

REVOKE EXECUTE ON FUNCTION hw.hw_open_edges FROM PUBLIC;
SQL

# For the releases that have networks. This one is large enough to be stored with an image.
cat >networks.sql <<'SQL'
CREATE TABLE zigzag AS
SELECT hw.hw_network_agg(ST_MakeLine(ST_Point(i * 3, i % 2 * 4), ST_Point(i * 3 + 3, (i + 1) % 2 * 4)), 5) AS net
FROM generate_series(0, 999) i;
CREATE VIEW along AS
SELECT round(hw.hw_travel_time('POINT(0 0)', 'POINT(3000 0)', net)::numeric, 6), md5(net::text) FROM zigzag;
SQL

answers() {
    sql -d "$1" -c "SELECT 'TABLE along' WHERE to_regclass('along') IS NOT NULL" | sql -d "$1" 2>&1
    sql -d "$1" 2>&1 <<'SQL'
SELECT crossing(towns, road), round(ST_Area(hull)) FROM corridors WHERE id = 1;
SELECT * FROM routes ORDER BY id;
TABLE regions;
TABLE aggregates;
SELECT * FROM ids FULL JOIN stored_ids USING (id, path) ORDER BY id, path;
SELECT has_function_privilege('public', 'hw.hw_open_edges(geometry, geometry, float8, boolean)', 'EXECUTE');

-- What is computed for new rows agrees with what is stored, in the column and in both indexes.
BEGIN;
INSERT INTO corridors SELECT -id, towns, road FROM corridors;
SELECT a.id, ST_HausdorffDistance(a.hull, b.hull) < 1e-4 * ST_Length(ST_BoundingDiagonal(a.towns))
FROM corridors a JOIN corridors b ON b.id = -a.id ORDER BY 1;
SET enable_seqscan = off;
SELECT id FROM corridors WHERE crossing(towns, road) = 30.4 ORDER BY id + 0;
SELECT id FROM corridors WHERE hw.hw_useful_region(towns, 5 / 3.0) && 'POINT(120 4)'::geometry ORDER BY id + 0;
SELECT pg_stat_get_xact_numscans('by_time'::regclass) > 0, pg_stat_get_xact_numscans('by_region'::regclass) > 0;
ROLLBACK;
SQL
}

# catalog DATABASE: without the privilege that objects.sql takes away.
catalog() {
    sql -d "$1" -f "$root/test/server/lib/catalog.sql" |
        sed -E '/^function hw.hw_open_edges/s/"proacl": \[[^]]*\]/"proacl": null/'
}

create_database() {
    createdb "$1"
    sql -d "$1" -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION postgis' -c 'CREATE SCHEMA hw' \
        -c 'CREATE EXTENSION hwhull SCHEMA hw'
}

create_database fresh
fresh=$(catalog fresh)

for version in "${!release_commits[@]}"; do
    install_release "$version" "$PWD/$version"
    for script in "$version$(pg_config --sharedir)"/extension/hwhull--*.sql; do
        succeeds "${script##*/} is as it was released" cmp "$script" "$root/sql/${script##*/}"
    done

    install_files "$version"
    create_database "$version"
    sql -d "$version" -f objects.sql
    if [[ $version != 0.1.0 ]]; then
        sql -d "$version" -f networks.sql
        PGDATABASE=$version gives "$version stores an image, and rides 5,000 at speed 5" 't|1000.000000' \
            'SELECT pg_column_size(net) > length(net::text), round FROM zigzag, along'
    fi
    before=$(answers "$version") || same "$version answers" '' "$before"
    same "$version is installed" "$version" "$(catalog "$version" | sed -n '1s/|.*//p')"
    same "$version gives the known example" 1 "$(grep -cx '30.400|12' <<<"$before")"
    same "$version uses both indexes" 't|t' "${before##*$'\n'}"
    pg_dump -d "$version" --file=before.sql

    install_files current
    succeeds "the library has every symbol that $version names" sql -d "$version" \
        -c "SELECT fmgr_c_validator(oid) FROM pg_proc WHERE probin = '\$libdir/hwhull'"
    same "$version answers the same with this library" "$before" "$(answers "$version")"

    succeeds "$version updates" sql -d "$version" -c 'ALTER EXTENSION hwhull UPDATE'
    same "$version answers the same after the update" "$before" "$(answers "$version")"
    same "$version, updated, has the catalog entries of a fresh install" "$fresh" "$(catalog "$version")"
    sql -d "$version" -c "CREATE TABLE net AS SELECT hw.hw_network_agg(road, 5, 3) AS net FROM corridors WHERE id = 1"
    pg_dump -d "$version" --file=after.sql

    for when in before after; do
        createdb "$version $when"
        succeeds "a dump of $version from $when the update restores" sql -d "$version $when" -f $when.sql
        same 'and answers the same' "$before" "$(answers "$version $when")"
    done
    PGDATABASE="$version after" gives 'a network that was stored after the update is in that dump' 10.133 \
        "SELECT round(hw.hw_travel_time('POINT(0 4)', 'POINT(40 4)', net)::numeric, 3) FROM net"
done
