#!/usr/bin/env bash
# Writes an Intel HEX image to a Micromite's PIC32 with pic32prog, through a PICkit 2 or 3.
set -euo pipefail
# shellcheck source=targets/flashing.sh
source "$(dirname "$0")/../flashing.sh"

read_arguments hex "$@"
echo "This erases the whole chip, MMBasic included."
run_programmer "build it from https://github.com/sergev/pic32prog" pic32prog "$image"
