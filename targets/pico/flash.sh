#!/usr/bin/env bash
# flash.sh [--dry-run] IMAGE: copies a UF2 image to a Pico that was plugged in with BOOTSEL held.
# PICO_DRIVE names the folder where its drive is mounted, if that is not the desktop's usual one.
set -euo pipefail
# shellcheck source=targets/flashing.sh
source "$(dirname "$0")/../flashing.sh"

read_arguments uf2 "$@"
drive=${PICO_DRIVE:-}
for folder in {/media,/run/media}/"${USER:-}"/RPI-RP2 /Volumes/RPI-RP2; do
    [[ -n $drive || ! -d $folder ]] || drive=$folder
done
if [[ -z $drive ]]; then
    $dry_run || refuse "no drive RPI-RP2 is mounted. Plug the Pico in with BOOTSEL held, or set PICO_DRIVE"
elif ! grep -qs RPI-RP2 "$drive/INFO_UF2.TXT"; then
    refuse "$drive is not an RP2040's drive: it has no INFO_UF2.TXT that names RPI-RP2"
fi
run_programmer "install coreutils" cp "$image" "${drive:-PICO_DRIVE}/"
