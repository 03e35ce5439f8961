#!/usr/bin/env bash
# What `./dev windows` runs: builds for Windows, tests under Wine, and leaves a zip. Ends with the
# line "N passed, N failed".
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ ${1:-} != --on-own-display ]]; then
    # With random addresses, the heap now and then lies where Wine must map, and a start fails.
    fixed=()
    if setarch -R true 2>/dev/null; then
        fixed=(setarch -R)
    fi
    exec "${fixed[@]}" "$root/scripts/with-display.sh" "$root/tests/window/with-manager.sh" \
        "$root/scripts/windows.sh" --on-own-display
fi
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"
# shellcheck source=scripts/windows/zip.sh
source "$root/scripts/windows/zip.sh"

tune_malloc
build=$root/build-windows
cache=${LUM_WINDOWS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lum-windows}
dependencies=()

# As a list in Meson's syntax: FORMAT applied to each dependency's folder.
meson_list() {
    local folder
    for folder in "${dependencies[@]}"; do
        # shellcheck disable=SC2059
        printf "'$1', " "$folder"
    done
}

# The compiler's runtime is linked into each file, so that a plugin needs no DLL beside it. Meson
# reads a cross file only once, so a change in one starts the build afresh.
write_cross_file() {
    local text launcher=
    if command -v ccache >/dev/null; then
        launcher="'ccache', "
    fi
    text="$(sed -E "s/^(c|cpp) = (.*)/\1 = [$launcher\2]/" "$root/scripts/windows/mingw.ini")

[properties]
pkg_config_libdir = [$(meson_list %s/pkgconfig)]

[built-in options]
c_link_args = ['-static']
cpp_args = [$(meson_list -isystem%s/include)]
cpp_link_args = ['-static', $(meson_list -L%s/lib)]"
    if [[ $text != "$(cat "$build/cross.ini" 2>/dev/null)" ]]; then
        rm -rf "$build"
        mkdir -p "$build"
        echo "$text" >"$build/cross.ini"
    fi
}

# A Windows of its own, with nothing installed.
start_wine() {
    export WINEPREFIX=$build/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    export WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe='
    unset WINEPATH LUM_BACKEND LUM_BACKEND_PATH LUM_CONFIG
    mkdir -p "$WINEPREFIX"
    trap 'wineserver --kill || true' EXIT
    wineserver --kill || true
    wineserver --persistent
    # The first program sets the prefix up. With wineboot as that program, the services would start
    # twice, and every later program would wait for them to time out.
    wine cmd /c exit >"$build/wineboot.log" 2>&1
    x86_64-w64-mingw32-gcc-posix -o "$build/desktop.exe" "$root/scripts/windows/desktop.c"
    wine "$build/desktop.exe" >"$build/desktop.log" 2>&1 &
    for _ in {1..600}; do
        ! grep -qs 'desktop: ' "$build/desktop.log" || break
        sleep 0.1
    done
}

# Wine hides Vulkan's layers from a program, so validation is turned on from outside, and prints.
# The tests share one display and one desktop, so they run one at a time.
run_tests() {
    local glfw=("$cache"/glfw-*/bin) status=0
    rm -rf "$build/tests/cache" "$build/meson-logs/wine".*
    WINEPATH=${glfw[0]} VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation \
        meson test -C "$build" --no-rebuild --print-errorlogs --logbase wine --no-suite host \
        --no-suite long --no-suite faults --timeout-multiplier 3 --num-processes 1 || status=1
    count_meson $status "$build/meson-logs/wine"*.json
}

validation_was_silent() {
    VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation VK_LOADER_DEBUG=layer \
        WINEPATH="$build/lib;$build/platform/headless" \
        wine "$build/tools/lum.exe" backends &>"$build/layers.log"
    grep -q 'Insert instance layer.*KHRONOS_validation' "$build/layers.log" &&
        [[ -s $build/meson-logs/wine.txt ]] &&
        ! grep -E 'Validation (Error|Warning)' "$build/meson-logs/wine.txt"
}

folders=$("$root/scripts/windows/dependencies.sh" "$cache")
mapfile -t dependencies <<<"$folders"
write_cross_file
start_wine
configure_all "$build" --cross-file "$build/cross.ini" --prefix / --libdir lib -Ddebug=false
compile "$build" -k 0 --quiet
run_tests
check "Vulkan validation is on and says nothing" quietly validation_was_silent
make_zip
test_zip
echo "The zip is $zip"
report
