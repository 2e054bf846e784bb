#!/usr/bin/env bash
# Remakes the icon's PNG, which the window uses since Qt's SVG module is not a dependency. Needs librsvg2-bin.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../../resources/icons"
rsvg-convert --width 128 --height 128 claylight.svg --output claylight.png
