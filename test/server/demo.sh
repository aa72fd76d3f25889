# shellcheck shell=bash disable=SC2154
# The demo works, with its own sample and with made-up OpenStreetMap extracts.

# Outlines may move within the tolerance, and names with them.
contents() {
    grep -oE '<g [^>]*><circle [^>]*>|>[^<]+</text>' "$1"
}

succeeds 'the demo runs' "$root/scripts/demo" map.svg
same "the README's map is current" "$(contents map.svg)" "$(contents "$root/docs/figures/demo.svg")"

# shellcheck source=lib/villages.sh
source "$root/test/server/lib/villages.sh"

# demo FILE [NAME]: what the demo does once it has a server. Prints its remarks, each settlement's name
# with its buildings, and its status.
demo() {
    local status=0
    rm -f region.svg region.gpkg
    sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA IF EXISTS osm, layers, svg CASCADE'
    "$root/examples/osm/demo" "$1" "${2:-"it's here"}" "$PWD/region.svg" >printed 2>&1 || status=$?
    awk -F ' *[|] *' '/^ +[0-9]+ [|]/ { print $2 ": " $3 } /^(It|There|Skipped|psql|[a-z]+[.]osm)/' printed
    echo "status $status"
}

# words MAP: the words of a map, which must be well-formed XML.
words() {
    python3 -c 'import sys, xml.etree.ElementTree as tree
print(*sorted({text.text for text in tree.parse(sys.argv[1]).iterfind(".//{*}text")}), sep="\n")' "$1"
}

# shows NAME MAP WORDS...: the map has each of these.
shows() {
    same "$1" '' "$(printf '%s\n' "${@:3}" | grep -vFxf <(words "$2") || true)"
}

# layers GEOPACKAGE: each layer's name, type and number of features.
layers() {
    ogrinfo -so "$1" settlements hull communities frontages members roads |
        sed -nE 's/^(Layer name|Geometry|Feature Count): //p' | paste -d ' ' - - -
}

# Read back from the GeoPackage into the schema package, the layers are valid and lie in one another as
# they should, and no part is a degree wide.
layers_hold() {
    sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA IF EXISTS package CASCADE' -c 'CREATE SCHEMA package'
    ogr2ogr -f PostgreSQL PG:active_schema=package region.gpkg
    gives "$1" 't|t|t|t' "SELECT
        (SELECT bool_and(ST_Covers(s.geom, m.geom)) FROM package.members m JOIN package.settlements s USING (settlement_id)),
        (SELECT bool_and(ST_Covers(c.geom, s.geom)) FROM package.settlements s JOIN package.communities c USING (community_id)),
        (SELECT bool_and(ST_Covers(h.geom, s.geom)) FROM package.settlements s, package.hull h),
        (SELECT bool_and(ST_IsValid(l.geom) AND ST_XMax(p.geom) - ST_XMin(p.geom) < 1 AND ST_XMax(p.geom) <= 180)
         FROM (SELECT geom FROM package.settlements UNION ALL SELECT geom FROM package.hull
               UNION ALL SELECT geom FROM package.communities UNION ALL SELECT geom FROM package.frontages
               UNION ALL SELECT geom FROM package.roads) l, ST_Dump(l.geom) p)"
}

villages=$'L\'Anse: 25\nMühle & Co: 16\nstatus 0'

extract 9.5 47 roads buildings places rail stations >region.osm
gzip <region.osm >$'z\xfcrich west-latest.osm.gz'
succeeds 'it runs on an extract with a Latin-1 name' "$root/scripts/demo" $'z\xfcrich west-latest.osm.gz' $'out/a m\xe4p.svg'
shows 'its map has a title, names, a legend, a scale and the credit' $'out/a m\xe4p.svg' 'Settlements of Zürich west' \
    'Mühle & Co' "L'Anse" '10 to 49' 'Railway' '500 m' '2 settlements in 2 clusters, with 41 of the 41 buildings.' \
    '© OpenStreetMap contributors, under the Open Database License.'
cp $'out/a m\xe4p.gpkg' copy.gpkg
same 'its GeoPackage has the layers' 'settlements Multi Polygon 2
hull Multi Polygon 1
communities Multi Polygon 2
frontages Multi Line String 2
members Point 41
roads Line String 3' "$(layers copy.gpkg)"
same 'and they have their columns' 'settlement_id name buildings hectares community_id
community_id name members core band settlements
community_id name
community_id name in_core settlement_id
class kmh access maxspeed' "$(for layer in settlements communities frontages members roads; do
    ogrinfo -so copy.gpkg $layer | sed -nE 's/^([a-z_]+): .*/\1/p' | xargs
done)"

