#!/usr/bin/env bash
# flash.sh [--dry-run] IMAGE: writes an ELF or a flat binary to a SAM7-EX256 with OpenOCD.
# OPENOCD_INTERFACE names the JTAG adapter's configuration file.
set -euo pipefail

refuse() {
    echo "flash: $1" >&2
    exit 2
}

dry_run=false
if [[ ${1:-} == --dry-run ]]; then
    dry_run=true
    shift
fi
(($# == 1)) || refuse "usage: flash.sh [--dry-run] IMAGE"
image=$1
[[ -f $image ]] || refuse "$image: there is no such file"

case $image in
*.elf) placement="0 elf" ;;
*.bin) placement="0x00100000 bin" ;;
*) refuse "$image: give a .elf or a .bin file" ;;
esac

# OpenOCD reads its commands as Tcl, in which these characters are special inside quotes.
quoted=\"$(printf '%s' "$image" | sed 's/[]["$\\]/\\&/g')\"

# GPNVM bit 2 makes the chip start from flash rather than from its SAM-BA ROM.
command=(openocd
    -f "${OPENOCD_INTERFACE:-interface/ftdi/olimex-arm-usb-ocd.cfg}"
    -f board/olimex_sam7_ex256.cfg
    -c "adapter speed 4" -c init -c "reset init" -c "adapter speed 1000"
    -c "flash write_image erase unlock $quoted $placement"
    -c "verify_image $quoted $placement"
    -c "at91sam7 gpnvm 2 set"
    -c "adapter speed 4" -c "reset run" -c shutdown)

if $dry_run; then
    line=
    for word in "${command[@]}"; do
        [[ $word =~ ^[[:alnum:]_./-]+$ ]] || word=${word@Q}
        line+=${line:+ }$word
    done
    echo "$line"
    exit 0
fi
command -v openocd >/dev/null || refuse "openocd is missing: install the package of that name"
exec "${command[@]}"
