#!/usr/bin/env bash
# Remakes the pictures of vertex bakes. Needs imagemagick.
set -euo pipefail
root=$(readlink -f "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..")
claylight=$root/build/claylight
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# draw FILE NAME [OPTIONS]
draw() {
    "$claylight" render "$1" -o "$work/$2.png" --cavity 0 --ssao 0 --antialias 2 --background '#2b2c2f' "${@:3}"
}

# sheet OUT LABEL NAME [LABEL NAME...]
sheet() {
    local output=$1 tiles=()
    shift
    while (($#)); do
        tiles+=(-label "$1" "$work/$2.png")
        shift 2
    done
    montage -font DejaVu-Sans -pointsize 14 -fill '#d0d0d0' -background '#2b2c2f' "${tiles[@]}" -tile x1 \
        -geometry +0+4 -quality 88 "$root/docs/images/$output"
}

head=(--orbit 25,4 --size 300x360)
"$claylight" bake sample:sculpt --ground -o "$work/ao.ply"
"$claylight" bake sample:sculpt --mode gi --albedo 0.62,0.56,0.5 --sky 0.14,0.19,0.3 --ground \
    --light sun:-0.45,0.55,0.75,4:1.05,0.92,0.72 -o "$work/gi.ply"
draw sample:sculpt plain "${head[@]}"
draw "$work/ao.ply" ao "${head[@]}" --show colors
draw "$work/ao.ply" both "${head[@]}"
draw "$work/gi.ply" gi "${head[@]}" --show colors
sheet bake-head.jpg 'Matcap' plain 'Occlusion alone' ao 'Occlusion under the matcap' both 'Sun, sky and ground' gi

for bounces in 0 1 3; do
    "$claylight" bake sample:room --mode gi --bounces $bounces --colors float -o "$work/room.ply"
    draw "$work/room.ply" "room$bounces" --size 400x350 --show colors --exposure 0.5
done
sheet bake-bounces.jpg 'Direct light' room0 '1 bounce' room1 '3 bounces' room3
