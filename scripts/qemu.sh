#!/usr/bin/env bash
# qemu [APP]              boot a Raspberry Pi image in QEMU's own window
set -euo pipefail
source scripts/lib/packages.sh

app=${1:-showcase}
if [[ ! -d firmware/$app ]]; then
    apps=$(basename -a firmware/*/ | xargs)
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
# QEMU 7.2's window can crash when the guest changes its size, mostly in the first moments.
# -icount makes that rarer, and a crash is tried again.
abort=134 segfault=139
for _ in 1 2 3 4 5; do
    status=0
    qemu-system-arm -machine raspi0 -bios "build/firmware/raspberry-pi/$app.img" -icount auto \
        -serial stdio || status=$?
    ((status == abort || status == segfault)) || break
    echo "dev: QEMU crashed" >&2
done
exit "$status"
