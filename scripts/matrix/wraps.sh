#!/usr/bin/env bash
# The row wraps: builds and installs lum with every dependency from its wrap, then again against a
# static GLFW as its own CMake build makes it, and runs applications against both trees.
# shellcheck source=scripts/matrix/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

build_static_glfw() {
    unpack_source "$1" glfw3 &&
        cmake -S source -B build -G Ninja -DCMAKE_INSTALL_PREFIX="$PWD" -DCMAKE_INSTALL_LIBDIR=lib \
            -DGLFW_BUILD_EXAMPLES=OFF -DGLFW_BUILD_TESTS=OFF -DGLFW_BUILD_DOCS=OFF &&
        cmake --build build --target install
}

# install_tree NAME OPTION...: builds in build-NAME, and installs into the folder `tree` there.
install_tree() {
    local folder=$root/build-$1
    configure_all "$folder" --prefix "$folder/tree" --libdir lib -Dtests=disabled \
        -Dexamples=disabled -Ddebug=false -Doptimization=0 "${@:2}" &&
        compile "$folder" && rm -rf "$folder/tree" && quietly meson install -C "$folder" --no-rebuild
}

# application_runs SOURCE BACKEND LINK-FLAG...
application_runs() {
    # shellcheck disable=SC2046 # pkg-config gives several words
    cc -o build-application "tests/package/app/$1" $(pkg-config --cflags lum-glfw) "${@:3}" &&
        LUM_BACKEND=$2 scripts/with-display.sh ./build-application
}

draws_green() {
    # shellcheck disable=SC2046
    [[ $(application_runs draw.c "$1" $(pkg-config --libs lum-glfw)) == "0 255 0" ]]
}

move_to_copy wraps
check "every wrap builds" install_tree wraps --wrap-mode=forcefallback
export PKG_CONFIG_PATH=$root/build-wraps/tree/lib/pkgconfig
for backend in gl33 gl46 vulkan; do
    check "an application draws and gets input on $backend" draws_green $backend
done

for suite in bookworm trixie; do
    glfw=$(cached "static-glfw/$suite" build_static_glfw $suite)
    export PKG_CONFIG_PATH=$glfw/lib/pkgconfig
    name="static GLFW $(pkg-config --modversion glfw3)"
    check "lum builds against $name" install_tree $suite -Dgl46=disabled -Dtools=disabled
    libraries=$root/build-$suite/tree/lib
    PKG_CONFIG_PATH+=:$libraries/pkgconfig
    for backend in gl33 vulkan; do
        check "an application gets input from $name on $backend" draws_green $backend
    done
    # shellcheck disable=SC2046
    check "and also when it asks pkg-config for a static GLFW too" \
        quietly application_runs draw.c gl33 $(pkg-config --static --libs lum-glfw glfw3)
    for order in "-llum-glfw -lglfw3" "-lglfw3 -llum-glfw"; do
        # shellcheck disable=SC2086
        check "and also when it is linked by hand, with $order" quietly application_runs draw.c gl33 \
            -L"$libraries" -L"$glfw/lib" -Wl,-rpath,"$libraries" $order -llum -lX11 -lm
    done
done
report
