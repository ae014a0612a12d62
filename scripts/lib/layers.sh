#!/usr/bin/env bash
# The layer rules of docs/architecture.md, checked on #include lines.
set -euo pipefail
status=0

# only FOLDER ALLOWED REASON [GREP-OPTION...]: every #include in the folder matches ALLOWED.
only() {
    if grep -rnE --include='*.[chS]' "${@:4}" '^#\s*include' "$1" | grep -vE "include\s*($2)"; then
        echo "layers: $3" >&2
        status=1
    fi
}

# never FOLDER PATTERN REASON [GREP-OPTION...]
never() {
    if grep -rnE --include='*.[chS]' "${@:4}" "$2" "$1"; then
        echo "layers: $3" >&2
        status=1
    fi
}

freestanding='<(stdarg|stdbool|stddef|stdint)\.h>'
only core "$freestanding|<(float|string|avr/pgmspace)\.h>|<vitrine/|\"" "core/ is freestanding"
never core 'include\s*("(hal|sim|targets)/|<vitrine/sim)' "core/ stands alone"
never core '\b(float|double|malloc|calloc)\b[ (]' "core/ has no heap and no floating point" \
    --exclude=print_wide.c
only hal/sim '<(assert|ctype|inttypes|limits|std[a-z]+|string|sys/mman)\.h>|<vitrine/(base|hal|sim)\.h>|"hal/sim/' \
    "hal/sim/ uses only the C library and the HAL headers, so no model shares code with a driver"
never hal/sim '\b(fopen|fprintf|printf|puts)\(' "hal/sim/ touches no files"
only hal/hw "$freestanding|<vitrine/(base|hal)\.h>|\"hal/hw/|\"core/src/mem\.h\"|MCU_HEADER" \
    "hal/hw/ uses only the HAL headers" --exclude-dir=runtime
never hal/hw/runtime 'include\s*("(hal/sim|sim|targets)/|<vitrine/sim)' "the runtime knows no one board"
only firmware "$freestanding|<vitrine/|\"[a-z_]+\.h\"" "apps use only the public headers"
never firmware '^#\s*(if|ifdef|elif)\b' "an app is one source for host and board"
never sim 'include\s*"hal/hw/' "register models share nothing with hal/hw/"
never hal/sim/wires 'include\s*"hal/sim/(chips|devices)/' "the wires know no one chip"
never hal/sim/chips 'include\s*"hal/sim/wires/' "chips know nothing of pins"
for family in hal/sim/chips/*/; do
    # A folder that defines no family is there to be shared.
    if grep -qr '^const vit_chip_family ' "$family" &&
        grep -rn "include \"$family" hal/sim/chips | grep -v "^$family"; then
        echo "layers: a chip family knows no other" >&2
        status=1
    fi
done
never sim/capture 'include\s*"hal/sim/(chips/|wires/state)' "captures leave the buses to the wires"
never sim/detect 'include\s*"sim/(arduino|boot|capture)/' "guessing knows no source"
never sim/arduino/core 'include\s*"(hal|sim)/' "the Arduino API stands alone"
never sim/boot/soc 'include\s*("sim/(session|run)/|<vitrine/(display|driver))' \
    "a SoC knows no driver and no session"
if grep -rnE --include='*.[ch]' '<unicorn/|\b(uc_[a-z]|UC_[A-Z])' sim targets | grep -v '^sim/boot/cpu/'; then
    echo "layers: only sim/boot/cpu/ knows Unicorn" >&2
    status=1
fi
if git ls-files 'sim/*.cpp' 'hal/sim/*.cpp' | grep -v '^sim/arduino/'; then
    echo "layers: sim/arduino/ is the only C++ in the command's tree" >&2
    status=1
fi
exit "$status"
