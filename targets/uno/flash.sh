#!/usr/bin/env bash
# flash.sh [--dry-run] IMAGE: writes an Intel HEX image through the Arduino boot loader.
# PORT names the serial port. A Nano with the old boot loader needs BAUD=57600.
set -euo pipefail
# shellcheck source=targets/flashing.sh
source "$(dirname "$0")/../flashing.sh"

read_arguments hex "$@"
# The port is never guessed: opening one resets whatever board is on it.
[[ -n ${PORT:-} ]] || $dry_run || refuse "set PORT to the board's serial port, such as /dev/ttyACM0"
run_programmer "install the package of that name" \
    avrdude -p atmega328p -c arduino -P "${PORT:-PORT}" -b "${BAUD:-115200}" -D -U "flash:w:$image:i"
