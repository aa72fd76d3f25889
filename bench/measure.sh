# shellcheck shell=bash disable=SC2034,SC2154
# Making data, and timing queries on it.

# No further run of a measurement starts after this many seconds.
patience=6

sql() {
    psql -XAtq -F ' ' -v ON_ERROR_STOP=1 "$@"
}

# Creates a table from a query, once. Its name is the checksum of the query, and is left in $data.
# Geometries are stored uncompressed, so that no side is timed on decompression.
table() {
    data=data_$(cksum <<<"$1" | tr ' ' _)
    [[ ! $(sql -c "SELECT to_regclass('$data')") ]] || return 0
    sql >/dev/null <<SQL
CREATE UNLOGGED TABLE $data AS $1 WITH NO DATA;
SELECT format('ALTER TABLE $data ALTER %I SET STORAGE EXTERNAL', attname) FROM pg_attribute
WHERE attrelid = '$data'::regclass AND attnum > 0 AND attlen = -1 \gexec
SELECT setseed(1.0 / $seed);
INSERT INTO $data $1;
VACUUM ANALYZE $data;
SQL
}

# One row: the points of a generator as a MultiPoint, and a road.
collected() {
    table "SELECT ST_Collect(point) AS geom, $2 AS road FROM $1 point"
}

# measure QUERY...: runs them in turn, in each of several new sessions. A session first runs $setup.
measure() {
    local run queries end=$((SECONDS + patience))
    printf -v queries "\$q\$%s\$q\$," "$@"
    readings=
    for ((run = 0; run < runs && SECONDS <= end; run++)); do
        readings+=$(sql -c "${setup-}" -c "SELECT * FROM measure(${queries%,})")$'\n'
    done
    reading 1
}

# Sets $seconds and $bytes to their medians for that query of the last measurement, and $answer.
reading() {
    seconds=$(median "$1" 2) bytes=$(median "$1" 3) answer=$(median "$1" 4)
}

# median QUERY FIELD
median() {
    awk "\$1 == $1 { print \$$2 }" <<<"$readings" | sort -g |
        awk '{ sorted[NR] = $0 } END { print sorted[int(NR / 2) + 1] }'
}

failed() {
    [[ $answer == refused || $answer == stopped ]]
}

# Ends the benchmark if the last query gave another answer: its time would mean nothing.
expect() {
    failed || [[ $answer == "$1" ]] || {
        echo "bench/run: expected the answer $1, not $answer" >&2
        exit 1
    }
}

# measure_hull [SPEED], of the table $data.
measure_hull() {
    measure "SELECT hw_hull(geom, road, ${1-7}) IS NULL FROM $data"
}

# Sets $y. Every ratio rests on it, so it gets all its runs.
measure_y() {
    [[ ! ${y-} ]] || return 0
    collected "uniform($n)" 'straight(2)'
    patience=300 measure "SELECT ST_ConvexHull(geom) IS NULL FROM $data"
    y=$seconds
}

# hull_of POINTS ROAD SIZE, where # stands for the size.
hull_of() {
    collected "${1//\#/$3}" "${2//\#/$3}"
    measure_hull 7
}

# Puts the tables of extract.sql for that file on the search path, and sets $data. A file is loaded once.
use_extract() {
    local schema
    schema=extract_$(cksum <"$1" | tr ' ' _)
    if [[ ! $(sql -c "SELECT to_regnamespace('$schema')") ]]; then
        "$here/../examples/osm/load" "$1"
        sql -v schema="$schema" -f "$here/extract.sql"
    fi
    PGOPTIONS="${PGOPTIONS% -c search_path=*} -c search_path=public,$schema"
    data=extract
}

# dry_and_wet COMMAND: for each wanted extract, runs COMMAND WATER QUERY on its roads alone, and then with
# its ferries and water. The query gives geom, kmh and access, and $name is the extract's.
dry_and_wet() {
    local file name
    for file in ${extracts:+"$extracts"/*.osm.pbf}; do
        name=$(basename "$file" .osm.pbf)
        wanted "$name" || continue
        measure_y
        use_extract "$file"
        "$1" no 'TABLE extract_lines'
        "$1" yes "TABLE extract_lines UNION ALL TABLE extract_ferries
                  UNION ALL SELECT geom, NULL, 'barrier' FROM extract_water"
    done
}
