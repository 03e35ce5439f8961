#!/bin/sh
# Installs a build, moves the tree, and uses it as someone with no checkout would.
# usage: installed.sh BUILD_FOLDER PREFIX LIBDIR BACKEND...
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/package/common.sh
. "$here/common.sh"
build=$1
prefix=$2
tree=$work/moved
lib=$tree/$3
shift 3
export PKG_CONFIG_PATH="$lib/pkgconfig"
# Meson leads tests to the libraries in the build folder.
unset LD_LIBRARY_PATH

the_tree_installs_and_moves() {
    meson install -C "$build" --no-rebuild --quiet --destdir "$work/staged"
    mv "$work/staged$prefix" "$tree"
    for file in "$lib"/*.so "$lib"/lum/*.so "$lib"/lum/backends/*.so "$tree"/bin/*; do
        objdump -p "$file" >headers
        not grep -E 'R(UN)?PATH.*[ :]/' headers
    done
    not grep -rF "$build" "$lib/pkgconfig" "$lib"/lum/backends/*.json
}

sonames_have_a_version_and_only_lum_symbols_are_exported() {
    for name in lum lum-headless lum-glfw; do
        objdump -p "$lib/lib$name.so" | grep "SONAME *lib$name\.so\.1$"
        nm -D --defined-only "$lib/lib$name.so" >symbols
        not grep -v ' lum_' symbols
    done
}

plugins_export_one_symbol_and_link_neither_core_nor_glfw() {
    for plugin in "$lib"/lum/*.so "$lib"/lum/backends/*.so; do
        test "$(nm -D --defined-only "$plugin" | wc -l)" -eq 1
        objdump -p "$plugin" >headers
        not grep -E 'NEEDED.*(liblum|glfw)' headers
    done
}

applications_build_with_pkg_config() {
    # shellcheck disable=SC2046 # pkg-config gives several words
    cc -o app "$here/app/app.c" $(pkg-config --cflags --libs lum-headless)
    # shellcheck disable=SC2046
    cc -o window "$here/app/window.c" $(pkg-config --cflags --libs lum-glfw)
    ./window
}

an_application_draws_on() {
    prints "0 255 0" "$lib/lum/backends/$1.json" env LUM_BACKEND="$1" ./app draw
}

the_tool_finds_the_moved_backends() {
    "$tree/bin/lum" backends >listing
    for backend; do
        grep -x "$backend: starts" listing
        grep -F "$lib/lum/backends/$backend.json" listing
    done
}

the_example_plugin_builds_and_is_found() {
    cp -R "$here/../../examples/plugin" cpu
    meson setup cpu/build cpu -Dwerror=true -Doptimization=1 --prefix "$work/user"
    meson install -C cpu/build
    prints "255 0 255" "$work/cpu/build/cpu.json" env LUM_BACKEND=cpu LUM_BACKEND_PATH=cpu/build ./app
    prints "255 0 255" "$work/user/share/lum/backends/cpu.json" \
        env LUM_BACKEND=cpu XDG_DATA_HOME="$work/user/share" ./app
}

conformance_passes_what_the_example_plugin_has_and_skips_the_rest() {
    LUM_BACKEND_PATH=cpu/build "$tree/bin/lum-conformance" --backend cpu >verdict || {
        cat verdict
        false
    }
    tail -n 1 verdict | grep -E '^[1-9][0-9]* passed, 0 failed, [1-9][0-9]* skipped$'
}

check the_tree_installs_and_moves
check sonames_have_a_version_and_only_lum_symbols_are_exported
check plugins_export_one_symbol_and_link_neither_core_nor_glfw
check applications_build_with_pkg_config
for backend; do
    check an_application_draws_on "$backend"
done
check the_tool_finds_the_moved_backends "$@"
check the_example_plugin_builds_and_is_found
check conformance_passes_what_the_example_plugin_has_and_skips_the_rest
finish
