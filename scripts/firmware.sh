#!/usr/bin/env bash
# firmware [TARGET...]    cross-build every app into build/firmware/TARGET
set -euo pipefail
source scripts/lib/cross.sh

targets=("$@")
(($# > 0)) || mapfile -t targets < <(all_targets)
need_compilers "${targets[@]}"

for target in "${targets[@]}"; do
    configure_cross "$target"
    compile "build/cross/$target"
    rm -rf "build/firmware/$target"
    collect "$target" "build/cross/$target"/targets/*.*
    "$(cross_setting "$target" size)" "build/firmware/$target"/*.elf
done
