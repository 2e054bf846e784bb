# Sourced after cache.sh: runs the rest of the script on a hidden screen, with a Wine folder of its own in the cache.

if [[ -z ${CLAYLIGHT_ON_HIDDEN_SCREEN:-} ]]; then
    need_packages wine wine64 fonts-wine xvfb xauth libgl1 libgl1-mesa-dri fonts-dejavu-core
    CLAYLIGHT_ON_HIDDEN_SCREEN=1 exec xvfb-run -a -s "-screen 0 1600x1000x24 -noreset" "$script" "$@"
fi
# Without Mono and Gecko, which Wine would fetch, and without entries in this machine's menus.
export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
trap 'wineserver -k || true' EXIT
wineserver -p
wineboot >/dev/null 2>&1
# Keeps Wine's desktop up. A test that started it would be waited for until it had ended too.
wine start /min notepad >/dev/null 2>&1
