# shellcheck shell=bash
# The packages of Debian 12 and 13 that lum needs, by purpose, and their installation.

declare -A packages=(
    [build]="build-essential meson ninja-build pkg-config libcjson-dev python3-glad libvulkan-dev
             glslang-dev spirv-tools libglfw3-dev libegl-dev libstb-dev libcglm-dev"
    [drivers]="libgl1 libgl1-mesa-dri libegl-mesa0 libglx-mesa0 mesa-vulkan-drivers"
    [test]="check vulkan-validationlayers xvfb xauth x11-apps xdotool imagemagick libgl-dev
            glslang-tools clang llvm libclang-rt-dev gcovr valgrind libassimp-dev
            assimp-testmodels libimgui-dev openbox libx11-dev locales git ccache"
    [lint]="clang-format clang-tidy shellcheck git"
    [matrix]="rsync cmake debootstrap g++-i686-linux-gnu g++-aarch64-linux-gnu qemu-user
              libxcursor-dev libxi-dev libxinerama-dev libxrandr-dev libwayland-dev libxkbcommon-dev"
    [windows]="gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix wine wine64 cmake dpkg-dev zip
               unzip"
)

is_installed() {
    grep -qx installed <<<"$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null)"
}

# need_packages PURPOSE...
need_packages() {
    local purpose name wanted=() missing=() as_root=()
    for purpose in "$@"; do
        for name in ${packages[$purpose]}; do
            wanted+=("$name")
        done
    done
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian, so nothing is installed. The equals of these are needed:" >&2
        echo "${wanted[*]}" | fold -s >&2
        return
    fi
    for name in "${wanted[@]}"; do
        is_installed "$name" || missing+=("$name")
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    echo "Installing ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2
}
