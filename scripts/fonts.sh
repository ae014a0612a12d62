#!/usr/bin/env bash
# fonts                   remake the C and specimen sheets from the drawings in core/fonts
set -euo pipefail

./dev build
for drawing in core/fonts/*.font; do
    size=$(basename "$drawing" .font)
    build/vitrine convert font "$drawing" --name "vit_font_$size" \
        --output "core/src/fonts/font_$size.c" --preview "docs/images/font_$size.png"
done
echo "Specimen sheets: docs/images/font_*.png"
