#!/usr/bin/env bash
# Remakes the contact sheet of the built-in matcaps. Needs imagemagick.
# Usage: tools/images/matcaps.sh [MESH [OUT.jpg]]
set -euo pipefail
root=$(readlink -f "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..")
mesh=${1:-sample:sculpt:1e5}
output=${2:-$root/docs/images/matcaps.jpg}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tiles=()
for recipe in "$root"/resources/matcaps/*.json; do
    name=$(basename "$recipe" .json | cut -d- -f2-)
    "$root/build/claylight" render "$mesh" --matcap "$name" --orbit 25,4 --size 144x160 --antialias 2 \
        --background '#2b2c2f' -o "$work/$name.png"
    tiles+=(-label "$name" "$work/$name.png")
done
montage -font DejaVu-Sans -pointsize 12 -fill '#d0d0d0' -background '#2b2c2f' "${tiles[@]}" -tile 7x -geometry +0+2 \
    -quality 84 "$output"
