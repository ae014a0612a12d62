#!/usr/bin/env bash
# coverage                run the tests and print the line coverage of core/ and hal/sim/
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" gcovr
./dev build
./dev firmware >/dev/null
configure build/coverage -Dtests=true -Dauto_features=enabled -Dbuildtype=debug -Db_coverage=true
compile build/coverage
find build/coverage -name '*.gcda' -delete

# Left out: suites that build copies of their own, and one that limits the size of files.
mapfile -t suites < <(meson test -C build/coverage --list | grep -vE 'project-|command-outputs')
meson test -C build/coverage --no-rebuild --quiet "${suites[@]}"

for folder in core hal/sim; do
    report=build/coverage/${folder/\//-}.txt
    gcovr --root . --filter "$folder/" --output "$report" "build/coverage/$folder"
    awk -v folder="$folder/" -v report="$report" '$1 == "TOTAL" {
        printf "%-9s %5.1f %% of %d lines; by file in %s\n", folder, 100 * $3 / $2, $2, report }' "$report"
done
