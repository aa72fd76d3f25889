# shellcheck shell=bash disable=SC2154
# Every row of the benchmark runs, and its scores are right where they are known. Its times are not judged here.

mkdir extracts hulls
# Positions are in ten-thousandths of a degree. Two rows of houses stand by a bent street, beside a footpath.
# West, of 16 houses, has grown together with East, of 8, but 4 of its houses are nearer to East's node.
# Another 12 houses stand apart with no place. Each of the two groups is on a patch of residential land, and a pond lies between them.
awk 'function tag(key, value) { return "<tag k=\"" key "\" v=\"" value "\"/>" }
    function node(x, y, tags) {
        printf "<node id=\"%d\" lon=\"9.%04d\" lat=\"47.%04d\">%s</node>\n", ++nodes, x, y, tags
        return "<nd ref=\"" nodes "\"/>"
    }
    function way(inside) { ways = ways "<way id=\"" ++count "\">" inside "</way>\n" }
    function box(x, y, east, north, tags,    corner) {
        corner = node(x, y)
        way(corner node(east, y) node(east, north) node(x, north) corner tags)
    }
    function houses(first, last, address,    x, y) {
        for (x = first; x <= last; x += 3)
            for (y = 20; y <= 23; y += 3) box(x, y, x + 1, y + 1, tag("building", "yes") tag("addr:city", address))
    }
    BEGIN {
        print "<?xml version=\"1.0\"?><osm version=\"0.6\">"
        way(node(0, 0) node(40, 10) node(230, 0) tag("highway", "residential"))
        way(node(0, 5) node(80, 5) tag("highway", "footway"))
        houses(10, 31, "West"); houses(43, 52, "East"); houses(200, 215, "West")
        node(10, 22, tag("place", "village") tag("name", "West"))
        node(43, 22, tag("place", "hamlet") tag("name", "East"))
        box(8, 18, 55, 26, tag("landuse", "residential")); box(198, 18, 218, 26, tag("landuse", "residential"))
        box(100, 15, 120, 30, tag("natural", "water"))
        print ways "</osm>"
    }' >extracts/hamlet.osm.pbf

"$root/bench/run" --points 10000 --runs 1 --extracts extracts --hulls hulls --pgrouting >report.md

# cells_of TITLE COLUMN...: what those columns hold, row by row, in each table whose title matches.
cells_of() {
    awk -F '|' -v columns="${*:2}" "/^##/ { wanted = /$1/; row = 0 }"'
        wanted && /^\|/ && ++row > 2 { for (i = 1; i <= split(columns, at, " "); i++) print $(at[i] + 1) }' report.md |
        xargs -d '\n' | tr -s ' ' | sed 's/^ //; s/ $//'
}

# For each heading: the name of its table, its number of rows, and how many of those are the extract's.
awk '/^##/ { name[++tables] = substr($NF, 2, length($NF) - 2) }
    /^\|/ { rows[tables]++; of_extract[tables] += /^\| hamlet / }
    END { for (i = 1; i <= tables; i++) print name[i], rows[i] - 2, of_extract[i] }' report.md >tables.txt
# The usage lists each table, with its rows but for those of sets and extracts.
{ "$root/bench/run" --help 2>&1 || true; } | grep '^  [a-z]' >listed.txt

same 'the tables are those that the usage lists' "$(awk '{ print $1 }' listed.txt | sort)" \
    "$(cut -d ' ' -f 1 tables.txt | sort -u)"
same 'every heading is printed' '' "$(sed -n "s/^section [a-z-]* '\([^']*\)'.*/\1/p" "$root"/bench/tables/*.sh |
    while IFS= read -r title; do grep -qF "## $title (" report.md || echo "$title"; done)"
same 'each has a row for every name that is listed' '' \
    "$(awk 'NR == FNR { names[$1] = NF - 1; next } $2 - $3 < names[$1]' listed.txt tables.txt)"
same 'each table of regions has the extract' "$(grep -c '^| Region |' report.md)" "$(grep -vc ' 0$' tables.txt)"
same 'each row has a cell for every column' '' \
    "$(awk -F '|' '/^##/ { columns = 0 } /^\|/ { if (!columns) columns = NF; if (NF != columns) print }' report.md)"
same 'only what is past a limit fails' 'a grid with 25,000,000 crossings' \
    "$(awk -F '|' '/refused|stopped/ { print $2 }' report.md | xargs)"
same 'its hard families have the clusters they are built for' '10,000 10,000 1 1 1 1' "$(cells_of 'straight road' 3)"
same 'an extract gives its streets and its buildings' '3 36' \
    "$(cells_of Preparing 2 | awk '{ print $NF }') $(cells_of Clustering 2 | awk '{ print $NF }')"
same 'and a network of them' 3 "$(cells_of 'storing a network' 2 | awk '{ print $NF }')"
same 'and its pond' '3 5' "$(cells_of 'with its water' 2 3)"
same 'walks that are slow off the street take as long as on it' '1.000 1.000 1.000' \
    "$(cells_of 'time of a walk' 5 | cut -d ' ' -f 2-)"
same 'the hulls are valid, and miss no building, lose no route and have no edge to spare' \
    'yes 0 0 0 yes 0 0 0 yes 0 0 0' "$(cells_of 'The hull' {3..6})"
same 'and are drawn' 3 "$(grep -l '</svg>' hulls/*.svg | wc -l)"

scores='1.000 1.000 1.000 0 4 0.000 24 36 0.667'
for form in centres footprints; do
    same "settlements of $form get the scores that the extract is built for" "hamlet $scores Mean $scores" \
        "$(cells_of "$form: grouping" {1..10})"
done
same 'their outlines overlap the land in part' 8 "$(cells_of 'outlines and time' 2 3 | grep -o '0\.[1-9]' | wc -l)"

sql -f "$root/bench/settlements.sql"
gives 'agreement leaves out rows with no label, and counts one in no group as its own' 0.5714 \
    "SELECT round(rand_index('{0, 0, 1, 1, NULL}', '{5, 5, NULL, NULL, 5}')::numeric, 4)"
gives 'overlap is over the area of the union' 0.25 \
    'SELECT overlap(ST_MakeEnvelope(0, 0, 2, 1), ST_MakeEnvelope(1, 0, 4, 1))'
gives 'a mean leaves out regions with no figure, and its ratio is that of the means' '| Mean | 2 | 8 | 0.250 |' \
    "INSERT INTO scores (region, drawn_as, measure, ours, peer)
     VALUES ('a', 'f', 'm', 1, 2), ('b', 'f', 'm', 3, 14), ('c', 'f', 'm', NULL, NULL)" \
    "SELECT * FROM score_rows('f', 'm') OFFSET 3"
