#!/usr/bin/env bash
# reference               make the API reference in build/reference/index.html; a warning fails it
set -euo pipefail
source scripts/lib/packages.sh

need doxygen
rm -rf build/reference
mkdir -p build/reference
VITRINE_VERSION=$(sed -n 's/^#define VIT_VERSION_STRING "\(.*\)"/\1/p' core/include/vitrine/version.h) \
    doxygen scripts/lib/Doxyfile
