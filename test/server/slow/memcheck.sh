# shellcheck shell=bash disable=SC2154
# Under Valgrind, the matrix of query shapes touches no memory that is freed or out of bounds. The same
# check finds the use after free of release 0.1.0.

# shellcheck source=../lib/releases.sh
source "$root/test/server/lib/releases.sh"

# PostGIS is installed beforehand, and both libraries are loaded once for all backends, to save minutes.
# PostgreSQL itself writes uninitialised padding, so only addresses are checked. The cache is small,
# so that highways are both found in it and freed from it.
cat >under-valgrind <<'SH'
#!/bin/sh
echo 'CREATE EXTENSION postgis' | "$1" --single -D data template1 >/dev/null
exec valgrind --quiet --undef-value-errors=no --leak-check=no --read-inline-info=no \
    --suppressions="${0%/*}/suppressions" "$@" \
    -c shared_preload_libraries=postgis-3,hwhull -c autovacuum=off -c hwhull.cache_size=64kB
SH
cat >suppressions <<'SUPPRESSIONS'
{
    PostgreSQL's cache of regular expressions calls memmove, which Valgrind takes for memcpy
    Memcheck:Overlap
    fun:__memcpy_chk
    fun:RE_compile_and_cache
}
SUPPRESSIONS
chmod a+rx . under-valgrind suppressions

# The matrix calls only what a release has, but its data needs something in the place of a network.
# shellcheck disable=SC2016
no_networks='CREATE DOMAIN hw_network AS bytea;
    CREATE FUNCTION add_line(hw_network, geometry, numeric, numeric, text) RETURNS hw_network RETURN $1;
    CREATE AGGREGATE hw_network_agg(geometry, numeric, numeric, text) (STYPE = hw_network, SFUNC = add_line)'

# matrix DESTDIR SRID SHAPES [SETUP]: prints the matrix's lines, and leaves what Valgrind said in the file "reports".
matrix() {
    rm -f reports
    # shellcheck disable=SC2016
    HW_SERVER_WRAPPER=$PWD/under-valgrind "$root/scripts/with-server" --installed "$1" bash -c '
        psql -XAtq -v ON_ERROR_STOP=1 -v srid="$1" -v shapes="$2" -c "$3" -f "$0"
        status=$?
        sed -nE "s/^==[0-9]+== //p" "$HW_SERVER_DIR/log" >reports
        exit $status' "$root/test/server/lib/matrix.sql" "$2" "$3" "${4-}"
}

for srid in 3857 4326; do
    matrix "$HW_SERVER_DIR/install" $srid '' || echo "FAIL SRID $srid: the matrix ended early"
    reported=$(head -n 60 reports)
    same "SRID $srid: Valgrind reports nothing" '' "$reported"
done

install_release 0.1.0 "$PWD/0.1.0"
matrix "$PWD/0.1.0" 3857 '^ORDER BY$' "$no_networks" >printed 2>&1 || true
same 'on 0.1.0 it reports a read of freed memory by an ordered aggregate' $'Invalid read\nhwhull_agg_final\nfree\'d' \
    "$(sed "/free'd/q" reports | grep -oE "^Invalid read|hwhull_agg_final|free'd$")"
