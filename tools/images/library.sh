#!/usr/bin/env bash
# Remakes docs/images/library.jpg from the real window. Needs xvfb, xdotool and imagemagick.
set -euo pipefail
[[ ${1:-} == --inside ]] || exec xvfb-run -a -s "-screen 0 1366x768x24" "$0" --inside
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../.."
work=$(mktemp -d)
export XDG_DATA_HOME=$work XDG_DATA_DIRS=$work XDG_CONFIG_HOME=$work XDG_CACHE_HOME=$work/cache

build/claylight library favorite clay-warm red-wax bronze
build/claylight library list --sort hue >/dev/null
build/claylight sample:sculpt &
trap 'kill $!; rm -rf "$work"' EXIT
xdotool search --sync --onlyvisible --name Claylight windowmove 0 0 windowsize 1366 768

# The dock with balls, then the window with thumbnails on the sculpt.
xdotool sleep 6 mousemove 40 390 click 1 mousemove 700 12 sleep 3
import -window root -crop 252x684+0+56 +repage "$work/balls.png"
xdotool mousemove 232 726 click 1 mousemove 700 12 sleep 4
import -window root -crop 1084x684+0+56 +repage "$work/sculpt.png"
convert "$work/balls.png" -background black -gravity east -splice 6x0 "$work/sculpt.png" +append \
    -sampling-factor 4:4:4 -quality 84 docs/images/library.jpg
