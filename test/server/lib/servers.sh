# shellcheck shell=bash disable=SC2154
# More servers with this build of hwhull. Their sockets lie beside the first one's, and they have no TCP
# port. They stop when the script ends.

server_programs=$HW_SERVER_DIR/install$(pg_config --bindir)
servers=()
trap 'for server in "${servers[@]}"; do kill -QUIT "$server" && wait "$server"; done || true' EXIT

# PostgreSQL refuses to run as root.
as_owner=(setpriv)
((EUID != 0)) || as_owner+=(--reuid "$(stat -c %u "$HW_SERVER_DIR/data")"
    --regid "$(stat -c %g "$HW_SERVER_DIR/data")" --clear-groups)
chown --reference="$HW_SERVER_DIR/data" .

# create_server FOLDER
create_server() {
    "${as_owner[@]}" initdb --no-sync --auth=trust --username="$PGUSER" --encoding=UTF8 --locale=C "$1" >/dev/null
    cp "$HW_SERVER_DIR/data/postgresql.conf" "$1"
}

# start_server FOLDER PORT [OPTION...]
start_server() {
    chown -R --reference="$HW_SERVER_DIR/data" "$1"
    "${as_owner[@]}" --pdeathsig QUIT "$server_programs/postgres" -D "$1" -c port="$2" "${@:3}" >>"$1.log" 2>&1 &
    servers+=($!)
    until pg_isready -q -p "$2" -d postgres; do
        kill -0 $!
        sleep 0.1
    done
}

# Shuts the latest one down cleanly.
stop_server() {
    kill -INT "${servers[-1]}"
    wait "${servers[-1]}"
    unset 'servers[-1]'
}
