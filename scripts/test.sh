#!/usr/bin/env bash
# test [SUITE...]         build everything and run the tests, under ASan and UBSan
set -euo pipefail
source scripts/lib/cross.sh

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"

# The tests look for these words: the folder of a board's firmware, and its tools' prefix.
export VITRINE_LEFT_OUT=
boards=() notices=
for target in $(all_targets); do
    compiler=$(cross_setting "$target" c) package=$(cross_setting "$target" debian_package)
    command -v "$compiler" >/dev/null || need "$package" || true
    if command -v "$compiler" >/dev/null; then
        boards+=("$target")
        continue
    fi
    cause="$compiler is missing, and $package cannot be installed"
    if [[ -n ${VITRINE_ALL_BOARDS:-} ]]; then
        echo "dev: the $target board cannot be tested: $cause" >&2
        exit 2
    fi
    notices+="dev: the $target board's firmware is left out: $cause"$'\n'
    VITRINE_LEFT_OUT+=" build/firmware/$target/ ${compiler%gcc}"
done
printf %s "$notices" >&2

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
((${#boards[@]} == 0)) || ./dev firmware "${boards[@]}"
compile build/test

status=0
meson test -C build/test --no-rebuild --print-errorlogs "$@" || status=$?
printf %s "$notices" >&2
# Meson counts programs; each program's last line counts its tests.
awk '/^left out: / { left++ }
     /^[0-9]+%: Checks: / { gsub(",", ""); all += $3; bad += $5 + $7 }
     END { printf "%d passed, %d failed%s\n", all - bad - left, bad, left ? ", " left " left out" : "" }
' build/test/meson-logs/testlog.txt
exit "$status"
