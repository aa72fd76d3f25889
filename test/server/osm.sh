# shellcheck shell=bash disable=SC2154
# examples/osm/load reads every ordinary OpenStreetMap file as it does a clean one, and names what is
# wrong with a broken one. The maps are made up, and written in OPL: an object to a line, with its id,
# T and its tags, and then its location, nodes or members.

# load FILE: prints the loader's messages, and its status if that is not 0.
load() {
    sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA IF EXISTS osm CASCADE'
    "$root/examples/osm/load" "$1" 2>&1 || echo "status $?"
}

# contents FILE: the messages, and all that is loaded but the ids.
contents() {
    load "$1"
    sql -c "SELECT concat_ws(' ', class, kmh, maxspeed, access, ST_AsText(geom)) FROM osm.roads
            UNION ALL SELECT concat_ws(' ', 'building', address, ST_AsText(ST_Normalize(geom))) FROM osm.buildings
            UNION ALL SELECT concat_ws(' ', kind, name, ST_AsText(geom)) FROM osm.places
            UNION ALL SELECT concat_ws(' ', kind, name, ST_AsText(geom)) FROM osm.amenities
            UNION ALL SELECT 'land ' || ST_AsText(ST_Normalize(geom)) FROM osm.land ORDER BY 1" 2>&1 || true
}

# like_clean FILE...
like_clean() {
    for file; do
        same "$file is read as the clean file is" "$clean" "$(contents "$file")"
    done
}

# refused FILE WORDS: the message starts with the file's name and those words, and nothing is loaded.
refused() {
    local said
    said=$(load "$1")
    same "$1 $2" "$1 $2|status 1|" \
        "${said:0:${#1}+1+${#2}}|${said##*$'\n'}|$(sql -c "SELECT to_regnamespace('osm')")"
}

# with_xml TEXT: the clean XML, with that before its end.
with_xml() {
    grep -v '</osm>' map.osm
    echo "$1</osm>"
}

cat >map.opl <<'OPL'
n1 x9 y47
n2 x9.01 y47
n3 x9 y47.001
n4 x9.001 y47.001
n5 x9 y47.002
n6 x9.002 y47.001
n7 x9.003 y47.001
n8 x9.002 y47.002
n9 Tplace=village,name=Mühle%20%"A"%20%\%20%&%20%Co x9.005 y47.001
n10 Tamenity=school x9.006 y47.001
w1 Thighway=primary,maxspeed=80 Nn1,n2
w2 Tbuilding=house,addr:city=Town,addr:place=Farm Nn3,n4,n5,n3
w3 Nn6,n7,n8,n6
r1 Ttype=multipolygon,landuse=residential Mw3@outer
OPL
clean='building Farm MULTIPOLYGON(((9 47.001,9 47.002,9.001 47.001,9 47.001)))
land MULTIPOLYGON(((9.002 47.001,9.002 47.002,9.003 47.001,9.002 47.001)))
primary 70 80 anywhere LINESTRING(9 47,9.01 47)
school POINT(9.006 47.001)
village Mühle "A" \ & Co POINT(9.005 47.001)'

# Formats, compressions and names

osmium cat map.opl -o map.osm
osmium cat map.opl -o map.osm.pbf
osmium cat map.opl -o lz4-blocks.osm.pbf -f pbf,pbf_compression=lz4
osmium add-locations-to-ways map.opl -o located.osm.pbf
osmium add-locations-to-ways map.opl -o located.osm
osmium add-locations-to-ways map.opl -o located.opl
like_clean map.opl map.osm map.osm.pbf lz4-blocks.osm.pbf located.osm.pbf located.osm located.opl

for tool in gzip bzip2 xz zstd lz4; do
    "$tool" -c <map.osm >"map.osm.$tool"
    like_clean "map.osm.$tool"
    head -c -9 "map.osm.$tool" >"cut.osm.$tool"
    refused "cut.osm.$tool" "is damaged or cut short. $tool says:"
