# shellcheck shell=bash disable=SC2154
# The commands and the SQL of the two pages that need an extract work, on a made-up one.

# shellcheck source=lib/villages.sh
source "$root/test/server/lib/villages.sh"

# The tutorial as one script, in the order typed: all its SQL goes to the psql that it starts, and all
# after with-server to the shell that this starts.
as_typed() {
    awk '/^```/ { kind = kind == "" ? $0 : ""; next }
        kind == "```pgsql" { print }
        kind != "```sh" { next }
        in_psql { print "SQL"; in_psql = 0 }
        /^psql$/ { print "psql -XAtq -v ON_ERROR_STOP=1 >answers <<\"SQL\""; in_psql = 1; next }
        /with-server bash$/ { $0 = $0 " -e <<\"SHELL\"" }
        { sub(/^(scripts|examples)\//, "\"$root\"/&"); print }
        END { print "SHELL" }' "$root/docs/tutorial.md"
}

extract 9.5 47 roads buildings places rail stations firehouse | osmium cat -F osm -o region.osm.pbf
as_typed >typed.sh
succeeds 'the tutorial runs' bash -e typed.sh
# The furthest house is 2 minutes along the road from the fire station, and 130 m or 1.6 minutes off it.
same 'it finds the villages, a cluster for each, and every house within 5 minutes' "L'Anse|25
Mühle & Co|16
0|1
1|1
5|41
10|0" "$(cut -d '|' -f 1,2 answers)"
same 'its GeoPackage has the layers' 'settlements 2 clusters 2 service_areas 2' \
    "$(ogrinfo -so tutorial.gpkg settlements clusters service_areas | sed -nE 's/^(Layer name|Feature Count): //p' | xargs)"
same 'and its GeoJSON the names' "L'Anse"$'\nMühle & Co' "$(ogrinfo -q -al settlements.geojson | sed -n 's/^  name (String) = //p' | sort)"

page=$root/docs/openstreetmap.md
awk '/^```/ { inside = /pgsql/; next } inside' "$page" >page.sql
"$root/examples/osm/load" "$root/examples/made-up.osm"
same "the OpenStreetMap page's SQL runs" $'motorway||2\nrail||1\nresidential||2\ntrack||1' "$(sql -f page.sql 2>&1)"
same 'its network is that of network.sql' '' "$(grep -v '^--' "$root/examples/osm/network.sql" | grep -vFxf page.sql || true)"
# 555.9 m of street at 30 km/h, twice, and 6,084.5 m of motorway at 110.
gives 'and gives times in minutes' 5.5 "SELECT round(hw_travel_time(ST_Point(9, 47.005, 4326), ST_Point(9.08, 47.005, 4326), net)::numeric, 1)
    FROM osm.network"
same 'its speeds are those of roads.sql' \
    "$(grep -oE "[(]'[a-z_]+', [0-9]+[)]" "$root/examples/osm/roads.sql" | tr -d "(',)" | sort)" \
    "$(awk -F '[|`, ]+' '/^[|] [0-9]+ [|]/ { for (i = 3; i < NF; i++) print $i, $2 }' "$page" | sort)"
