#!/usr/bin/env bash
# golden [SUITE...]       rewrite the reference images in tests/golden
set -euo pipefail

VITRINE_UPDATE_GOLDEN=1 ./dev test "$@"
echo "Look at each changed image before you commit it:"
git status --short tests/golden
