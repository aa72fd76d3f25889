# shellcheck shell=bash disable=SC2154
# Every row of the benchmark runs. Its times are not judged here.

"$root/bench/run" --points 10000 --runs 1 >report.md
same 'the benchmark prints all its rows' 22 "$(grep -cE '\| (yes|\*\*no\*\*) \|' report.md)"
same 'its hard families have the clusters they are built for' '10000 1 1 1 1 10000' \
    "$(awk -F '|' '/^###/ { hard = /straight engine/ } hard && $4 + 0 > 0 { print $4 + 0 }' report.md | xargs)"
