# shellcheck shell=bash disable=SC2154
# Logical replication keeps a table of networks up to date, though it has no key and only one side has
# images. It adds none.

# shellcheck source=../lib/servers.sh
source "$root/test/server/lib/servers.sh"

tables='CREATE TABLE network (net hw_network); CREATE TABLE nested (nets hw_network[], name text)'
create_server publisher
start_server publisher 5434 -c wal_level=logical
publish() {
    sql -p 5434 -d postgres -c 'SET client_min_messages = warning' "$@"
}
publish -c 'CREATE EXTENSION hwhull CASCADE' -c "$tables" -f - <<'SQL'
ALTER TABLE network REPLICA IDENTITY FULL;
ALTER TABLE nested REPLICA IDENTITY FULL;
CREATE VIEW road AS SELECT ST_MakeLine(ST_Point(i * 3, i % 2 * 4) ORDER BY i) AS geom FROM generate_series(0, 3000) i;
CREATE PUBLICATION networks FOR TABLE network, nested;
SQL
sql -c 'DROP TABLE IF EXISTS network' -c "$tables" 2>/dev/null

# The road is 15,000 long.
contents="SELECT ARRAY(SELECT round(hw_travel_time('POINT(0 0)', 'POINT(9000 0)', net)) FROM network ORDER BY 1),
                 ARRAY(SELECT name || cardinality(nets) FROM nested)"
images='SELECT count(*) FROM network WHERE pg_column_size(net) > length(net::text)'

# arrives NAME CONTENTS
arrives() {
    local deadline=$((SECONDS + 60))
    until [[ $(sql -c "$contents") == "$2" ]] || ((SECONDS > deadline)); do
        sleep 0.1
    done
    gives "$1" "$2" "$contents"
}

for binary in false true; do
    publish -c 'INSERT INTO network SELECT hw_network_agg(geom, 5) FROM road' \
        -c 'INSERT INTO network SELECT hw_network_agg(geom, 10) FROM road' \
        -c "INSERT INTO nested SELECT array_agg(net), 'first' FROM network"
    same 'the publisher has images' 2 "$(publish -c "$images")"
    sql -c 'SET client_min_messages = warning' -c "CREATE SUBSCRIPTION networks
        CONNECTION 'host=$PGHOST port=5434 dbname=postgres user=$PGUSER' PUBLICATION networks WITH (binary = $binary)"
    arrives "the first rows arrive, with binary = $binary" '{1500,3000}|{first2}'
    gives 'with no image' 0 "$images"

    publish -c 'UPDATE network SET net = (SELECT hw_network_agg(geom, 3) FROM road)
                WHERE net = (SELECT hw_network(geom, 5) FROM road)' -c "UPDATE nested SET name = 'second'"
    arrives 'an update arrives' '{1500,5000}|{second2}'
    gives 'with no image' 0 "$images"

    sql -c 'UPDATE network SET net = hw_prepare(net)'
    publish -c 'DELETE FROM network WHERE net = (SELECT hw_network(geom, 10) FROM road)' -c 'DELETE FROM nested'
    arrives 'a row that the subscriber has prepared is still found' '{5000}|{}'

    publish -c 'DELETE FROM network'
    arrives 'and so is the last' '{}|{}'
    sql -c 'SET client_min_messages = warning' -c 'DROP SUBSCRIPTION networks'
done