done
mkdir folder
cp map.osm.pbf folder
echo 'Read me' >folder/README
echo '<metadata/>' >folder/about.xml
zip -qr map.zip folder
tar -czf map.tar.gz folder
{ head -n 9 map.osm | bzip2 && tail -n +10 map.osm | bzip2; } >two-streams.osm.bz2
{ printf '\xef\xbb\xbf' && cat map.osm; } >byte-order-mark.osm
for encoding in UTF-16 ISO-8859-1; do
    sed "1s/UTF-8/$encoding/" map.osm | iconv -f UTF-8 -t $encoding >$encoding.osm
done
like_clean map.zip map.tar.gz two-streams.osm.bz2 byte-order-mark.osm UTF-16.osm ISO-8859-1.osm

cp map.osm xml.osm.pbf
cp map.osm.pbf pbf.osm.gz
cp map.osm.gzip no-suffix
like_clean xml.osm.pbf pbf.osm.gz no-suffix
for name in $'Z\xfcrich.osm.pbf' "-it's \"a\" \$x %s *:b\\.zip" -; do
    cp map.zip "./$name"
    same "the name ${name//[^ -~]/?} does no harm" "$clean" "$(contents "$name")"
done

# What editors and servers write

tac map.opl >unsorted.opl
osmium cat unsorted.opl -o unsorted.osm.pbf
sed -E 's/(^|[NM,])([nwr])([0-9])/\1\2-\3/g' unsorted.opl | osmium cat -F opl -o negative.osm
osmium cat map.opl map.opl -o twice.osm.pbf
like_clean unsorted.osm.pbf negative.osm twice.osm.pbf

with_xml "<node id='20' action='delete' lon='9' lat='47'><tag k='building' v='yes'/></node>
    <way action=\"delete\" id='20'><nd ref='2'/><nd ref='3'/><tag k='highway' v='primary'/></way>
    <relation id='20' action='delete'><member type='way' ref='3' role='outer'/>
        <tag k='type' v='multipolygon'/><tag k='building' v='yes'/></relation>" >josm.osm
with_xml '<node id="9" lon="9.005" lat="47.001"/><way id="2"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="3"/></way>
    <remark>runtime remark: Timeout is 180 and maxsize is 536870912.</remark>' >repeated-without-tags.osm
like_clean josm.osm repeated-without-tags.osm

{
    sed -E 's/^[^ ]+/& v2 t2020-01-01T00:00:00Z/' map.opl
    echo 'n2 v1 t2010-01-01T00:00:00Z x9.5 y47.5'
    echo 'w1 v1 t2010-01-01T00:00:00Z Thighway=track Nn1,n2'
    echo 'w9 v1 t2010-01-01T00:00:00Z Thighway=track Nn1,n3'
    echo 'w9 v2 dD t2020-01-01T00:00:00Z'
} >history.opl
osmium sort history.opl -o history.osh.pbf
osmium sort history.opl -o history.osh
like_clean history.osh.pbf history.osh

cat >out-geom.osm <<'XML'
<osm version="0.6"><note>Made up</note><meta osm_base="2020-01-01T00:00:00Z"/>
<node id="9" lon="9.005" lat="47.001"><tag k="place" v="village"/><tag k="name" v='Mühle "A" \ &amp; Co'/></node>
<way id="1"><bounds minlat="47" minlon="9" maxlat="47" maxlon="9.01"/>
  <nd ref="1" lon="9" lat="47"/><nd ref="2" lon="9.01" lat="47"/><tag k="highway" v="primary"/><tag k="maxspeed" v="80"/></way>
<way id="2"><nd lon="9" lat="47.001"/><nd lon="9.001" lat="47.001"/><nd lon="9" lat="47.002"/><nd lon="9" lat="47.001"/>
  <tag k="building" v="house"/><tag k="addr:village" v="Farm"/></way>
