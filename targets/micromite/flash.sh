#!/usr/bin/env bash
# Writes an Intel HEX image to a Micromite's PIC32 with pic32prog, through a PICkit 2 or 3.
set -euo pipefail

dry_run=false
if [[ ${1:-} == --dry-run ]]; then
    dry_run=true
    shift
fi
if (($# != 1)); then
    echo "Usage: flash.sh [--dry-run] IMAGE.hex" >&2
    exit 2
fi
image=${1/%.elf/.hex}
if [[ ! -f $image || $image != *.hex ]]; then
    echo "flash: $image: there is no such .hex file" >&2
    exit 2
fi

echo "This erases the whole chip, MMBasic included."
echo "pic32prog $image"
if $dry_run; then
    exit 0
fi
if ! command -v pic32prog >/dev/null; then
    echo "flash: pic32prog is not installed. Build it from https://github.com/sergev/pic32prog" >&2
    exit 2
fi
exec pic32prog "$image"
