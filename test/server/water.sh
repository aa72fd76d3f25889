# shellcheck shell=bash disable=SC2154
# The water and the ferries of the OpenStreetMap recipe, on made-up maps in OPL.

# load: reads the map from standard input, and prints the loader's messages.
load() {
    cat >map.opl
    sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA IF EXISTS osm CASCADE'
    "$root/examples/osm/load" map.opl 2>&1 || echo "status $?"
}

# wet NAME EXPECTED 'LON LAT'...: the kind of water at each point, or "land".
wet() {
    gives "$1" "$2" "SELECT string_agg(coalesce((SELECT min(kind) FROM osm.water WHERE ST_Intersects(geom, point)), 'land'), ' ' ORDER BY n)
        FROM unnest(string_to_array('$(IFS=, && echo "${*:3}")', ',')) WITH ORDINALITY u (at, n),
            ST_GeomFromText('POINT(' || at || ')', 4326) point"
}

# minutes NAME EXPECTED 'LON LAT' 'LON LAT'...: the whole minutes from the first point to each other, on the recipe's network.
minutes() {
    gives "$1" "$2" 'SET client_min_messages = warning' 'DROP TABLE IF EXISTS osm.network' "$(<"$root/examples/osm/network.sql")" \
        "SELECT string_agg(round(hw_travel_time('SRID=4326;POINT($3)', ST_GeomFromText('POINT(' || at || ')', 4326), net))::text, ' ' ORDER BY n)
         FROM osm.network, unnest(string_to_array('$(IFS=, && echo "${*:4}")', ',')) WITH ORDINALITY u (at, n)"
}

# The sea

island='n1 x9 y47
n2 x9.02 y47
n3 x9.02 y47.02
n4 x9 y47.02
n5 x9.005 y47.01
n6 x9.015 y47.01
w1 Thighway=primary Nn5,n6'
load <<<"$island
w2 Tnatural=coastline Nn1,n2,n3
w3 Tnatural=coastline Nn3,n4,n1"
wet 'an island has sea on every side, for 10 km' 'land sea sea sea sea land' \
    '9.01 47.01' '8.87 47.01' '9.15 47.01' '9.01 46.91' '9.01 47.11' '9.01 47.2'

load <<<"$island
n7 x9 y47.0005
w2 Tnatural=coastline Nn1,n2,n3,n4,n7"
wet 'a short gap in its coast is closed' 'land sea sea' '9.01 47.01' '8.999 47.00025' '8.9 47'
gives 'and leaves it one island' 1 'SELECT ST_NumInteriorRings(ST_GeometryN(geom, 1)) FROM osm.water'

same 'a coast that runs the wrong way is reported' 'Its coastline is broken or runs the wrong way, so some sea is left out.' \
    "$(load <<<"$island
w2 Tnatural=coastline Nn1,n4,n3,n2,n1")"
gives 'and floods nothing' 0 'SELECT count(*) FROM osm.water'

# The mainland lies to the north. Its coast ends in a hook, and a road runs on past that. There is an islet offshore.
load <<'OPL'
n1 x9 y47
n2 x9.1 y47
n3 x9.1 y47.002
n4 x9.098 y47.002
n5 x9.01 y47.01
n6 x9.15 y47.01
n7 x9.05 y46.98
n8 x9.06 y46.98
n9 x9.05 y46.99
w1 Tnatural=coastline Nn1,n2,n3,n4
w2 Thighway=primary Nn5,n6
w3 Tnatural=coastline Nn7,n8,n9,n7
OPL
wet 'a coast that is cut off has the sea on its right' 'sea sea land land land' \
    '9.05 46.999' '9.05 46.9' '9.052 46.982' '9.05 47.001' '9.05 47.1'
gives 'and no road in it' f 'SELECT bool_or(ST_Intersects(w.geom, r.geom)) FROM osm.water w, osm.roads r'

load <<'OPL'
n1 x9 y47.01
n2 x9.1 y47.01
n3 x9.1 y47
n4 x9 y47
w1 Tnatural=coastline Nn1,n2
w2 Tnatural=coastline Nn3,n4
OPL
wet 'a strait that is cut at both ends goes on past them' 'land sea land sea sea' \
    '9.05 47.02' '9.05 47.005' '9.05 46.99' '8.95 47.005' '9.15 47.005'

