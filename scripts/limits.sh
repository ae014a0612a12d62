#!/usr/bin/env bash
# limits                  measure the figures of docs/limits.md
set -euo pipefail
source scripts/lib/packages.sh

need python3 time
./dev build
exec python3 bench/limits.py build/vitrine
