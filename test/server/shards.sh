# shellcheck shell=bash disable=SC2154
# The hull of per-shard hulls, fetched from two more servers through postgres_fdw, is the hull of all.

# Every second place goes to each shard, so that neither has the true clusters by itself.
hulls="SELECT kind, hw_hull_agg(ST_Transform(p.geom, ST_SRID(road)), road, 10) AS geom, road
       FROM places p JOIN roads r ON ST_DWithin(p.geom, r.geom, 10000), LATERAL (VALUES
           ('straight', ST_GeomFromText('LINESTRING(300000 5020000, 700000 5050000)', 32618)),
           ('bent', r.geom),
           ('lonlat', ST_Transform(r.geom, 4326))) k (kind, road)
       GROUP BY kind, road"

sql -c 'CREATE EXTENSION postgres_fdw' -c "CREATE TABLE whole AS $hulls"

# Each shard prints the folder of its socket, and lives until its input is closed.
for shard in 0 1; do
    mkfifo "input$shard" "output$shard"
    "$root/scripts/with-server" --installed "$HW_SERVER_DIR/install" sh -c 'printenv PGHOST; cat' \
        <"input$shard" >"output$shard" &
done
exec 3>input0 4>input1 5<output0 6<output1
trap 'exec 3>&- 4>&-; wait' EXIT

for shard in 0 1; do
    read -r -u $((5 + shard)) host
    "$root/examples/load" -h "$host" -d hwhull
    sql -h "$host" -d hwhull -c "DELETE FROM places WHERE id % 2 <> $shard" -c "CREATE VIEW hulls AS $hulls"
    sql <<SQL
CREATE SERVER shard$shard FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '$host', dbname 'hwhull');
CREATE USER MAPPING FOR CURRENT_USER SERVER shard$shard OPTIONS (user '$PGUSER');
CREATE SCHEMA shard$shard;
IMPORT FOREIGN SCHEMA public LIMIT TO (hulls) FROM SERVER shard$shard INTO shard$shard;
SQL
done

sql <<'SQL'
CREATE TABLE parts AS TABLE shard0.hulls UNION ALL TABLE shard1.hulls;
CREATE TABLE joined AS SELECT kind, hw_hull_agg(geom, road, 10) AS geom FROM parts GROUP BY kind, road;

-- Whether each lies within that many metres of the other.
CREATE FUNCTION alike(a geometry, b geometry, metres float8) RETURNS boolean
RETURN ST_Covers(ST_Buffer(ST_Transform(a, 32618), metres), ST_Buffer(ST_Transform(b, 32618), 1e-3))
   AND ST_Covers(ST_Buffer(ST_Transform(b, 32618), metres), ST_Buffer(ST_Transform(a, 32618), 1e-3));
SQL

gives 'no shard has the whole hull' '6|0' \
    'SELECT count(*), count(*) FILTER (WHERE alike(p.geom, w.geom, 100)) FROM parts p JOIN whole w USING (kind)'
# On the bent road the default tolerance is about 20 m.
while read -r kind metres; do
    gives "the hull of the shards' hulls, $kind" t \
        "SELECT alike(j.geom, w.geom, $metres) FROM joined j JOIN whole w USING (kind) WHERE kind = '$kind'"
done <<<$'straight 0.01\nbent 20\nlonlat 20'