# Each half of the island is closed along the date line. A lake and a river lie across it.
load <<'OPL'
n1 x179.98 y-17
n2 x179.9999999 y-17
n3 x179.9999999 y-16.98
n4 x179.98 y-16.98
n5 x-180 y-17
n6 x-179.98 y-17
n7 x-179.98 y-16.98
n8 x-180 y-16.98
n9 x179.999 y-16.995
n10 x-179.999 y-16.995
n11 x-179.999 y-16.993
n12 x179.999 y-16.993
n13 x179.99 y-16.985
n14 x-179.99 y-16.985
w1 Tnatural=coastline Nn1,n2,n3,n4,n1
w2 Tnatural=coastline Nn5,n6,n7,n8,n5
w3 Tnatural=water Nn9,n10,n11,n12,n9
w4 Twaterway=river Nn13,n14
OPL
wet 'across the date line' 'sea sea land land land lake lake river river land' '179.95 -17' '-179.95 -17' '179.99 -16.99' \
    '-179.99 -16.99' '179.99999995 -16.99' '179.9995 -16.994' '-179.9995 -16.994' '179.995 -16.985' '-179.995 -16.985' '0 -16.985'
gives 'each water is valid, and has a part on each side' $'lake|t|2|-180|180\nriver|t|2|-180|180\nsea|t|2|-180|180' \
    'SELECT kind, ST_IsValid(geom), ST_NumGeometries(geom), ST_XMin(geom), ST_XMax(geom) FROM osm.water ORDER BY kind'
# Round the river's end is twice 1,071 m.
minutes 'nobody walks through the water along the date line' 27 '180 -16.986' '180 -16.984'
minutes 'or off the island' Infinity '180 -16.999' '180 -17.5'

load <<'OPL'
n1 x-179.99 y-17
n2 x-179.98 y-17
n3 x-179.98 y-16.99
w1 Tnatural=coastline Nn1,n2,n3,n1
OPL
wet 'the sea of an island beside the date line goes over it' 'sea sea' '179.95 -17' '-179.95 -17'

# Lakes and rivers

# The second lake is drawn against the slanting east side of the first, but misses it by a centimetre.
load <<'OPL'
n1 x9 y47
n2 x9.01 y47
n3 x9.013 y47.01
n4 x9 y47.01
n5 x9.004 y47.004
n6 x9.006 y47.004
n7 x9.005 y47.006
n8 x9.0106001 y47.002
n9 x9.02 y47.005
n10 x9.0124001 y47.008
n11 x9.03 y47
n12 x9.04 y47
n13 x9.03 y47.01
n14 x9.05 y47
n15 x9.06 y47
n16 x9.05 y47.01
w1 Nn1,n2,n3,n4,n1
w2 Nn5,n6,n7,n5
w3 Tlanduse=reservoir Nn8,n9,n10,n8
w4 Twaterway=dock Nn11,n12,n13,n11
w5 Tnatural=water,intermittent=yes Nn14,n15,n16,n14
r1 Ttype=multipolygon,natural=water Mw1@outer,w2@inner
OPL
wet 'a lake, its island, a reservoir, a dock and a dry bed' 'lake land reservoir dock land' \
    '9.002 47.005' '9.005 47.005' '9.015 47.005' '9.032 47.002' '9.052 47.002'
wet 'a hairline between two waters is closed, and no other shore moves' 'lake land' '9.01150005 47.005' '8.9999999 47.005'

{
    n=0
    for tags in river canal river,width=25 river,width=2%2c%5%20%m river,width=wide river,width=0 \
        stream ditch river,tunnel=culvert canal,bridge=aqueduct river,intermittent=yes; do
        echo "n$((++n))1 x9.$n y60"
        echo "n${n}2 x9.$n y60.01"
        echo "w$n Twaterway=$tags Nn${n}1,n${n}2"
    done | sed 's/x9.1\([01]\)/x10.\1/'
} | load
gives 'a line has the width of its tag or its kind, and only an open river or canal counts' \
    'river 10.0, canal 6.0, river 25.0, river 2.5, river 10.0, river 10.0' \
    "SELECT string_agg(kind || ' ' || round((ST_Area(w.geom::geography) / ST_Length(l.geom::geography))::numeric * 2) * 0.5, ', ' ORDER BY id)
     FROM osm.water w JOIN osm.lines l USING (id)"

