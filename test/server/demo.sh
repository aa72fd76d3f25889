# shellcheck shell=bash disable=SC2154
# The demo works, with its own sample and with made-up OpenStreetMap extracts.

# Outlines may move within the tolerance, and names with them.
contents() {
    grep -oE '<g [^>]*><circle [^>]*>|>[^<]+</text>' "$1"
}

succeeds 'the demo runs' "$root/scripts/demo" map.svg
same "the README's map is current" "$(contents map.svg)" "$(contents "$root/docs/figures/demo.svg")"

# extract LON LAT FEATURE...: two villages of 16 and 25 houses, 2 km apart, with these of roads,
# buildings, places, hamlets, rail and stations. Positions are in metres from LON, LAT.
extract() {
    awk -v lon="$1" -v lat="$2" -v features="${*:3}" '
        function node(x, y, tags) {
            x = lon + x / 111320 / cos(lat / 57.3)
            printf "<node id=\"%d\" lon=\"%.7f\" lat=\"%.7f\">%s</node>\n",
                ++nodes, (x > 180 ? x - 360 : x), lat + y / 111320, tags
            return "<nd ref=\"" nodes "\"/>"
        }
        function tag(key, value) { return "<tag k=\"" key "\" v=\"" value "\"/>" }
        function way(inside) { ways = ways "<way id=\"" ++count "\">" inside "</way>\n" }
        function village(x, side, name,    i, east, north, corner) {
            for (i = 0; i < side * side && features ~ /buildings/; i++) {
                east = x + 25 * (i % side) + i % 3
                north = 20 + 25 * int(i / side) + i % 2
                corner = node(east, north)
                way(corner node(east + 9, north) node(east, north + 9) corner tag("building", "house"))
            }
            if (features ~ /places/) node(x + 40, 60, tag("place", "village") tag("name", name))
            for (i = 1; i < side && features ~ /hamlets/; i++)
                node(x + 30 * i, 65 + i, tag("place", "hamlet") tag("name", name " " i))
        }
        BEGIN {
            print "<?xml version=\"1.0\" encoding=\"UTF-8\"?><osm version=\"0.6\">"
            village(0, 4, "Mühle &amp; Co")
            village(2000, 5, "L&apos;Anse")
            if (features ~ /roads/) {
                bend = node(1000, -20)
                way(node(-300, 0) bend tag("highway", "primary"))
                way(bend node(2500, 0) tag("highway", "residential"))
            }
            if (features ~ /rail/) way(node(-300, -90) node(2500, -90) tag("railway", "rail"))
            for (x = 0; x <= 2000 && features ~ /stations/; x += 2000) node(x, -90, tag("railway", "station"))
            print ways "</osm>"
        }'
}

# What the demo does once it has a server. Prints its remarks, each name with its size, and its status.
demo() {
    local status=0
    rm -f region.svg
    sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA IF EXISTS osm, layers, svg CASCADE' \
        -c 'DROP FUNCTION IF EXISTS flat'
    "$root/examples/osm/demo" "$1" "it's here" "$PWD/region.svg" >printed 2>&1 || status=$?
    awk -F ' *[|] *' '/^ +[0-9]+ [|]/ { print $2 ": " $3 } /^(It|There|[a-z]+[.]osm) ?/' printed
    echo "status $status"
}

villages=$'L\'Anse: 25\nMühle & Co: 16\nstatus 0'

extract 9.5 47 roads buildings places rail stations >'a region.osm'
succeeds 'it runs on an extract' "$root/scripts/demo" 'a region.osm' 'out/a map.svg'
same 'its map has the names and the credit' 3 \
    "$(grep -cE ">(Mühle &amp; Co|L'Anse|© OpenStreetMap contributors.*)</text>" 'out/a map.svg')"
same 'its GeoPackage has the layers' \
    'communities Multi Polygon 2 frontages Multi Line String 2 members Point 41 roads Line String 3' \
    "$(ogrinfo -so 'out/a map.gpkg' communities frontages members roads |
        sed -nE 's/^(Layer name|Geometry|Feature Count): //p' | xargs)"

same 'in the north' "$villages" "$(demo 'a region.osm')"
gives 'with speeds and access' $'anywhere|2\nstops|3' 'SELECT access, count(*) FROM osm.roads GROUP BY 1 ORDER BY 1'

extract -58 -34 roads buildings places rail >south.osm
same 'in the south, with a railway but no station' \
    $'Its railways have no station, so they are left out.\n'"$villages" "$(demo south.osm)"

extract 179.99 -17 roads buildings places >seam.osm
same 'across the antimeridian' "$villages" "$(demo seam.osm)"
same 'the map is of the region alone' 1 "$(grep -c '>200 m</text>' region.svg)"

extract 9.5 47 roads buildings >nameless.osm
same 'with no names' $'community 1: 25\ncommunity 0: 16\nstatus 0' "$(demo nameless.osm)"

extract 9.5 47 roads places hamlets >places.osm
same 'with no buildings' $'It has no buildings, so its named places are used.\nL\'Anse: 5\nMühle & Co: 4\nstatus 0' \
    "$(demo places.osm)"

extract 9.5 47 roads places >few.osm
same 'with too few places' 'It has no buildings, so its named places are used.
There is no community: the named places are too few, or too far apart.
status 0' "$(demo few.osm)"

extract 9.5 47 roads >bare.osm
same 'with nothing to group' $'bare.osm has no buildings, and no named places to use instead.\nstatus 1' \
    "$(demo bare.osm)"

extract 9.5 47 buildings places rail stations >roadless.osm
same 'with no roads' $'roadless.osm has no roads.\nstatus 1' "$(demo roadless.osm)"

same 'a missing file' $'There is no file none.osm.pbf to read.\nstatus 1' \
    "$("$root/scripts/demo" none.osm.pbf 2>&1 || echo "status $?")"
