# shellcheck shell=bash disable=SC2154
# pg_upgrade carries over every kind of object with a constant call in it, though spatial_ref_sys is empty
# while it declares them. No value from that time is kept. Both servers run the same PostgreSQL.

# shellcheck source=../lib/servers.sh
source "$root/test/server/lib/servers.sh"

create_server old
create_server new
start_server old 5435
export PGPORT=5435 PGDATABASE=postgres
sql -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION hwhull CASCADE' -f - <<'SQL'
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +R=1737400'), (990002, '+proj=tmerc');
CREATE TABLE network AS
SELECT hw_network_agg(ST_SetSRID(ST_MakeLine(ST_Point(i / 1e3, i % 2 / 1e3), ST_Point((i + 1) / 1e3, (i + 1) % 2 / 1e3)), 4326), 5) AS net
FROM generate_series(0, 999) i;
SQL

# In degrees on two ellipsoids, in grads, on the moon, and in two planes, at a place that is no latitude.
srids=(4326 4258 4807 990001 990002 2056)
for srid in "${srids[@]}"; do
    y=47
    ((srid != 990002 && srid != 2056)) || y=147
    a="'SRID=$srid;POINT(9 $y)'" b="'SRID=$srid;POINT(9.1 $y.01)'"
    net="hw_network('SRID=$srid;LINESTRING(9 $y,9.1 $y)', 500, 80)"
    time="hw_travel_time($a, $b, $net)"
    sql <<SQL
CREATE DOMAIN late_$srid AS float8 DEFAULT $time CHECK (VALUE >= $time);
CREATE TABLE t_$srid (
    x float8 CHECK (x < 1e6 * $time),
    by_default float8 DEFAULT $time,
    in_domain late_$srid,
    total float8 GENERATED ALWAYS AS (x + $time) STORED,
    reach geometry GENERATED ALWAYS AS (hw_isochrone($a, $net, 10)) STORED,
    region geometry GENERATED ALWAYS AS (hw_useful_region(ST_Collect($a::geometry, $b), 3)) STORED,
    prepared hw_network GENERATED ALWAYS AS (hw_prepare($net)) STORED,
    EXCLUDE ((x - $time) WITH =)
);
CREATE INDEX by_time_$srid ON t_$srid ((x * $time)) WHERE x < 1e6 * $time;
CREATE STATISTICS of_time_$srid ON (x * $time) FROM t_$srid;
INSERT INTO t_$srid VALUES (1);
ALTER TABLE t_$srid ADD added float8 DEFAULT $time;
CREATE MATERIALIZED VIEW m_$srid AS SELECT $time AS time;

CREATE TABLE p_$srid (x float8) PARTITION BY RANGE ((x * $time));
CREATE TABLE low_$srid PARTITION OF p_$srid FOR VALUES FROM (0) TO (2 * $time);
CREATE TABLE high_$srid PARTITION OF p_$srid DEFAULT;
CREATE INDEX ON p_$srid ((x + $time));
INSERT INTO p_$srid VALUES (1.9), (2.1);
SQL
    cat >>answers.sql <<SQL
INSERT INTO t_$srid VALUES (2);
INSERT INTO p_$srid VALUES (1.9), (2.1);
SELECT x, by_default, in_domain, total, added, md5(reach::text), md5(region::text), md5(prepared::text), time
FROM t_$srid, m_$srid ORDER BY x;
SELECT tableoid::regclass, x FROM p_$srid ORDER BY x;
SELECT array_agg(x) FROM t_$srid WHERE x * $time <= 2 * $time AND x < 1e6 * $time;
SELECT pg_stat_get_xact_numscans('by_time_$srid'::regclass) > 0;
SQL
done

answers() {
    sql -c BEGIN -c 'SET enable_seqscan = off' -f answers.sql \
        -c "SELECT hw_travel_time('SRID=4326;POINT(0 0)', 'SRID=4326;POINT(1 0)', net) FROM network" 2>&1
}

before=$(answers) || same 'the old server answers' '' "$before"
same 'it uses every index' "${#srids[@]}" "$(grep -cx t <<<"$before")"
same 'and both partitions' $((4 * ${#srids[@]})) "$(grep -cE '^(low_[0-9]+\|1.9|high_[0-9]+\|2.1)$' <<<"$before")"
declared=$(pg_dump --schema-only | grep -v '^[\]')
stop_server

# pg_ctl starts the postgres that lies beside it.
for program in "$(pg_config --bindir)"/{initdb,pg_*,psql,vacuumdb}; do
    [[ -e $server_programs/${program##*/} ]] || ln -s "$program" "$server_programs"
done
cp --remove-destination "$(pg_config --bindir)/pg_ctl" "$server_programs"
succeeds 'pg_upgrade finishes' env -u PGOPTIONS "${as_owner[@]}" pg_upgrade --username="$PGUSER" \
    --socketdir="$PGHOST" --old-bindir="$server_programs" --new-bindir="$server_programs" \
    --old-datadir=old --new-datadir=new

start_server new 5435
same 'all is declared as it was' "$declared" "$(pg_dump --schema-only | grep -v '^[\]')"
same 'old rows and new ones have the same values' "$before" "$(answers)"
gives 'a network keeps its image' t 'SELECT pg_column_size(net) > length(net::text) FROM network'
gives 'an SRID with no row is refused again' 'ERROR:  22023' \
    "SELECT hw_useful_region('SRID=990003;MULTIPOINT(0 0, 1 1)', 3)"
