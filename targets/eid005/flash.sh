#!/usr/bin/env bash
# Sends S-records to the EID210's monitor, which must already be waiting for a download.
# PORT and BAUD choose the serial line.
set -euo pipefail

dry_run=false
if [[ ${1:-} == --dry-run ]]; then
    dry_run=true
    shift
fi
if (($# != 1)); then
    echo "Usage: [PORT=/dev/ttyUSB0] [BAUD=9600] flash.sh [--dry-run] IMAGE.srec" >&2
    exit 2
fi
image=${1/%.elf/.srec}
if [[ ! -f $image || $image != *.srec ]]; then
    echo "flash: $image: there is no such .srec file" >&2
    exit 2
fi
port=${PORT:-/dev/ttyUSB0}
settings=("${BAUD:-9600}" raw -echo cs8 -parenb -cstopb clocal)
entry=$(sed -n 's/^S804\([0-9A-F]\{6\}\).*/\1/p' "$image")

echo "Put the monitor in download mode first. Afterwards, start the program at 0x$entry."
echo "stty -F $port ${settings[*]}"
echo "cat $image > $port"
if $dry_run; then
    exit 0
fi
if [[ ! -c $port || ! -w $port ]]; then
    echo "flash: $port is not a serial port that you can write to. Name yours in PORT." >&2
    exit 2
fi
stty -F "$port" "${settings[@]}"
cat "$image" >"$port"
