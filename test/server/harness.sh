# shellcheck shell=bash disable=SC2154
# A script of checks cannot pass by stopping early, or by checking nothing.

# verdict LINE...: what is printed for a script of those lines.
verdict() {
    printf '%s\n' "$@" >script
    run_checks script script 2>/dev/null | paste -sd ,
}

same 'a script that ends passes' 'ok one' "$(verdict 'same one 1 1')"
same 'one with no check fails' 'FAIL script checked nothing' "$(verdict 'true')"
for stop in 'exit 0' 'return 0' false; do
    same "one that stops at \"$stop\" fails" 'ok one,FAIL script ended early' \
        "$(verdict 'same one 1 1' "$stop" 'same two 2 2')"
done
