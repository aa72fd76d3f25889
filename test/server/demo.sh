# shellcheck shell=bash disable=SC2154
# The demo works, and the README shows the map that it draws.

succeeds 'the demo runs' "$root/scripts/demo" map.svg
succeeds 'the README has its map' cmp map.svg "$root/docs/figures/demo.svg"
