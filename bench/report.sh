# shellcheck shell=bash disable=SC2034,SC2154
# Choosing rows, and printing them as Markdown.

# section NAME TITLE COLUMN...: starts a table. Its heading is printed with its first row.
section() {
    section=$1
    heading=$'\n'"## $2 ($1)"$'\n\n'$(cells "${@:3}")$'\n'$(printf '|---%.0s' "${@:3}")$'|\n'
}

wanted() {
    [[ $rows == '  ' || $rows == *" $section "* || $rows == *" $1 "* ]]
}

cells() {
    printf '| %s ' "$@"
    echo '|'
}

# Prints rows that `cells` has made, if there are any.
print_rows() {
    [[ $1 ]] || return 0
    printf '%s%s\n' "$heading" "${1%$'\n'}"
    heading=
}

row() {
    print_rows "$(cells "$@")"
}

# calc FORMAT EXPRESSION, with commas between thousands.
calc() {
    awk "BEGIN { printf \"$1\", ($2) }" | sed -E ':a; s/^([0-9]+)([0-9]{3})/\1,\2/; ta'
}

count() {
    calc %.0f "$1"
}

ms() {
    calc "%.$(calc %d "($1 < 0.01) + ($1 < 0.001)")f ms" "1000 * $1"
}

mb() {
    calc '%.0f MB' "$1 / 1e6"
}

# The time of the last reading, which says so if the query did not finish.
took() {
    ! failed || printf '%s after ' "$answer"
    ms "$seconds"
}

# The ratio of that time to another, if it did.
ratio_to() {
    failed || calc "${2-%.2f}" "$seconds / ($1)"
}

growth_columns=('Time at n/10' 'Time at n' Factor 'Memory at n' Factor)

# tenfold SIZE COMMAND...: the command measures a tenth of the size, then all. Sets the cells $grown.
tenfold() {
    local small time memory
    "${@:2}" $(($1 / 10))
    # Less than a megabyte is lost among what a new backend has to spare.
    small=$(took) time=$seconds memory=$((bytes > 1000000 ? bytes : 1000000))
    "${@:2}" "$1"
    grown=("$small" "$(took)" "$(ratio_to "$time" %.1f)" "$(mb "$bytes")" "$(calc %.1f "$bytes / $memory")")
}

# grow NAME WORK SIZE COMMAND...
grow() {
    wanted "$1" || return 0
    tenfold "${@:3}"
    row "$2" "$(count "$3")" "${grown[@]}"
}
