#!/usr/bin/env bash
# flash TARGET APP [...]  build an app and flash it; --dry-run prints the command instead
set -euo pipefail
source scripts/lib/cross.sh

if (($# < 2)); then
    echo "Usage: ./dev flash TARGET [VARIANT/]APP [--dry-run] [what the board's flash.sh takes]" >&2
    exit 2
fi
target=$1 folder=build/cross/$1 name=$2
[[ $2 != */* ]] || name=${2#*/}@${2%%/*}
need_compilers "$target" >&2
configure_cross "$target"
compile "$folder" build.ninja >&2

images=()
while IFS=: read -r output _; do
    [[ ${output%.*} != "targets/$name" || $output == *.elf ]] || images+=("$output")
done < <(ninja -C "$folder" -t targets all)
if ((${#images[@]} == 0)); then
    echo "dev: there is no app '$2' for $target" >&2
    exit 2
fi
compile "$folder" "${images[@]}" >&2
collect "$target" "$folder/targets/$name".*
exec bash "targets/$target/flash.sh" "${@:3}" "build/firmware/$target/$2.${images[0]##*.}"