<way id="9"><center lon="9.006" lat="47.001"/><nd ref="31"/><nd ref="32"/><tag k="amenity" v="school"/></way>
<relation id="1"><tag k="type" v="multipolygon"/><tag k="landuse" v="residential"/>
  <member type="way" ref="3" role="outer"><nd lon="9.002" lat="47.001"/><nd lon="9.003" lat="47.001"/><nd lon="9.002" lat="47.002"/></member>
  <member type="way" ref="4" role="outer"><nd lon="9.002" lat="47.002"/><nd lon="9.002" lat="47.001"/></member></relation>
</osm>
XML
cat >out-geom.json <<'JSON'
{"elements": [
{"type": "node", "id": 9, "lon": 9.005, "lat": 47.001, "tags": {"place": "village", "name": "Mühle \"A\" \\ & Co"}},
{"type": "node", "id": 1, "lon": 9, "lat": 47}, {"type": "node", "id": 2, "lon": 9.01, "lat": 47},
{"type": "way", "id": 1, "nodes": [1, 2], "tags": {"highway": "primary", "maxspeed": "80"}},
{"type": "way", "id": 2, "nodes": [3, 4, 5, 3], "tags": {"building": "house", "addr:city": "Farm"},
 "geometry": [{"lon": 9, "lat": 47.001}, {"lon": 9.001, "lat": 47.001}, {"lon": 9, "lat": 47.002}, {"lon": 9, "lat": 47.001}]},
{"type": "way", "id": 9, "center": {"lon": 9.006, "lat": 47.001}, "tags": {"amenity": "school"}},
{"type": "relation", "id": 1, "tags": {"type": "multipolygon", "landuse": "residential"}, "members": [
 {"type": "way", "ref": 3, "role": "outer", "geometry": [{"lon": 9.002, "lat": 47.001}, {"lon": 9.003, "lat": 47.001},
  {"lon": 9.002, "lat": 47.002}, {"lon": 9.002, "lat": 47.001}]}]}]}
JSON
like_clean out-geom.osm out-geom.json

cat map.opl - >clipped.opl <<'OPL'
n20 Tbuilding=yes
w20 Thighway=primary Nn2,n99
w21 Thighway=primary Nn2,n3,n99,n4
w22 Tbuilding=yes Nn3,n4,n99,n3
w23 Thighway=primary Nn2,n2
w24 Tbuilding=yes Nn1,n2,n1,n1
w25 Nn6,n7,n8
r20 Ttype=multipolygon,building=yes Mw99@outer
r21 Ttype=multipolygon,building=yes Mw25@outer
OPL
osmium sort clipped.opl -o clipped.osm.pbf
same 'what cannot be drawn is skipped and counted' "Skipped 3 ways with missing nodes.
Skipped 2 ways with no length, or no valid area.
Skipped 2 relations with missing members or broken rings.
Skipped 1 node with no valid location.
$clean" "$(contents clipped.osm.pbf)"

# Broken files

timeout='runtime error: Query timed out in "query" at line 3 after 26 seconds.'
with_xml "<remark> $timeout </remark>" | gzip >timed-out.osm.gz
refused timed-out.osm.gz "is incomplete: the server that made it says \"$timeout\""
echo '{"elements": [], "remark": "runtime error: Query ran out of memory"}' >no-memory.json
refused no-memory.json 'is incomplete: the server that made it says "runtime error: Query ran out of memory"'
osmium cat map.opl -o edits.osc.gz
echo '<osm><action type="create"><node id="1" lon="9" lat="47"/></action></osm>' >augmented-diff.osm
printf '\xff\xe0\x04o5c2\xfe' >edits.o5c
for file in edits.osc.gz augmented-diff.osm edits.o5c; do
    refused $file 'is a change file'
done
for file in map.osm map.osm.pbf map.zip out-geom.json; do
    head -c -30 $file >"cut-$file"
    refused "cut-$file" 'is damaged or cut short'
done
with_xml '<node lon="9" lat="47"/>' >no-id.osm
refused no-id.osm "is damaged: an object has no 'id'."
: >empty.osm.pbf
refused empty.osm.pbf 'is empty.'
echo '<!DOCTYPE html><html><body>404<br></body></html>' >page.osm.pbf
refused page.osm.pbf 'is a web page'
echo 'no map at all' >text.osm.pbf
echo '<gpx version="1.1"/>' >track.osm
echo '{"type": "FeatureCollection", "features": []}' >features.json
for file in text.osm.pbf track.osm features.json; do
    refused $file 'is not an OpenStreetMap extract'
