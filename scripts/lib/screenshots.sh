#!/usr/bin/env bash
# Photographs the window for the manual. It needs an X display with nothing else on it.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# shoot NAME APP TARGET SECONDS [KEY...]
shoot() {
    local window
    build/vitrine run "$2" --target "$3" --date 2028-02-29T10:08:40 </dev/null >/dev/null &
    window=$(xdotool search --sync --onlyvisible --name '^Vitrine')
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
    sleep "$4"
    (($# < 5)) || xdotool key "${@:5}"
    sleep 1
    import -window "$window" "$scratch/$1.png"
    xdotool key q
    wait
}

shoot window rectangles sam7-ex256 1 l
shoot 1 showcase sam7-ex256 8
shoot 2 showcase s3cev40 8
shoot 3 showcase raspberry-pi 8
shoot 4 showcase micromite 8
shoot 5 showcase eid005 10

convert "$scratch/window.png" -strip docs/images/window.png
# Without their status bars, in two rows of one width.
row() {
    convert "${@:2}" -gravity south -chop 0x26 -resize x600 +append -resize 1400x "$scratch/$1.png"
}
row top "$scratch"/[123].png
row bottom "$scratch"/[45].png
convert "$scratch/top.png" "$scratch/bottom.png" -append -depth 8 -strip docs/images/boards.png
