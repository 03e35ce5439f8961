#!/usr/bin/env bash
# What `./dev compatibility` runs: programs and plugins of lum 1.0 against this tree.
# usage: run.sh [--build FOLDER] [PART...]      Ends with the line "N passed, N failed".
#
#   sources   1.0's examples and typed tests compile against these headers, with no warning
#   padding   a program built with 1.0's headers may leave garbage in its descriptors' padding
#   programs  1.0's lum-conformance passes on this core and these plugins
#   plugins   1.0's lum-conformance passes on this core and 1.0's plugins
#
# With --build, that Meson build folder is tested as it is. Otherwise build/ is brought up to date.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/debian.sh
source "$root/scripts/debian.sh"
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"

release=21c1ec20d72b1aeb60a89842ec9bdfda46d1e14e
backends=(gl33 gl46 vulkan)

# Fills the working folder with the release's source, its conformance program and its plugins. Its
# libraries are deleted, so that nothing can load them by mistake. Its compiler is not needed.
build_release() {
    if ! git -C "$root" cat-file -e "$1^{commit}"; then
        echo "lum 1.0 is commit $1, which is not in this clone."
        echo "In a shallow clone, run: git fetch --unshallow"
        echo "A tree with no history cannot run this check: use a clone of the repository."
        return 1
    fi
    mkdir source backends &&
        git -C "$root" archive "$1" | tar -x -C source &&
        meson setup build source -Doptimization=0 -Ddebug=false \
            -D{gl33,gl46,vulkan,headless,tools}=enabled -D{glsl,glfw,examples}=disabled &&
        ninja -C build plugins tests/conformance/lum-conformance &&
        cp build/tests/conformance/lum-conformance . &&
        cp build/lib/lum/backends/*.{so,json} backends &&
        rm -rf build
}

# Some of the typed API's warnings come only when GCC generates code.
compiles() {
    local compiler=(cc -std=c11 -Wstrict-prototypes -Wwrite-strings)
    if [[ $1 == *.cpp ]]; then
        read -ra compiler <<<"c++ -std=c++17 $(pkg-config --cflags-only-I imgui | sed 's/-I/-isystem /g')"
    fi
    "${compiler[@]}" -S -o "$scratch/source.s" -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion \
        -Wno-missing-field-initializers -I"$root/include" -DDEFAULT_FILE='""' \
        -I"$old"/source/{examples/common,examples/runner,tests/support,tools} "$1"
}

test_sources() {
    local file files
    mapfile -t files < <(grep -rlE '\b(LUM_(PIPELINE|RENDER|COMPUTE|MAP)|lum_(new_[a-z]*|set))\(' \
        --include='*.c' --include='*.cpp' --exclude-dir=mistakes "$old"/source/{examples,tests/typed} | sort)
    check "1.0 has typed sources" test "${#files[@]}" -gt 0
    for file in "${files[@]}"; do
        check "${file#"$old/source/"} compiles" compiles "$file"
    done
}

test_padding() {
    check "padding.c builds with 1.0's headers" cc -std=c11 -I"$old/source/include" "$here/padding.c" \
        -L"$build/lib" -L"$build/platform/headless" -llum -llum-headless -o "$scratch/padding"
    check "garbage in the padding of descriptors is ignored" on gl33 "$scratch/padding"
}

# on BACKEND COMMAND...: in the environment that the conformance tests of ./dev test have.
on() {
    local cap=()
    [[ $1 != gl33 ]] || cap=(MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330)
    env -u DISPLAY -u WAYLAND_DISPLAY -u LUM_CONFIG "${cap[@]}" LUM_BACKEND="$1" LUM_DEBUG=1 \
        LUM_CACHE_DIR="$scratch/cache" LD_LIBRARY_PATH="$build/lib:$build/platform/headless" "${@:2}"
}

# loads BACKEND FOLDER: the program runs on this tree's core, and on the plugin in that folder.
loads() {
    on "$1" env LD_DEBUG=files "$old/lum-conformance" --backend "$1" "$first_test" 2>&1 |
        grep 'calling init:.*liblum' >"$scratch/loaded"
    cat "$scratch/loaded"
    grep -qF "$build/lib/liblum.so" "$scratch/loaded" && grep -qF "$2/liblum-$1." "$scratch/loaded"
}

# conform PART FOLDER: runs every test on each plugin in the folder.
conform() {
    local backend skips status its_passed its_failed log=$scratch/conformance.log
    for backend in "${backends[@]}"; do
        skips=(--no-skips)
        [[ $backend != gl33 ]] || skips=(--may-lack "compute,storage,graphics_stores,indirect")
        check "$1: $backend is loaded from $2" loads "$backend" "$2"
        status=0
        on "$backend" timeout 1800 "$old/lum-conformance" --backend "$backend" "${skips[@]}" \
            >"$log" 2>&1 || status=$?
        read -r its_passed its_failed < <(awk -v run="$1/$backend" -v status=$status \
            -f "$here/judge.awk" "$here/changed.txt" "$log")
        echo "$1/$backend: $its_passed tests pass, $its_failed fail"
        passed=$((passed + its_passed))
        failed=$((failed + its_failed))
    done
}

test_programs() {
    LUM_BACKEND_PATH='' conform programs "$build/lib/lum/backends"
}

test_plugins() {
    LUM_BACKEND_PATH=$old/backends conform plugins "$old/backends"
}

build=
if [[ ${1:-} == --build ]]; then
    build=$(realpath "$2")
    shift 2
fi
(($# > 0)) || set -- sources padding programs plugins
for part; do
    if ! declare -F "test_$part" >/dev/null; then
        echo "expected sources, padding, programs or plugins, got $part" >&2
        exit 2
    fi
done

tune_malloc
if [[ -z $build ]]; then
    build=$root/build
    configure_all "$build"
    compile "$build" plugins
    quietly meson compile -C "$build" lum-headless
fi
if ! old=$(cached "releases/$release-$(uname -m)" build_release $release); then
    check "lum 1.0 builds" false
    report
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
check_log=$scratch/check.log
first_test=$(on gl46 "$old/lum-conformance" --list buffer | sed -n 1p)

for part; do
    echo "== Compatibility with 1.0: $part"
    "test_$part"
done
report