done
zip -q none.zip folder/README
refused none.zip 'is an archive with no OpenStreetMap extract in it.'
zip -q two.zip map.osm map.osm.pbf
refused two.zip 'is an archive of 2 extracts.'
gzip <map.osm | gzip | gzip | gzip | gzip >nested.gz
refused nested.gz 'is packed more than 4 times over.'
same 'a missing file' $'There is no file none.osm to read.\nstatus 1' "$(load none.osm)"
load map.osm
same 'a second load keeps the first' 'The database already has a schema osm. Rename or drop it, and load again. 1' \
    "$("$root/examples/osm/load" map.osm 2>&1 | tr '\n' ' ' || true)$(sql -c 'SELECT count(*) FROM osm.roads')"

# Tags

# Each road is named for what should become of it.
cat >roads.opl <<'OPL'
n1 x9 y47
n2 x9.01 y47
n3 x9 y47.01
w1 Tname=closed,highway=primary,access=no Nn1,n2
w2 Tname=closed,highway=service,access=private Nn1,n2
w3 Tname=closed,highway=primary,vehicle=no Nn1,n2
w4 Tname=closed,highway=track,motor_vehicle=agricultural;forestry Nn1,n2
w5 Tname=closed,highway=primary,access=yes,motorcar=no Nn1,n2
w6 Tname=closed,highway=primary,access=no,bus=yes Nn1,n2
w7 Tname=closed,highway=footway,maxspeed=10 Nn1,n2
w8 Tname=closed,highway=primary,disused=yes Nn1,n2
w9 Tname=closed,highway=service,area=yes Nn1,n2,n3,n1
w10 Tname=open,highway=primary,access=no,motor_vehicle=yes,maxspeed=50 Nn1,n2
w11 Tname=open,highway=primary,access=destination,maxspeed=30%20%mph Nn1,n2
w12 Tname=open,highway=primary,motor_vehicle=no,motorcar=yes,maxspeed=25mph Nn1,n2
w13 Tname=open,highway=primary,hgv=no,maxspeed=7.5%20%km/h Nn1,n2
w14 Tname=open,highway=primary,maxspeed=none,bridge=no Nn1,n2
w15 Tname=open,highway=primary,maxspeed=DE:urban,tunnel=yes Nn1,n2
w16 Tname=open,highway=primary,maxspeed=0,junction=roundabout Nn1,n2,n3,n1
OPL
load roads.opl
gives 'access and maxspeed' 'open|50|anywhere
open|48.28032|anywhere
open|40.2336|anywhere
open|7.5|anywhere
open||anywhere
open||junctions
open||anywhere' 'SELECT name, maxspeed::numeric, access FROM osm.roads JOIN osm.lines USING (id) ORDER BY id'

# The railway runs along latitude 47, and a metro 55 m north of it.
cat >stations.opl <<'OPL'
n1 x9 y47
n2 x9.1 y47
n3 x9 y47.0005
n4 x9.1 y47.0005
n5 x9.05 y46.9999
n6 x9.051 y46.9999
n7 x9.05 y46.9997
n8 x9.06 y46.9999
n9 x9.061 y46.9999
n10 x9.06 y46.9997
n11 Tname=station,railway=station x9.01 y47
n12 Tname=halt,railway=halt x9.02 y46.9995
n13 Tname=shared,railway=station,station=subway,train=yes x9.03 y47
n14 Tname=node,public_transport=station,train=yes x9.0601 y46.99985
n15 Tname=far,railway=station x9.04 y47.01
n16 Tname=metro,railway=station,station=subway x9.04 y47
n17 Tname=light,railway=halt,light_rail=yes x9.04 y47
n18 Tname=funicular,railway=station,station=funicular x9.04 y47
n19 Tname=disused,railway=station,disused=yes x9.04 y47
n20 Tname=bus,public_transport=station,bus=yes x9.04 y47
n21 Tname=tram,railway=tram_stop x9.04 y47
n22 Tname=untagged,railway=station x9 y47.0005
w1 Trailway=rail Nn1,n2
w2 Trailway=subway Nn3,n4
w3 Tname=area,railway=station Nn5,n6,n7,n5
w4 Tname=twin,railway=station Nn8,n9,n10,n8
OPL
load stations.opl
gives 'only the stations of trains are stops' 'station halt shared node area' \
    "SELECT string_agg(name, ' ' ORDER BY id) FROM osm.roads JOIN osm.nodes_and_areas USING (id) WHERE class = 'station'"
