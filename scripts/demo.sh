#!/usr/bin/env bash
# demo [TARGET]           open the showcase in a window; with no display, write PNGs
set -euo pipefail
source scripts/lib/meson.sh

./dev build
if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} || $(uname) == Darwin ]]; then
    exec build/vitrine run showcase --target "${1:-sam7-ex256}"
fi

echo "There is no display, so here is the showcase's last picture:"
mkdir -p build/demo
for target in ${1:-$(all_targets)}; do
    build/vitrine run showcase --target "$target" --headless --png "build/demo/$target.png"
    echo "  $PWD/build/demo/$target.png"
done
