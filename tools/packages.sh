# Sourced by the scripts: the packages that the project needs on Debian 12 and 13, and how to get them.

build_packages=(g++ cmake ninja-build pkg-config qt6-base-dev libqt6opengl6-dev libgl-dev libegl-dev libassimp-dev
    libdraco-dev libopenexr-dev libglm-dev libembree-dev libtbb-dev libmeshoptimizer-dev libfast-float-dev libstb-dev
    libxxhash-dev libzip-dev liblcms2-dev zlib1g-dev libgif-dev qt6-qpa-plugins qt6-wayland
    qt6-image-formats-plugins libgl1-mesa-dri fonts-dejavu-core)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev xvfb xauth glslang-tools
    mesa-vulkan-drivers weston ffmpeg blender-data lld rsync python3 clang-19 clang-tidy-19 clang-tools-19)
lint_packages=(clang-format-14 libc++-19-dev g++-mingw-w64-x86-64-posix)
# For the Windows libraries. Qt's own tools run on this machine, and three libraries are headers alone.
mingw_packages=(g++-mingw-w64-x86-64-posix libz-mingw-w64-dev g++ cmake ninja-build pkg-config dpkg-dev qt6-base-dev
    qt6-base-dev-tools libglm-dev libfast-float-dev libstb-dev libutfcpp-dev)

# Installs those of the named packages that are missing. Prints to standard error only.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system. Claylight needs the equivalents of: $*" >&2
        return 0
    fi
    local package present missing=() as_root=()
    # With the names that they provide: Debian 13 has merged libqt6opengl6-dev into qt6-base-dev.
    present=" $(dpkg-query -W -f='${db:Status-Status} ${Package} ${Provides}\n' | sed -n 's/^installed //p' | tr ',\n' '  ') "
    for package in "$@"; do
        [[ $present == *" $package "* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        command -v sudo >/dev/null || { echo "Ask an administrator to install: ${missing[*]}" >&2; return 1; }
        as_root=(sudo)
    fi
    echo "Installing: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update >&2 </dev/null
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}