# From the west: a bend where two ways meet, a culvert 4 m long, and banks that are drawn 2 m apart.
rivers='n1 x9 y47.001
n2 x9.001 y47
n3 x9.01 y47
n4 x9.01005 y47
n5 x9.03 y47
n6 x9.02 y46.99999
n7 x9.025 y46.99999
n8 x9.025 y47.00001
n9 x9.02 y47.00001
w1 Twaterway=river Nn1,n2
w2 Twaterway=river Nn2,n3
w3 Twaterway=river,tunnel=culvert Nn3,n4
w4 Twaterway=river Nn4,n5
w5 Twaterway=riverbank Nn6,n7,n8,n9,n6'
load <<<"$rivers"
wet 'a bend has no notch, a culvert is dry, and drawn banks overrule the width' 'river land river land' \
    '9.00099 46.99997' '9.010025 47' '9.015 47.00003' '9.022 47.00003'
gives 'the river is in two pieces, one on each side of the culvert' 2 'SELECT ST_NumGeometries(ST_Union(geom)) FROM osm.water'

# To the culvert is 380 m, from each side.
minutes 'one walks round by the culvert' 10 '9.015 46.9999' '9.015 47.0001'
load <<<"$rivers
n10 x9.015 y46.9999
n11 x9.015 y47.0001
w6 Thighway=footway,bridge=yes Nn10,n11"
minutes 'or over a footbridge' 0 '9.015 46.9999' '9.015 47.0001'

# Ferries

# Three islands in a row. Two ferries end at a pier off the middle one, and the first is drawn as two ways.
islands='n1 x9 y47
n2 x9.01 y47
n3 x9.01 y47.01
n4 x9.1 y47
n5 x9.11 y47
n6 x9.11 y47.01
n7 x9.2 y47
n8 x9.21 y47
n9 x9.21 y47.01
n10 x9.05 y46.99
n11 x9.105 y46.9998
n12 x9.15 y46.99
w1 Tnatural=coastline Nn1,n2,n3,n1
w2 Tnatural=coastline Nn4,n5,n6,n4
w3 Tnatural=coastline Nn7,n8,n9,n7
w4 Thighway=primary Nn3,n2
w5 Troute=ferry Nn2,n10
w6 Troute=ferry,motor_vehicle=no Nn10,n11
w7 Troute=ferry Nn11,n12,n7
w8 Troute=ferry,access=private Nn3,n6'
load <<<"$islands"
ferries='SELECT class, kmh, access, ST_AsText(ST_StartPoint(geom)) FROM osm.ferries ORDER BY class, id'
gives 'public ferries, with a landing at the pier and none at sea' 'ferry|20|junctions|POINT(9.01 47)
ferry|20|junctions|POINT(9.05 46.99)
ferry|20|junctions|POINT(9.105 46.9998)
landing|20|anywhere|POINT(9.105 46.9998)' "$ferries"
# At 333 m a minute, the pier is 7,562 m away and the last island 7,549 m more. From the pier to the shore is 22 m.
minutes 'a ferry takes one to each island' '23 45' '9.01 47' '9.105 47' '9.2 47'
gives 'they are not among the roads' primary 'SELECT class FROM osm.roads'
load <<<"${islands/n12 /n12 Tamenity=ferry_terminal }"
gives 'a terminal on the way is a landing too' 'POINT(9.105 46.9998) POINT(9.15 46.99)' \
    "SELECT string_agg(ST_AsText(ST_StartPoint(geom)), ' ' ORDER BY id) FROM osm.ferries WHERE class = 'landing'"

# The network for pedestrians

# A footpath runs 761 m east and then 556 m north, so its ends are 942 m apart. There is a school at its start.
load <<'OPL'
n1 Tamenity=school x9 y47
n2 x9.01 y47
n3 x9.01 y47.005
w1 Thighway=footway Nn1,n2,n3
OPL
awk '/^```/ { inside = /pgsql/; next } inside' "$root/docs/pedestrians.md" | sql
gives 'a pedestrian keeps to the path at 80 m a minute, and leaves it at 40' '16|3' \
    'SELECT round(hw_travel_time(ST_Point(9, 47, 4326), ST_Point(9.01, 47.005, 4326), net)),
        round(hw_travel_time(ST_Point(9, 47, 4326), ST_Point(9, 46.999, 4326), net)) FROM osm.foot_network'
gives 'so 10 minutes reach further along it than across it' 't|f' \
    'SELECT ST_Covers(geom, ST_Point(9.01, 47, 4326)), ST_Covers(geom, ST_Point(9, 46.996, 4326)) FROM osm.school_walks'
