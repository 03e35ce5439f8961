# shellcheck shell=bash
# What the rows that build lum anew share. Each builds a copy of the checkout in the cache, so that
# neither wraps nor build folders land in the checkout, and a second run rebuilds only what changed.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"

unset LUM_BACKEND LUM_BACKEND_PATH LUM_CONFIG LUM_DEVICE DISPLAY WAYLAND_DISPLAY

# copy_checkout FOLDER: files are compared by content, so those that are the same keep their times.
copy_checkout() {
    mkdir -p "$1"
    rsync --recursive --links --perms --checksum --delete \
        --include='/subprojects/*.wrap' --include=/subprojects/packagefiles \
        --exclude='/subprojects/*' --exclude='/build*' --exclude=/.git --exclude=/.cache "$root/" "$1"
}

# move_to_copy ROW: from here on, $root is the row's copy, which has every wrap's source.
move_to_copy() {
    copy_checkout "$lum_cache/rows/$1"
    root=$lum_cache/rows/$1
    provide_wraps "$root"
    cd "$root"
}

# describe_package FOLDER NAME VERSION CFLAGS [LIBS]: writes a pkg-config file.
describe_package() {
    mkdir -p "$1"
    printf 'Name: %s\nDescription: %s\nVersion: %s\nCflags: %s\nLibs: %s\n' \
        "$2" "$2" "$3" "$4" "${5-}" >"$1/$2.pc"
}

# borrow_portable_headers FOLDER: the installed stb and cglm, which are the same on every system.
borrow_portable_headers() {
    mkdir -p "$1/include"
    ln -sfn /usr/include/stb /usr/include/cglm -t "$1/include"
    describe_package "$1/pkgconfig" stb 0 "-I$1/include/stb -I$1/include"
    describe_package "$1/pkgconfig" cglm "$(pkg-config --modversion cglm)" "-I$1/include"
}
