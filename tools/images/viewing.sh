#!/usr/bin/env bash
# Remakes docs/images/window.jpg and inspect.jpg from the real window. Needs xvfb, openbox, xdotool and imagemagick.
set -euo pipefail
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/desktop.sh" 1374x808

build/claylight library list --sort hue >/dev/null
build/claylight sample:sculpt:1.5e6 &
window=$(xdotool search --sync --onlyvisible --name 'Clay head')
mouse() { xdotool mousemove --window "$window" "$@"; }
orbit() { mouse 950 600 mousedown 1 sleep 0.2 && mouse $((950 + $1)) $((600 + $2)) sleep 0.2 mouseup 1; }

sleep 4
orbit 70 5
sleep 5
import -window "$window" -sampling-factor 4:4:4 -quality 88 docs/images/window.jpg

mouse 720 330 click --repeat 9 --delay 200 4 key w k sleep 5
import -window "$window" -crop 830x660+254+62 +repage "$work/wire.png"
xdotool key w k f sleep 1
orbit -200 0
xdotool key c sleep 1
orbit 50 0
sleep 5
import -window "$window" -crop 830x660+254+62 +repage "$work/section.png"
convert "$work/wire.png" -background black -gravity east -splice 6x0 "$work/section.png" +append -resize 1200x \
    -quality 84 docs/images/inspect.jpg
