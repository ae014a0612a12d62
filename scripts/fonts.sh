#!/usr/bin/env bash
# fonts                   remake the fonts' C from core/fonts and from outline fonts
set -euo pipefail
source scripts/lib/packages.sh

need fonts-open-sans fonts-dejavu-core
./dev build
for drawing in core/fonts/*.font; do
    size=$(basename "$drawing" .font)
    build/vitrine convert font "$drawing" --name "vit_font_$size" \
        --output "core/src/fonts/font_$size.c" --preview "docs/images/font_$size.png"
done

# outline FILE NAME SIZE FLAG...: the smallest size is DejaVu's, which is hinted better for it.
outline() {
    local face=open-sans/OpenSans-Semibold licence=Open-Sans leading=0 source
    local credit="Open Sans, copyright (c) 2010-2011 Google Corporation"
    case $3 in
    9) face=dejavu/DejaVuSans licence=DejaVu credit="DejaVu Sans, copyright (c) 2003 Bitstream" ;;
    12) face=open-sans/OpenSans-Regular leading=2 ;;
    16) leading=2 ;;
    24) leading=4 ;;
    esac
    source=$(build/vitrine convert font "/usr/share/fonts/truetype/$face.ttf" --name "$2" \
        --size "$3" --bits "${bits:-4}" --hinting full --tabular --leading "$leading" "${@:4}")
    cat >"$1" <<END
/* Bitmaps of $credit.
 * The licence is in core/fonts/LICENSE-$licence. */
$source
END
}

for size in 9 12 16 24; do
    outline "core/src/fonts/font_sans_$size.c" "vit_font_sans_$size" "$size" --add-text '°±µ·…'
done
for size in 32 48 64; do
    outline "core/src/fonts/font_digits_$size.c" "vit_font_digits_$size" "$size" \
        --range 0-9 --text ' .,:+-%CF°±µ'
done

# The thermostat keeps only the characters of its own strings.
app=firmware/thermostat
words=$(grep -hv '^#include\|vit_read_value' "$app"/*.c | grep -o '"[^"]*"' | tr -d '"\n')
for size in 9 12 16; do
    bits=2 outline "$app/fonts/text_$size.c" "thermostat_text_$size" "$size" --range 0-9 --text "$words.-…" \
        --kerning off
done
for size in 32 58; do
    bits=$((size < 58 ? 2 : 4)) outline "$app/fonts/digits_$size.c" "thermostat_digits_$size" \
        "$size" --range 0-9,.
done
