#!/usr/bin/env bash
# Remakes docs/images/export.jpg from the real window. Needs xvfb, openbox, xdotool and imagemagick.
set -euo pipefail
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/desktop.sh" 1366x768

build/claylight bake sample:sculpt --preset daylight -o "$work/head.claylight"
build/claylight "$work/head.claylight" &
xdotool search --sync --onlyvisible --name head.claylight sleep 10 key ctrl+e sleep 3
dialog=$(xdotool search --sync --onlyvisible --name '^Export Mesh')
xdotool key End Up Tab Tab Down sleep 1 key Tab sleep 1 type 8000
sleep 2
import -window "$dialog" "$work/dialog.png"
xdotool mousemove --window "$dialog" 50 $(($(identify -format %h "$work/dialog.png") - 25)) click 1 sleep 20
import -window root -crop 846x636+276+91 +repage "$work/preview.png"
convert "$work/dialog.png" -bordercolor '#1c1c1e' -border 16 "$work/preview.png" -background '#1c1c1e' -gravity center \
    +append -resize 1200x -quality 86 docs/images/export.jpg
