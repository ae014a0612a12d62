# shellcheck shell=bash
# Build folders, all under build/.

# configure FOLDER [OPTION...]: sets it up once; Meson keeps it current after that.
configure() {
    [[ ! -f $1/build.ninja ]] || return 0
    local said
    if ! said=$(meson setup "$@" 2>&1); then
        echo "$said" >&2
        return 1
    fi
}

# compile FOLDER [TARGET...]: prints nothing but progress on a terminal, and errors.
compile() {
    if [[ -t 1 ]]; then
        ninja -C "$@"
        return
    fi
    local said
    if ! said=$(ninja -C "$@" 2>&1); then
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$said" >&2
        return 1
    fi
}

# Line numbers are all that the sanitizers need, and full debug information is slow to make.
configure_tests() {
    configure build/test -Dtests=true -Dauto_features=enabled -Doptimization=1 \
        -Db_sanitize=address,undefined -Ddebug=false -Dc_args=-g1
}

all_targets() {
    local file
    for file in targets/*/cross.ini; do
        [[ ! -f $file ]] || basename "$(dirname "$file")"
    done
}
