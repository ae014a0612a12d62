#!/usr/bin/env bash
# test [SUITE...]         build everything and run the tests, under ASan and UBSan
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
./dev build
./dev firmware
configure_tests
compile build/test

status=0
meson test -C build/test --no-rebuild --print-errorlogs "$@" || status=$?
# Meson counts programs; each program's last line counts its tests.
awk '/^[0-9]+%: Checks: / { gsub(",", ""); all += $3; bad += $5 + $7 }
     END { printf "%d passed, %d failed\n", all - bad, bad }' build/test/meson-logs/testlog.txt
exit "$status"
