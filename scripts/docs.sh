#!/usr/bin/env bash
# docs                    renew the manual's list of diagnostics and its pictures
set -euo pipefail
source scripts/lib/packages.sh

need xvfb xauth xdotool imagemagick
./dev build

page=docs/diagnostics.md
{
    sed '/^The tables below/q' "$page"
    build/vitrine list diagnostics
} >"$page.new"
mv "$page.new" "$page"

build/vitrine run showcase --target sam7-ex256 --panel st7789-240x240 --headless \
    --gif docs/images/showcase.gif
xvfb-run --auto-servernum --server-args '-screen 0 1400x1000x24' bash scripts/lib/screenshots.sh
xvfb-run --auto-servernum --server-args '-screen 0 1400x1200x24' bash scripts/lib/gallery.sh
