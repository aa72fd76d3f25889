# shellcheck shell=bash disable=SC2154
# Every function gives the answer of the plain call in every shape of query, in the plane and on the globe.
# It does so too with a cache so small that nearly every release frees a highway.

for srid in 3857 4326; do
    for size in 512MB 64kB; do
        createdb --template=sample "shapes_${srid}_$size"
        PGOPTIONS+=" -c hwhull.cache_size=$size" \
            sql -d "shapes_${srid}_$size" -v srid=$srid -v shapes= -f "$root/test/server/lib/matrix.sql" |
            sed -E "s/^(ok|FAIL) .*/&, cache of $size/"
    done
done
