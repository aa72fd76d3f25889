# shellcheck shell=bash disable=SC2154
# Every function gives the answer of the plain call in every shape of query, in the plane and on the globe.

for srid in 3857 4326; do
    createdb --template=sample "shapes_$srid"
    sql -d "shapes_$srid" -v srid=$srid -v shapes= -f "$root/test/server/lib/matrix.sql"
done
