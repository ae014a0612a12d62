# shellcheck shell=bash
# Cross-builds, each in build/cross/TARGET.
source scripts/lib/packages.sh
source scripts/lib/meson.sh

# cross_setting TARGET NAME
cross_setting() {
    sed -n "s/^$2 = '\(.*\)'\$/\1/p" "targets/$1/cross.ini"
}

# need_compilers TARGET...
need_compilers() {
    local target packages=(meson ninja-build)
    for target in "$@"; do
        if [[ ! -f targets/$target/cross.ini ]]; then
            echo "dev: there is no target '$target'. The targets are: $(all_targets | xargs)" >&2
            exit 2
        fi
        if ! command -v "$(cross_setting "$target" c)" >/dev/null; then
            packages+=("$(cross_setting "$target" debian_package)")
        fi
    done
    need "${packages[@]}"
}

configure_cross() {
    configure "build/cross/$1" -Dtarget="$1" \
        --cross-file targets/freestanding.ini --cross-file "targets/$1/cross.ini"
}

# collect TARGET FILE...: Meson names a variant's files APP@VARIANT.*; users get them as
# build/firmware/TARGET/VARIANT/APP.*.
collect() {
    local target=$1 file name variant
    for file in "${@:2}"; do
        [[ -f $file && $file != *.a ]] || continue
        name=${file##*/} variant=
        if [[ $name =~ ^(.*)@(.*)(\.[^.]*)$ ]]; then
            name=${BASH_REMATCH[1]}${BASH_REMATCH[3]} variant=${BASH_REMATCH[2]}
        fi
        [[ -d build/firmware/$target/$variant ]] || mkdir -p "build/firmware/$target/$variant"
        [[ $file -ef build/firmware/$target/$variant/$name ]] ||
            ln -f "$file" "build/firmware/$target/$variant/$name"
    done
}
