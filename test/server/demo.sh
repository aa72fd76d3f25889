# shellcheck shell=bash disable=SC2154
# The demo works, and the README's map has the same places, colours and words as the one it draws.

# Outlines may move within the tolerance, and names with them.
contents() {
    grep -oE '<g [^>]*><circle [^>]*>|>[^<]+</text>' "$1"
}

succeeds 'the demo runs' "$root/scripts/demo" map.svg
same "the README's map is current" "$(contents map.svg)" "$(contents "$root/docs/figures/demo.svg")"
