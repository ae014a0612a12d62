#!/usr/bin/env bash
# lint [FILE...]          check format, clang-tidy, scripts, Python, workflows, the reference, layers and circles
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

need "${BUILD_PACKAGES[@]}" "${LINT_PACKAGES[@]}"
configure_tests
compile build/test build.ninja

mapfile -t files < <(git ls-files --cached --others --exclude-standard -- "$@")

# each PATTERN COMMAND...: runs the command on the files that match, on every core.
each() {
    local file
    for file in "${files[@]}"; do
        if [[ $file =~ $1 && -f $file ]]; then printf '%s\0' "$file"; fi
    done | xargs -0 -r -n 12 -P "$(nproc)" "${@:2}"
}

# Flags are given here, not taken from a build, so that firmware sources are checked too. A folder
# with CPU-specific code names its CPU in its own .clang-tidy.
library_flags=$(pkg-config --cflags-only-I sdl2 freetype2 harfbuzz libpng libzip simavr stb | sed 's/-I/-isystem /g')
tidy="clang-tidy --quiet \"\$@\" -- -std=c11 -D_GNU_SOURCE -DVIT_PANEL=vit_panel_any -I. \
    -Icore/include -Ihal/sim/include -Isim/library/include -Ibuild/test $library_flags \
    -iquote examples/starter/include -iquote build/starter-assets"
arduino_flags="-std=gnu++17 -Wall -Wextra -Wconversion -Wshadow -Werror -DF_CPU=16000000L \
    -DVITRINE_FENCE_SIZE=1 -include sim/arduino/core/EEPROM.h"

# Debian 12 has no actionlint, but conda-forge has.
check_workflows() {
    local PATH=$PATH:$PWD/build/actionlint/bin
    if ! command -v actionlint >/dev/null && command -v micromamba >/dev/null; then
        micromamba create -q -y -p "$PWD/build/actionlint" -c conda-forge actionlint >/dev/null || true
    fi
    if command -v actionlint >/dev/null; then
        each 'workflows/.*\.yml$' actionlint
    else
        echo "lint: the GitHub workflows are not checked, because actionlint is not installed" >&2
    fi
}

# The starter includes headers that are made from its assets.
if [[ ${files[*]} == *examples/starter/src/* ]]; then
    ./dev build
    mkdir -p build/starter-assets
    grep -E '^(font|image) ' examples/starter/app.vitrine | while read -ra words; do
        made=build/starter-assets/$(basename "${words[1]%.*}")
        build/vitrine convert "${words[0]}" "examples/starter/${words[1]}" "${words[@]:2}" \
            -o "$made.c" --header "$made.h" 2>/dev/null
    done
fi

status=0
each '\.([ch]|cpp)$' clang-format --dry-run --Werror || status=1
each '\.c$' bash -o pipefail -c "$tidy 2>&1 | sed '/^[0-9]* warnings\? generated/d'" tidy || status=1
# C++ is checked as a sketch's build sees it.
each '^sim/arduino/core/.*\.cpp$' bash -o pipefail -c "clang-tidy --quiet \"\$@\" -- $arduino_flags 2>&1 |
    sed '/^[0-9]* warnings\? generated/d'" tidy || status=1
each '^sim/arduino/core/.*\.cpp$' bash -c "c++ -fsyntax-only $arduino_flags \"\$@\"" c++ || status=1
each '^hal/arduino/Vitrine.+\.h$' bash -o pipefail -c "clang-tidy --quiet \"\$@\" -- -x c++ $arduino_flags \
    -Icore/include -Ihal/arduino -Isim/arduino/core 2>&1 | sed '/^[0-9]* warnings\? generated/d'" tidy || status=1
each '(^dev|^\.ci/run|\.sh|\.bash)$' shellcheck -x || status=1
each '\.py$' flake8 --max-line-length 100 || status=1
each '\.py$' mypy --strict --ignore-missing-imports --cache-dir /dev/null || status=1
[[ ${files[*]} != *workflows/* ]] || check_workflows || status=1
bash scripts/lib/layers.sh || status=1
if (($# == 0)); then
    ./dev reference || status=1
    ./dev build && ./dev firmware >/dev/null
    python3 scripts/lib/circles.py build/host build/cross/* || status=1
fi
((status != 0)) || echo "lint: clean"
exit "$status"
