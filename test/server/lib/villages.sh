# shellcheck shell=bash
# extract LON LAT FEATURE...: prints a made-up OpenStreetMap extract of two villages, of 16 and 25 houses,
# 2 km apart along a road. Positions are in metres from LON, LAT. It has only the features named:
#   roads, buildings, places, rail, stations, firehouse, island
#   river     runs north and south through the second village, with 10 houses to its west
#   bypass    keeps the road 500 m south of that village
#   plank     is a footbridge over the river, among the houses
#   lanes     makes the roads residential
#   outpost   adds a third village, of 36 houses and with no name, 40 km to the east
#   country   adds a place named Isle of Mühle
#   shrunk    leaves the first village 9 houses
#   deserted  leaves the second village 4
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
            if (features ~ /places/ && name) node(x + 40, 60, tag("place", "village") tag("name", name))
        }
        BEGIN {
            print "<?xml version=\"1.0\" encoding=\"UTF-8\"?><osm version=\"0.6\">"
            village(0, features ~ /shrunk/ ? 3 : 4, "Mühle &amp; Co")
            village(2000, features ~ /deserted/ ? 2 : 5, "L&apos;Anse")
            if (features ~ /outpost/) village(40000, 6, "")
            if (features ~ /country/) node(1000, 200, tag("place", "country") tag("name", "Isle of Mühle"))
            if (features ~ /roads/) {
                bend = node(1000, -20)
                way(node(-300, 0) bend tag("highway", features ~ /lanes/ ? "residential" : "primary"))
                way(bend node(2500, features ~ /bypass/ ? -750 : 0) tag("highway", features ~ /lanes/ ? "residential" : "secondary"))
            }
            if (features ~ /rail/) way(node(-300, -90) node(2500, -90) tag("railway", "rail"))
            for (x = 0; x <= 2000 && features ~ /stations/; x += 2000) node(x, -90, tag("railway", "station"))
            if (features ~ /firehouse/) node(-200, 0, tag("amenity", "fire_station"))
            if (features ~ /river/) way(node(2043, -3000) node(2043, 3000) tag("waterway", "river") tag("width", 6))
            if (features ~ /plank/) way(node(2037, 60) node(2049, 60) tag("highway", "footway") tag("bridge", "yes"))
            if (features ~ /island/) {
                corner = node(-400, -200)
                way(corner node(2600, -200) node(2600, 300) node(-400, 300) corner tag("natural", "coastline"))
            }
            print ways "</osm>"
        }'
}
