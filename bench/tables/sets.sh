# shellcheck shell=bash disable=SC2034,SC2154
# The real sets: places along one corridor, or around a network.

# Sets $places, $vertices and $lines.
load_set() {
    measure_y
    (cd "$1" && sql -f "$here/set.sql")
    data=real_set
    read -r places vertices lines < <(
        sql -c 'SELECT ST_NPoints(geom), ST_NPoints(road), ST_NumGeometries(road) FROM real_set')
}

# real_set FOLDER SPEED [PEER_TIME]
real_set() {
    measure_hull "$2"
    row "${1##*/}" "$(count "$places")" "$(count "$vertices")" "$2" "$(took)" "$(ratio_to "$y" %.3f)" "${3-}"
}

section sets 'Real roads' Set Places 'Road vertices' Speed "\`hw_hull\`" 'Ratio to Y' "\`pgr_dijkstraCostMatrix\`"
longest='' longest_bytes=0
for file in "$sets"/*/roads.csv; do
    folder=${file%/*} matrix=''
    # A corridor is one line under the header.
    if (($(grep -c '' "$file") == 2 && $(wc -c <"$file") > longest_bytes)); then
        longest=$folder longest_bytes=$(wc -c <"$file")
    fi
    wanted "${folder##*/}" || continue
    load_set "$folder"
    if ((lines == 1)); then
        measure "SELECT count(*) FROM
                 pgr_dijkstraCostMatrix('TABLE edges', ARRAY(TABLE stops), directed => false)"
        matrix=$(took)
    fi
    real_set "$folder" 7 "$matrix"
done
if [[ $longest ]] && wanted slow-set; then
    load_set "$longest"
    real_set "$longest" 1.05
fi
