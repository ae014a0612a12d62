#!/usr/bin/env bash
# build                   build the command, as build/vitrine, and the Arduino library
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

need "${BUILD_PACKAGES[@]}"
configure build/host
compile build/host
ln -sf host/sim/vitrine build/vitrine
ln -sf host/hal/arduino/Vitrine.zip build/Vitrine.zip
