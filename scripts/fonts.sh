#!/usr/bin/env bash
# fonts                   remake the built-in fonts' C from core/fonts and from Open Sans
set -euo pipefail
source scripts/lib/packages.sh

need fonts-open-sans
./dev build
for drawing in core/fonts/*.font; do
    size=$(basename "$drawing" .font)
    build/vitrine convert font "$drawing" --name "vit_font_$size" \
        --output "core/src/fonts/font_$size.c" --preview "docs/images/font_$size.png"
done

# open_sans FAMILY SIZE WEIGHT FLAG...
open_sans() {
    local name="font_$1_$2" source
    source=$(build/vitrine convert font "/usr/share/fonts/truetype/open-sans/OpenSans-$3.ttf" \
        --size "$2" --bits 4 --hinting full --tabular --name "vit_$name" "${@:4}")
    cat >"core/src/fonts/$name.c" <<END
/* Bitmaps of Open Sans, copyright (c) 2010-2011 Google Corporation, under the Apache License 2.0.
 * A copy of the licence is in core/fonts/LICENSE-Open-Sans. */
$source
END
}

open_sans sans 10 Regular --add-text '°±µ·…' --leading 1
open_sans sans 12 Regular --add-text '°±µ·…' --leading 2
open_sans sans 16 Semibold --add-text '°±µ·…' --leading 2
open_sans sans 24 Semibold --add-text '°±µ·…' --leading 4
for size in 32 48 64; do
    open_sans digits "$size" Semibold --range 0-9 --text ' .,:+-%CF°±µ' --leading 0
done
