# shellcheck shell=bash disable=SC2154
# Earlier releases, built from the git history.

declare -A release_commits=(
    [0.1.0]=63a94beced76d50eaf3f210828035d32e331c8fc
    [0.2.0]=69880fa8df9a9a1e4a4ea74f849aa9b6d4f2e7ab
)

# install_release VERSION DESTDIR: builds once for each PostgreSQL, under build/. Without the history
# it says so, and fails.
install_release() {
    local commit=${release_commits[$1]} configuration source
    configuration=$({ pg_config && "${GEOS_CONFIG:-geos-config}" --version; } | cksum)
    source=$root/build/releases/$1-${configuration%% *}

    if ! git -C "$root" cat-file -e "$commit^{commit}" 2>/dev/null; then
        echo "FAIL not tested: release $1 is built from commit ${commit:0:7}, which needs a full git clone"
        return 1
    fi
    mkdir -p "$source"
    git -C "$root" archive "$commit" | tar -xC "$source"
    make -s -j "$(nproc)" -C "$source" DESTDIR="$2" install >build.log 2>&1 || {
        tail build.log
        return 1
    }
}
