#!/usr/bin/env bash
# Remakes docs/images/film.gif from the real window, in real time. Needs xvfb, openbox, xdotool, ffmpeg and gifsicle.
set -euo pipefail
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/desktop.sh" 1128x700

build/claylight library list --sort hue >/dev/null
build/claylight sample:sculpt:2e5 &
window=$(xdotool search --sync --onlyvisible --name 'Clay head')
mouse() { xdotool mousemove --window "$window" "$@"; }
# glide X Y X Y STEPS
glide() {
    for ((step = 0; step <= $5; step++)); do
        mouse $(($1 + ($3 - $1) * step / $5)) $(($2 + ($4 - $2) * step / $5)) sleep 0.08
    done
}
drag() { mouse "$1" "$2" mousedown 1 && glide "$@" && xdotool mouseup 1; }

mouse 780 560 sleep 5
ffmpeg -v error -f x11grab -framerate 8 -i "$DISPLAY" -t 19 -c:v rawvideo "$work/film.nut" </dev/null &
recorder=$!
sleep 1
drag 780 560 850 566 12
sleep 1
mouse 40 434 sleep 1.1
mouse 198 541 sleep 1.1
mouse 198 327 sleep 1.1
mouse 40 327 click 1 sleep 1
mouse 780 560 key ctrl+b sleep 1.2
mouse 222 170 sleep 0.4 click 1
wait "$recorder"

ffmpeg -v error -i "$work/film.nut" -vf 'scale=900:-1:flags=lanczos,split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=bayer:bayer_scale=5' \
    "$work/film.gif" </dev/null
gifsicle -O3 "$work/film.gif" -o docs/images/film.gif
