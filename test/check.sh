# shellcheck shell=bash
# What the tests written in bash share. Each check prints a line that starts with ok or FAIL.

sql() {
    psql -XAtq -v ON_ERROR_STOP=1 "$@"
}

# same NAME EXPECTED ACTUAL
same() {
    if [[ $2 == "$3" ]]; then
        echo "ok $1"
    else
        echo "FAIL $1"
        diff -u --label expected --label actual <(echo "$2") <(echo "$3") | sed 's/^/    /' || true
    fi
}

# gives NAME EXPECTED QUERY...: the queries, in one session, print that.
gives() {
    local query commands=()
    for query in "${@:3}"; do
        commands+=(-c "$query")
    done
    same "$1" "$2" "$(sql -v VERBOSITY=sqlstate "${commands[@]}" 2>&1)"
}

# succeeds NAME COMMAND...: the output is shown only if the command fails.
succeeds() {
    local output
    if output=$("${@:2}" 2>&1); then
        echo "ok $1"
    else
        echo "FAIL $1"
        tail -n 40 <<<"$output" | sed 's/^/    /'
    fi
}

# run_checks NAME SCRIPT: runs a script of checks. One that stops before its last line, even with
# status 0, or that checks nothing, has failed.
run_checks() {
    local line last_line="end of $1" checks=0 ended=''
    # Outside a sourced file, a stray "return" is an error.
    # shellcheck disable=SC2016
    while IFS= read -r line; do
        case $line in
        *"$last_line") ended=yes && continue ;;
        'ok '* | 'FAIL '*) checks=$((checks + 1)) ;;
        esac
        echo "$line"
    done < <(bash -euo pipefail -c 'source "$1"; eval "$(<"$0")"; echo "$2"' "$2" "${BASH_SOURCE[0]}" "$last_line")
    if [[ ! $ended ]]; then
        echo "FAIL $1 ended early"
    elif ((checks == 0)); then
        echo "FAIL $1 checked nothing"
    fi
}

# Passes the lines of the checks on, and counts them.
summarize() {
    local line passed=0 failed=0
    while IFS= read -r line; do
        echo "$line"
        [[ $line != 'ok '* ]] || passed=$((passed + 1))
        [[ $line != 'FAIL '* ]] || failed=$((failed + 1))
    done
    echo "$passed passed, $failed failed"
    ((failed == 0))
}
