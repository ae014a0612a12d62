#!/usr/bin/env bash
# flash.sh [--dry-run] IMAGE: writes a flat binary through an ST-Link or, if PORT names a serial
# port, through the chip's own boot loader.
set -euo pipefail
# shellcheck source=targets/flashing.sh
source "$(dirname "$0")/../flashing.sh"

read_arguments bin "$@"
if [[ -n ${PORT:-} ]]; then
    run_programmer "install the package of that name" stm32flash -w "$image" -v -g 0 "$PORT"
else
    run_programmer "install stlink-tools" st-flash --reset write "$image" 0x08000000
fi
