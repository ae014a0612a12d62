#!/usr/bin/env bash
# Photographs each panel that docs/panels.md has a picture of. It needs an X display to itself.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A character LCD shows the first example of its own page.
awk '/^```/ { if (inside++) exit; next } inside' docs/character-lcds.md >"$scratch/boiler.c"

mkdir -p docs/images/panels
grep -o 'images/panels/[a-z0-9-]*' docs/panels.md | while read -r picture; do
    # A replay has no keys beside its module, and keeps its last picture. E-paper is slow.
    seconds=2 app=thermostat
    [[ $picture != *ssd168* ]] || seconds=8
    [[ $picture != *hd44780* ]] || app=$scratch/boiler.c
    build/vitrine run "$app" --panel "${picture##*/}" --headless --for "${seconds}s" \
        --trace "$scratch/run.trace" </dev/null >/dev/null
    build/vitrine replay "$scratch/run.trace" </dev/null >/dev/null 2>&1 &
    window=$(xdotool search --sync --onlyvisible --name '^Vitrine')
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
    sleep "$seconds.5"
    import -window "$window" "$scratch/window.png"
    xdotool key q
    wait
    convert "$scratch/window.png" -gravity south -chop 0x26 +gravity -trim +repage \
        -resize '240x200>' +dither -colors 64 -strip "PNG8:docs/$picture.png"
done
