#!/usr/bin/env bash
# Remakes the icon's PNG, which the window uses since Qt's SVG module is not a dependency, and its form for Windows.
# Needs librsvg2-bin and icoutils.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../../resources/icons"
rsvg-convert --width 128 --height 128 claylight.svg --output claylight.png

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for size in 16 24 32 48 64 256; do
    rsvg-convert --width $size --height $size claylight.svg --output "$work/$size.png"
done
icotool --create --output ../windows/claylight.ico "$work"/{16,24,32,48,64}.png --raw "$work/256.png"
