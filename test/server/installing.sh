# shellcheck shell=bash disable=SC2154
# Installing and updating give the same catalog entries, whatever a user has made beforehand.

createdb bare
export PGDATABASE=bare

sql -c 'CREATE SCHEMA "Geo Stuff"' -c 'CREATE EXTENSION postgis SCHEMA "Geo Stuff"'
cat >clutter.sql <<'SQL'
\set gis '"Geo Stuff"'
CREATE TABLE geometry (x integer);
CREATE TABLE pg_temp.geometry (x integer);
CREATE TABLE public.pg_extension (x integer);
CREATE DOMAIN public.text AS integer;
CREATE DOMAIN public.float8 AS integer;
CREATE DOMAIN public.internal AS integer;

-- Each is a closer match than what pg_catalog offers, and fails if it is called.
CREATE FUNCTION public.format(pg_catalog.text, regnamespace) RETURNS pg_catalog.text RETURN 1 / 0;
CREATE FUNCTION :gis.format(pg_catalog.text, pg_catalog.text) RETURNS pg_catalog.text RETURN 1 / 0;
CREATE FUNCTION public.replace(pg_catalog.text, varchar, pg_catalog.text) RETURNS pg_catalog.text RETURN 1 / 0;
CREATE FUNCTION public.less(integer[], integer[]) RETURNS boolean RETURN 1 / 0 = 0;
CREATE OPERATOR public.< (FUNCTION = public.less, LEFTARG = integer[], RIGHTARG = integer[]);
SQL
# Every function that takes no network gets two namesakes: over geography beside it, and over the same types beside PostGIS.
sql -d installing >>clutter.sql <<'SQL'
SELECT DISTINCT format('CREATE FUNCTION %s.%I(%s) RETURNS integer AS %L LANGUAGE internal;', schema, proname,
                       replace(oidvectortypes(proargtypes), 'geometry', ':gis.' || type), 'int4pl')
FROM pg_proc, (VALUES ('public', 'geography'), (':gis', 'geometry')) v (schema, type)
WHERE probin = '$libdir/hwhull' AND oidvectortypes(proargtypes) ~ 'geometry'
    AND oidvectortypes(proargtypes) !~ 'hw_network'
UNION ALL
SELECT DISTINCT format('CREATE FUNCTION public.%I(boolean) RETURNS integer RETURN 0;', proname)
FROM pg_proc WHERE proname LIKE 'hw\_%';
SQL

# catalog_after PSQL_ARGUMENT...: in a transaction that is never committed.
catalog_after() {
    sql -c BEGIN "$@" -f "$root/test/server/lib/catalog.sql" 2>&1
}

create=(-c 'CREATE EXTENSION hwhull')
update=(-c 'ALTER EXTENSION hwhull UPDATE')
fresh=$(catalog_after "${create[@]}") || same 'the catalog can be read' '' "$fresh"
same 'the listing has every function' \
    "$(sql -d installing -c "SELECT count(*) FROM pg_proc WHERE proname LIKE 'hw\_%'")" \
    "$(grep -c '^function ' <<<"$fresh")"
same 'and shows a change to one' 1 "$(diff <(echo "$fresh") <(catalog_after "${create[@]}" \
    -c 'ALTER FUNCTION hw_hull_agg_finalfn(internal) COST 7') | grep -c '^>')"
same "an install among a user's objects" "$fresh" "$(catalog_after -f clutter.sql "${create[@]}")"
gives 'it leaves the search_path as it was' 'public, other' BEGIN 'SET search_path = public, other' \
    'CREATE EXTENSION hwhull' 'SHOW search_path'

for version in $(sql -c "SELECT version FROM pg_available_extension_versions
                         JOIN pg_available_extensions USING (name)
                         WHERE name = 'hwhull' AND version <> default_version"); do
    create_old=(-c "CREATE EXTENSION hwhull VERSION '$version'")
    same "an update from $version" "$fresh" "$(catalog_after "${create_old[@]}" "${update[@]}")"
    same "an update from $version among a user's objects" "$fresh" \
        "$(catalog_after "${create_old[@]}" -f clutter.sql "${update[@]}")"
    same "an update from $version after a move" "$fresh" "$(catalog_after -c 'CREATE SCHEMA hw' \
        -c "CREATE EXTENSION hwhull VERSION '$version' SCHEMA hw" -c 'ALTER EXTENSION hwhull SET SCHEMA public' \
        "${update[@]}")"
done

gives "a user's function of the very same signature is not replaced" 'ERROR:  42723' BEGIN \
    "CREATE FUNCTION hw_hull_agg_finalfn(internal) RETURNS integer AS 'int4pl' LANGUAGE internal" \
    'CREATE EXTENSION hwhull'
gives "0.1.0 over a user's type warns when updated, and refuses calls" $'WARNING:  01000\nERROR:  42804' BEGIN \
    "CREATE TYPE geometry AS ENUM ('flat')" "CREATE EXTENSION hwhull VERSION '0.1.0'" \
    'ALTER EXTENSION hwhull UPDATE' "SELECT hw_useful_region('flat', 2)"

postgis_is() {
    echo "BEGIN; UPDATE pg_extension SET extversion = '$1' WHERE extname = 'postgis'"
}

same 'too old a PostGIS is named' 'ERROR:  hwhull needs PostGIS 3.1 or later, not 3.0.11' \
    "$(sql -v VERBOSITY=terse -c "$(postgis_is 3.0.11)" "${create[@]}" 2>&1)"
gives 'by an update too' 'ERROR:  55000' "$(postgis_is 2.5.5)" "CREATE EXTENSION hwhull VERSION '0.1.0'" \
    'ALTER EXTENSION hwhull UPDATE'
for version in 3.1.0 3.10.0dev 4.0.0; do
    gives "PostGIS $version will do" t "$(postgis_is $version)" 'CREATE EXTENSION hwhull' 'SELECT true'
done
