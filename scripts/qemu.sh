#!/usr/bin/env bash
# qemu [APP]              boot a Raspberry Pi image in QEMU's own window
set -euo pipefail
source scripts/lib/packages.sh

app=${1:-showcase}
if [[ ! -f firmware/$app/meson.build ]]; then
    apps=$(for file in firmware/*/meson.build; do basename "$(dirname "$file")"; done | xargs)
    echo "dev: there is no app '$app'. The apps are: $apps" >&2
    exit 2
fi
if [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-} && $(uname) != Darwin ]]; then
    echo "dev: QEMU's window needs a display. './dev test raspberry-pi' runs QEMU without one." >&2
    exit 2
fi

need qemu-system-arm qemu-system-gui
./dev firmware raspberry-pi >/dev/null
echo "This terminal is the Pi's console. Close the window or press Ctrl-C to stop."
# -bios loads a flat image at 0x8000, as the board does; -kernel would put it at 0x10000.
exec qemu-system-arm -machine raspi0 -bios "build/firmware/raspberry-pi/$app.img" -serial stdio
