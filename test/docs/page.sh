# shellcheck shell=bash
# Runs the blocks of a page of the manual.

# split_page PAGE FOLDER [BEFORE_PAIRING]
# Writes the psql session to standard output. In FOLDER it writes a shell block to LINE.sh, and a
# block's text to LINE.shown. It makes LINE.pairs for a block that looks positions up in an array of
# ids or names, and puts the psql command BEFORE_PAIRING ahead of that block.
split_page() {
    before_pairing=${3-} awk -v work="$2" '
        function runs(kind) { return kind == "sql" || kind == "sh run" }
        /^ *```/ {
            if (inside) {
                if (kind == "sql" && query ~ /(ids|names)\[/) {
                    printf "" >(work "/" line ".pairs")
                    print ENVIRON["before_pairing"]
                }
                if (kind == "sql") print query ";"
                if (kind == "sh run") print "\\! sh -e " work "/" line ".sh || echo ERROR: exit status $?"
                inside = 0
                next
            }
            before = kind
            kind = $0
            sub(/^ *``` */, "", kind)
            indent = index($0, "`")
            inside = 1
            query = ""
            if (runs(kind)) print "\\echo @@ " (line = NR)
            shown = kind == "text" && runs(before) ? work "/" line ".shown" : ""
            if (shown) printf "" >shown
            next
        }
        inside && kind == "sql" { query = query substr($0, indent) "\n" }
        inside && kind == "sh run" { print substr($0, indent) >(work "/" line ".sh") }
        inside && shown { print substr($0, indent) >shown }' "$1"
}