same 'in the north' "$villages" "$(demo region.osm)"
layers_hold 'its layers fit together'
# The houses span 86 by 85 m and 111 by 110 m. An outline covers them, and adds a margin of under 40 m.
gives 'the hectares are those of the villages' $'t\nt' "SELECT hectares BETWEEN (side / 100.0) ^ 2 * 0.9 AND ((side + 80) / 100.0) ^ 2
    FROM layers.settlements JOIN (VALUES (16, 85), (25, 110)) v (buildings, side) USING (buildings)"
gives 'each village is a community' $'Mühle & Co|16|16|1|t\nL\'Anse|25|25|1|t' \
    'SELECT name, members, core, settlements, band < 30 FROM layers.communities ORDER BY members'

extract -58 -34 roads buildings places rail island >south.osm
same 'in the south, with a railway but no station' \
    $'Its railways have no station, so they are left out.\n'"$villages" "$(demo south.osm)"
shows 'an island has sea round it' region.svg Water

# The date line runs through the first village, and through four of its houses.
extract 179.99972 -17 roads buildings places island >seam.osm
same 'across the date line' "$villages" "$(demo seam.osm)"
layers_hold 'no layer goes round the globe'
gives 'the village, its community and the hull have a part on each side' $'-180|180\n-180|180\n-180|180' \
    'SELECT ST_XMin(geom), ST_XMax(geom) FROM (SELECT geom FROM package.settlements WHERE buildings = 16
        UNION ALL SELECT geom FROM package.communities WHERE members = 16 UNION ALL SELECT geom FROM package.hull) g'
shows 'the map is of the region alone' region.svg '500 m' 'Mühle & Co' Water

extract 9.5 47 roads buildings places outpost country >wide.osm
same 'in a wide region' $'(no name): 36\n'"$villages" "$(demo wide.osm isle-of-mühle)"
shows 'the title is spelt as on the map, and a nameless village goes by the nearest name' region.svg \
    'Settlements of Isle of Mühle' "(near L'Anse)"
same 'each village has a close-up, with a dot for each house' '36 25 16' \
    "$(grep '^<path stroke=.*h0' region.svg | awk -F h0 '{ print NF - 1 }' | xargs)"

extract 9.5 47 roads bypass buildings places river >river.osm
same 'a river parts a village' $'Mühle & Co: 16\n(no name): 15\nL\'Anse: 10\nstatus 0' "$(demo river.osm)"
gives 'and no outline holds a square metre of it' t 'SELECT sum(ST_Area(ST_Intersection(s.geom, w.geom)::geography)) < 1
    FROM layers.settlements s, osm.water w'
extract 9.5 47 roads bypass buildings places river plank >plank.osm
same 'a footbridge joins it again' "$villages" "$(demo plank.osm)"

extract 9.5 47 roads buildings >nameless.osm
same 'with no names' $'(no name): 25\n(no name): 16\nstatus 0' "$(demo nameless.osm $'<a\tb> \\ :c')"
shows 'any name makes a title' region.svg 'Settlements of <a b> \ :c'

extract 9.5 47 roads lanes buildings places >lanes.osm
same 'with no main roads' $'It has no main roads, so every route on land is a walk.\n'"$villages" "$(demo lanes.osm)"
gives 'the villages are one community' "L'Anse|41|25|2||25" \
    'SELECT name, members, core, settlements, band, (SELECT count(*) FROM layers.members WHERE in_core) FROM layers.communities'

extract 9.5 47 roads buildings places shrunk >one.osm
same 'with one settlement' $'L\'Anse: 25\nstatus 0' "$(demo one.osm)"
shows 'the other houses stand apart' region.svg '1 settlement in 1 cluster, with 25 of the 34 buildings.'

extract 9.5 47 roads buildings places shrunk deserted >none.osm
same 'with none' $'There is no settlement: the buildings are too few, or too far apart.\nstatus 0' "$(demo none.osm)"
same 'the layers are there all the same' '0 0 0 0 13 2' "$(layers region.gpkg | awk '{ print $NF }' | xargs)"

extract 9.5 47 roads places >places.osm
same 'with no buildings' $'It has no buildings, so its named places are used.\nMühle & Co: 0\nL\'Anse: 0\nstatus 0' \
    "$(demo places.osm)"
shows 'the places are on the map' region.svg 'Mühle & Co' "L'Anse" 'A named place'

extract 9.5 47 roads >bare.osm
same 'with nothing to group' $'bare.osm has no buildings, and no named places to use instead.\nstatus 1' \
    "$(demo bare.osm)"

extract 9.5 47 buildings places rail stations >roadless.osm
same 'with no roads' $'roadless.osm has no roads.\nstatus 1' "$(demo roadless.osm)"

: >empty.osm
same 'with a file that the loader refuses' $'empty.osm is empty.\nstatus 1' "$(demo empty.osm)"
same 'a missing file' $'There is no file none.osm.pbf to read.\nstatus 1' \
    "$("$root/scripts/demo" none.osm.pbf 2>&1 || echo "status $?")"
