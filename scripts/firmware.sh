#!/usr/bin/env bash
# firmware [TARGET...]    cross-build every app into build/firmware/TARGET
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

# Meson names a variant's files APP@VARIANT.*; users get them as VARIANT/APP.*.
collect() {
    local target=$1 file name variant
    rm -rf "build/firmware/$target"
    for file in "build/cross/$target"/targets/*.*; do
        [[ -f $file && $file != *.a ]] || continue
        name=${file##*/} variant=
        if [[ $name =~ ^(.*)@(.*)(\.[^.]*)$ ]]; then
            name=${BASH_REMATCH[1]}${BASH_REMATCH[3]} variant=${BASH_REMATCH[2]}
        fi
        [[ -d build/firmware/$target/$variant ]] || mkdir -p "build/firmware/$target/$variant"
        ln "$file" "build/firmware/$target/$variant/$name"
    done
}

cross_setting() {
    sed -n "s/^$2 = '\(.*\)'\$/\1/p" "targets/$1/cross.ini"
}

targets=("$@")
(($# > 0)) || mapfile -t targets < <(all_targets)

packages=(meson ninja-build)
for target in "${targets[@]}"; do
    if [[ ! -f targets/$target/cross.ini ]]; then
        echo "dev: there is no target '$target'. The targets are: $(all_targets | xargs)" >&2
        exit 2
    fi
    packages+=("$(cross_setting "$target" debian_package)")
done
need "${packages[@]}"

for target in "${targets[@]}"; do
    configure "build/cross/$target" -Dtarget="$target" \
        --cross-file targets/freestanding.ini --cross-file "targets/$target/cross.ini"
    compile "build/cross/$target"
    collect "$target"
    "$(cross_setting "$target" size)" "build/firmware/$target"/*.elf
done
