#!/usr/bin/env bash
# test [SUITE...]         build everything and run the tests, under ASan and UBSan
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
./dev build
configure_tests

# Meson passes over a name that it does not know, and calls that a success.
compile build/test build.ninja
suites=$(meson test -C build/test --no-rebuild --list)
for name in "$@"; do
    if ! grep -qxF -- "$name" <<<"$suites"; then
        echo "dev: there is no suite '$name'. The suites are: ${suites//$'\n'/ }" >&2
        exit 2
    fi
done
./dev firmware
compile build/test

status=0
meson test -C build/test --no-rebuild --print-errorlogs "$@" || status=$?
# Meson counts programs; each program's last line counts its tests.
awk '/^[0-9]+%: Checks: / { gsub(",", ""); all += $3; bad += $5 + $7 }
     END { printf "%d passed, %d failed\n", all - bad, bad }' build/test/meson-logs/testlog.txt
exit "$status"
