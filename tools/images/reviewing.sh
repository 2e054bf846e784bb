#!/usr/bin/env bash
# Remakes docs/images/review.jpg. Needs xvfb, openbox, xdotool and imagemagick.
set -euo pipefail
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/desktop.sh" 1374x608

build/claylight render sample:sculpt --sheet --shadow 0.8 --matcap terracotta --background '#d8d6d2' --size 1366x420 \
    -o "$work/sheet.png"
build/claylight library list --sort hue >/dev/null
build/claylight convert sample:sculpt -o "$work/first.obj"
cp "$work/first.obj" "$work/head.obj"
build/claylight "$work/head.obj" &
window=$(xdotool search --sync --onlyvisible --name head.obj)
sleep 4

# The next save has a heavier brow and a hollower cheek.
awk 'function near(x, y, reach) { return $4 > 0 ? exp(-(($2 - x) ^ 2 + ($3 - y) ^ 2) / reach ^ 2) : 0 }
     NR == FNR { if ($1 == "v") { top = $3 > top ? $3 : top; low = $3 < low ? $3 : low }; next }
     $1 == "v" { size = top - low
                 $4 += size * 0.02 * (near(-0.07 * size, low + 0.74 * size, 0.07 * size) - near(0.12 * size, low + 0.5 * size, 0.06 * size)) }
     { print }' "$work/first.obj" "$work/first.obj" >"$work/next.obj"
mv "$work/next.obj" "$work/head.obj"
xdotool sleep 4 mousemove --window "$window" 900 60 key u sleep 8
import -window "$window" "$work/changes.png"
convert "$work/sheet.png" "$work/changes.png" -append -resize 1200x -sampling-factor 4:4:4 -quality 84 docs/images/review.jpg
