# Sourced with a screen's size: runs the script there, under a window manager and in the project's folder, as a new user
# whose files are in $work.
[[ -n ${CLAYLIGHT_ON_HIDDEN_SCREEN:-} ]] || CLAYLIGHT_ON_HIDDEN_SCREEN=1 exec xvfb-run -a -s "-screen 0 $1x24" "$0"
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../.."
work=$(mktemp -d)
export XDG_DATA_HOME=$work XDG_DATA_DIRS=$work XDG_CONFIG_HOME=$work XDG_CACHE_HOME=$work/cache
trap 'kill $(jobs -p); rm -rf "$work"' EXIT
env -u XDG_DATA_DIRS openbox >/dev/null 2>&1 &
