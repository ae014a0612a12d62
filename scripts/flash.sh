#!/usr/bin/env bash
# flash TARGET APP [...]  build an app and flash it; --dry-run prints the command instead
set -euo pipefail

if (($# < 2)); then
    echo "Usage: ./dev flash TARGET [VARIANT/]APP [--dry-run] [what the board's flash.sh takes]" >&2
    exit 2
fi
./dev firmware "$1" >&2
for image in "build/firmware/$1/$2".*; do
    if [[ -f $image && $image != *.elf ]]; then
        exec bash "targets/$1/flash.sh" "${@:3}" "$image"
    fi
done
echo "dev: there is no app '$2' in build/firmware/$1" >&2
exit 2