grep -vE 'name=(station|halt|shared|node|area|twin)' stations.opl >metro.opl
same 'a railway with no station of its own' 'Its railways have no station, so they are left out.' "$(contents metro.opl)"

cat >shapes.opl <<'OPL'
n1 x9 y47
n2 x9.002 y47
n3 x9.002 y47.002
n4 x9 y47.002
n5 Tbuilding=house x9.01 y47
n6 Tbuilding=entrance x9.02 y47
n7 Tbuilding=no x9.03 y47
n8 Tbuilding=house x9.0001 y47.001
n9 Tplace=town,name=Both x9.0005 y47.0005
n10 Tamenity=school,name=Both x9.0005 y47.0005
n11 x179.9999 y-17
n12 x-179.9999 y-17
n13 x-179.9999 y-16.9999
n14 x179.9999 y-16.9999
w1 Tplace=hamlet,name=Way Nn1,n2,n3,n4,n1
w2 Tplace=village,name=Both,amenity=school Nn1,n2,n3,n4,n1
w3 Tamenity=hospital,name=Area,area=yes Nn1,n2,n3,n4,n1
w4 Tbuilding=yes,addr:city=Crossed Nn1,n3,n2,n4,n1
w5 Tbuilding=yes,addr:city=Seam Nn11,n12,n13,n14,n11
r1 Ttype=boundary,place=city,name=Relation Mw1@outer
OPL
load shapes.opl
gives 'places as nodes and as areas' $'Both|town|POINT(9.0005 47.0005)\nRelation|city|POINT(9.001 47.001)\nWay|hamlet|POINT(9.001 47.001)' \
    'SELECT name, kind, ST_AsText(geom, 7) FROM osm.places ORDER BY name'
gives 'and amenities' $'Area|hospital\nBoth|school' 'SELECT name, kind FROM osm.amenities ORDER BY name'
gives 'buildings as a node, crossing themselves, and on the date line' $'|1|t|0\nCrossed|2|t|200\nSeam|2|t|2' \
    'SELECT address, ST_NumGeometries(geom), ST_IsValid(geom), round(ST_Area(geom) * 1e8) FROM osm.buildings ORDER BY id'

cat >paths.opl <<'OPL'
n1 x9 y47
n2 x9.01 y47
w1 Tname=closed,highway=motorway Nn1,n2
w2 Tname=closed,highway=trunk,motorroad=yes Nn1,n2
w3 Tname=closed,highway=cycleway,foot=no Nn1,n2
w4 Tname=closed,highway=path,access=private Nn1,n2
w5 Tname=closed,highway=construction,foot=yes Nn1,n2
w6 Tname=closed,railway=rail Nn1,n2
w7 Tname=open,highway=steps Nn1,n2
w8 Tname=open,highway=footway,bridge=yes Nn1,n2
w9 Tname=open,highway=track,access=no,foot=yes Nn1,n2
w10 Tname=open,highway=residential,motor_vehicle=no Nn1,n2
w11 Tname=open,highway=busway,foot=designated Nn1,n2
OPL
load paths.opl >/dev/null
gives 'the lines that one may walk along' 'open|steps|anywhere
open|footway|junctions
open|track|anywhere
open|residential|anywhere
open|busway|anywhere' 'SELECT name, class, access FROM osm.paths JOIN osm.lines USING (id) ORDER BY id'
