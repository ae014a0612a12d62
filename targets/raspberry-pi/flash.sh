#!/usr/bin/env bash
# Copies an image to a mounted SD card as kernel.img, with config.txt.
#   SD_CARD=/media/you/bootfs flash.sh [--dry-run] IMAGE
set -euo pipefail

fail() {
    echo "flash: $*" >&2
    exit 2
}

dry_run=false
if [[ ${1:-} == --dry-run ]]; then
    dry_run=true
    shift
fi
(($# == 1)) || fail "usage: SD_CARD=FOLDER flash.sh [--dry-run] IMAGE"
image=$1
[[ -f $image ]] || fail "$image: there is no such file"
[[ $(head -c 4 "$image" | tr -d '\0') != $'\x7fELF' ]] ||
    fail "$image is an ELF file; the board needs the flat .img beside it"

# The card is never guessed: on a Pi, the first boot partition to be found is the running system's.
card=${SD_CARD:-}
if [[ -z $card ]]; then
    $dry_run || fail "set SD_CARD to the folder where the card's first partition is mounted"
    card=SD_CARD
else
    [[ -d $card ]] || fail "$card: there is no such folder"
    for file in bootcode.bin start.elf fixup.dat; do
        [[ -f $card/$file ]] ||
            fail "$card has no $file. Copy bootcode.bin, start.elf and fixup.dat to it, from" \
                "the folder boot of github.com/raspberrypi/firmware"
    done
fi

step() {
    echo "$*"
    $dry_run || "$@"
}

# The first time, what the card had is kept, so that it can boot its old system again.
config=$(dirname "$0")/config.txt
for file in kernel.img config.txt; do
    if [[ -f $card/$file && ! -e $card/$file.before-vitrine ]] &&
        ! cmp -s "$config" "$card/config.txt"; then
        step cp "$card/$file" "$card/$file.before-vitrine"
    fi
done
step cp "$image" "$card/kernel.img"
step cp "$config" "$card/config.txt"
step sync "$card/kernel.img" "$card/config.txt"
$dry_run || echo "Unmount the card, put it in the Pi and switch on."
