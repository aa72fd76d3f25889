# shellcheck shell=bash disable=SC2154
# What holds of the manual as a whole. test/docs/run reads this.

reference=$root/docs/reference.md

# The entry of a function in the reference, without its heading.
entry() {
    awk -v heading="## $1" '/^## / { inside = $0 == heading; next } inside' "$reference"
}

# The parts of an entry that are out of place or missing. Its arguments are the function's name, and
# then what its signatures must declare.
faults_of_entry() {
    local text signatures order declared
    text=$(entry "$1")
    signatures=$(awk '/^```/ { fenced = !fenced } !fenced && /^    /' <<<"$text")
    order=$(awk -v name="$1" '
        /^```/ { fenced = !fenced; language = $0; if ($0 == "```text") print "output"; next }
        fenced { if (language == "```sql" && index($0, name "(")) print "example"; next }
        /^    / { print "signature" }
        /^[*][*]Cost:/ { print "cost" }
        NR == 2 && /^[A-Z]/ { print "purpose" }' <<<"$text" | uniq | xargs)
    [[ $order == 'purpose signature example output cost' ]] || echo "its parts are: $order"
    grep -qF "| [\`$1\`](#$1) |" "$reference" || echo 'it is not in the table at the top'
    grep -qF "\`$1\`" "$root/README.md" || echo 'it is not in the README'
    for declared in "${@:2}"; do
        grep -qF "$declared" <<<"$text" || echo "it lacks $declared"
    done
    grep -qF " $1(" <<<"$signatures" || echo 'its signature is of another function'
}

# Each function that users call, with the name and type of each argument and result column. The others
# serve a type, an operator or an aggregate.
functions=$(sql -F '|' <<'SQL'
WITH ours AS (
    SELECT p.* FROM pg_proc p JOIN pg_depend d ON (d.classid, d.objid, d.deptype) = ('pg_proc'::regclass, p.oid, 'e')
    WHERE d.refobjid = (SELECT oid FROM pg_extension WHERE extname = 'hwhull')
      AND NOT EXISTS (SELECT FROM pg_depend u WHERE (u.refclassid, u.refobjid) = ('pg_proc'::regclass, p.oid)))
SELECT proname, string_agg(DISTINCT name || ' ' || replace(type::regtype::text, 'double precision', 'float8'), '|')
FROM ours, unnest(proargnames, coalesce(proallargtypes, proargtypes::oid[])) a (name, type)
GROUP BY proname ORDER BY proname COLLATE "C"
SQL
)
same 'the reference has an entry for each function, and no other' "$(cut -d '|' -f 1 <<<"$functions")" \
    "$(sed -n 's/^## \(hw_.*\)/\1/p' "$reference" | LC_ALL=C sort)"
while IFS='|' read -ra function; do
    same "the entry of ${function[0]} is whole" '' "$(faults_of_entry "${function[@]}")"
done <<<"$functions"

# ST_Collect skips a NULL geometry and array_agg does not. This also holds the blocks that are not run.
same 'every recipe that collects geometries beside their ids leaves out NULLs' '' "$(awk '
    /^ *```/ {
        if (inside && block ~ /ST_Collect[(][^;]*ORDER BY/ && block ~ /array_agg[(][^;]*[)] AS [a-z_]*s[^a-z_]/ &&
            block !~ /IS NOT NULL/)
            print FILENAME ":" FNR
        inside = !inside
        block = ""
    }
    inside { block = block $0 "\n" }' "$root"/README.md "$root"/docs/*.md)"

same 'every link leads to a file and a heading' '' \
    "$("$root/test/docs/links" "$root"/*.md "$root"/docs/*.md "$root"/docs/internals/*.md "$root"/examples/*.md)"

first_query=$(sed -n '/^SELECT hw_hull(geom, highway, speed)$/,/;$/p' "$root/README.md" | tr -d ' \n;')
succeeds "the README's picture shows its first query" \
    grep -qF "(VALUES${first_query#*VALUES}" <(tr -d ' \n' <"$root/docs/figures/model.sql")
