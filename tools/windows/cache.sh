# Sourced by the scripts for Windows: where the libraries are kept, and how CMake is told of them.

cache=${CLAYLIGHT_WINDOWS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/claylight-windows}
prefix=$cache/prefix
cross=(--toolchain "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/toolchain.cmake" -DWINDOWS_PREFIX="$prefix")

# The folders with the DLLs that the program may load: ours, the compiler's and zlib's.
dll_folders() {
    printf '%s\n' "$prefix/bin" "$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")" \
        /usr/x86_64-w64-mingw32/lib
}

# Configures build/windows, with any further options. The current folder is the project's.
configure_for_windows() {
    cmake -S . -B build/windows -G Ninja "${cross[@]}" "$@" >&2
}
