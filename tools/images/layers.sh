#!/usr/bin/env bash
# Remakes docs/images/baking.jpg and layers.jpg from the real window. Needs xvfb, openbox, xdotool and imagemagick.
set -euo pipefail
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/desktop.sh" 1374x808

build/claylight sample:sculpt &
window=$(xdotool search --sync --onlyvisible --name 'Clay head')
mouse() { xdotool mousemove --window "$window" "$@"; }
# add ENTRY SECONDS: the entry is counted from the top of the Add menu.
add() { mouse 1135 100 click 1 sleep 0.5 key --repeat "$1" --delay 100 Down key Return sleep "$2"; }
# The dialog is a window of its own, so the whole screen is taken.
shoot() { mouse 700 20 sleep 1 && import -window root "$work/$1.png"; }

sleep 4
mouse 950 600 mousedown 1 sleep 0.2 && mouse 990 604 sleep 0.2 mouseup 1 sleep 1
mouse 1235 38 click 1 sleep 2
mouse 222 170 click 1 sleep 10
shoot light
add 4 6
shoot occlusion
add 6 4
shoot curvature
mouse 1290 236 click 1 sleep 1
shoot window
add 9 10
mouse 1240 523 click 1 sleep 1 type '#b5654a'
xdotool key Return sleep 10
mouse 863 725 click 1 sleep 4
shoot lit

convert "$work/window.png" -shave 4x8 -sampling-factor 4:4:4 -quality 88 docs/images/baking.jpg
convert "$work"/{light,occlusion,curvature,lit}.png -crop 420x620+490+110 +repage +append -resize 1200x -quality 86 \
    docs/images/layers.jpg
