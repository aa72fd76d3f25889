# shellcheck shell=bash disable=SC2154
# Every row of the benchmark runs. Its times are not judged here.

mkdir extracts hulls
# A bent street with three houses, a footpath and a field. GDAL knows the format by its content.
{
    echo '<?xml version="1.0"?><osm version="0.6">'
    id=0
    for corner in 0:0 40:10 80:0 {5,40,75}:{20,22} {7,42,77}:20; do
        printf '<node id="%d" lon="9.%04d" lat="47.%04d"/>\n' $((++id)) "${corner%:*}" "${corner#*:}"
    done
    id=0
    for way in 'highway residential 1 2 3' 'highway footway 1 3' 'building yes 4 5 10 4' \
        'building yes 6 7 11 6' 'building yes 8 9 12 8' 'landuse meadow 1 2 3 1'; do
        read -ra words <<<"$way"
        printf '<way id="%d">%s<tag k="%s" v="%s"/></way>\n' $((++id)) \
            "$(printf '<nd ref="%d"/>' "${words[@]:2}")" "${words[@]:0:2}"
    done
    echo '</osm>'
} >extracts/hamlet.osm.pbf

"$root/bench/run" --points 10000 --runs 1 --extracts extracts --hulls hulls --pgrouting >report.md

# cells_of TITLE COLUMN: what that column holds, in the table whose title matches.
cells_of() {
    awk -F '|' -v column=$(($2 + 1)) "/^##/ { wanted = /$1/; row = 0 } wanted && /^\|/ && ++row > 2 { print \$column }" \
        report.md | xargs
}

same 'each table has all its rows' '2 9 9 3 3 3 3 3 3 6 6 1 2 2 2 9 5 2 6 7 4 5 4' \
    "$(awk '/^##/ { tables++ } /^\|/ { rows[tables]++ } END { for (i = 1; i <= tables; i++) print rows[i] - 2 }' \
        report.md | xargs)"
same 'only what is past a limit fails' 'a grid with 25,000,000 crossings' \
    "$(awk -F '|' '/refused|stopped/ { print $2 }' report.md | xargs)"
same 'its hard families have the clusters they are built for' '10,000 10,000 1 1 1 1' "$(cells_of 'straight road' 3)"
same 'an extract gives its streets and its buildings' '3 3' \
    "$(cells_of Preparing 2 | awk '{ print $NF }') $(cells_of Clustering 2 | awk '{ print $NF }')"
same 'and a network of them' 3 "$(cells_of 'storing a network' 2 | awk '{ print $NF }')"
same 'the hulls are sound' 'yes yes yes, 0 0 0, 0 0 0' \
    "$(cells_of 'The hull' 3), $(cells_of 'The hull' 4), $(cells_of 'The hull' 5)"
same 'and are drawn' 3 "$(grep -l '</svg>' hulls/*.svg | wc -l)"
