# shellcheck shell=bash disable=SC2154
# The hull of a made-up region's buildings is valid, meets every building, and holds 1,000 routes.
# A sample of its edges is forced.

sql -f "$root/bench/streets.sql" -f "$root/bench/hull_check.sql" -c 'SELECT setseed(0.5)' \
    -c 'CREATE TABLE small AS SELECT * FROM region(2500)' >/dev/null

# faults HULL SPEED WHAT
faults() {
    echo "SELECT $3 FROM small, hull_faults($1, buildings, road, $2, 1000)"
}

gives 'the region has several towns, and hundreds of buildings' 't|t' \
    'SELECT ST_MaxDistance(buildings, buildings) > 3000, ST_NPoints(buildings) > 500 FROM small'
for speed in 10 2; do
    gives "its hull is sound at speed $speed" 'f|0|0' \
        "$(faults "hw_hull(buildings, road, $speed)" $speed 'invalid, missed, escaped')"
    gives "and is no larger than it must be" '40|t' "DO 'BEGIN PERFORM setseed(0.5); END'" \
        "SELECT count(*), bool_and(is_forced)
         FROM small, hull_edges(hw_hull(buildings, road, $speed), buildings, road, $speed, 40)"
done
gives 'the check sees a hull that lacks its roads' 't' \
    "$(faults 'ST_CollectionExtract(hw_hull(buildings, road, 10), 3)' 10 'escaped > 0')"
gives 'and one that lacks its buildings' 't' "$(faults road 10 'missed = ST_NPoints(buildings)')"
