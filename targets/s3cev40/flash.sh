#!/usr/bin/env bash
# Loads an image into an S3CEV40 over JTAG with OpenOCD: into its SDRAM, or with --flash, for good.
set -euo pipefail

usage() {
    echo "Usage: flash.sh [--dry-run] [--flash] [--config OPENOCD.cfg] IMAGE.bin" >&2
    exit 2
}

dry_run=false to_flash=false config=s3cev40.cfg
while (($# > 1)); do
    case $1 in
    --dry-run) dry_run=true ;;
    --flash) to_flash=true ;;
    --config) config=$2 && shift ;;
    *) usage ;;
    esac
    shift
done
(($# == 1)) || usage
image=${1/%.elf/.bin}
if [[ ! -f $image || $image != *.bin ]]; then
    echo "flash: $image: there is no such .bin file" >&2
    exit 2
fi

if $to_flash; then
    echo "This overwrites the factory program, whose vectors other programs in SDRAM rely on."
    script="program {$image} 0 verify reset exit"
else
    # The program in flash gets a moment to set up the SDRAM. The cache must not hold its code.
    script="init; reset run; sleep 1000; halt; mww 0x01C00000 0; arm core_state arm"
    script+="; load_image {$image} 0x0C000000 bin; reg cpsr 0xD3; resume 0x0C000000; shutdown"
fi
echo "openocd -f ${config@Q} -c ${script@Q}"
if $dry_run; then
    exit 0
fi
if ! command -v openocd >/dev/null; then
    echo "flash: openocd is not installed. Debian's package is openocd" >&2
    exit 2
fi
if [[ ! -f $config ]]; then
    echo "flash: $config: there is no such file. Give your JTAG adapter's with --config" >&2
    exit 2
fi
exec openocd -f "$config" -c "$script"
