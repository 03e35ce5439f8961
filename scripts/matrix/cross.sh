#!/usr/bin/env bash
# The rows i686 and aarch64: builds lum for that processor from its wraps, and runs the tests that
# need no graphics driver under QEMU.
# shellcheck source=scripts/matrix/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

processor=$1
target=$processor-linux-gnu
case $processor in
i686) family=x86 emulator=qemu-i386 ;;
aarch64) family=aarch64 emulator=qemu-aarch64 ;;
esac

build_check() {
    unpack_source trixie check &&
        cmake -S source -B build -G Ninja -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER="$target-gcc" \
            -DCMAKE_INSTALL_PREFIX="$PWD" -DCMAKE_INSTALL_LIBDIR=lib -DBUILD_TESTING=OFF \
            -DCMAKE_IGNORE_PATH=/usr/include &&
        cmake --build build --target install
}

# GLFW loads X11 at run time, so this machine's headers are all that its wrap needs.
borrow_x11_headers() {
    local package
    ln -sfn /usr/include/X11 -t "$1/include"
    for package in x11 xcursor xext xi xinerama xrandr; do
        describe_package "$1/pkgconfig" $package 1 "-I$1/include"
    done
}

move_to_copy "$processor"
packages=$root/build-packages
check_folder=$(cached "cross/check-$processor" build_check)
borrow_portable_headers "$packages"
borrow_x11_headers "$packages"
describe_package "$packages/pkgconfig" check 0.15 "-I$check_folder/include" \
    "$check_folder/lib/libcheck.a -lm -pthread"
# The library path keeps the target's loader from this machine's own 32-bit C library, with which
# fork() hangs.
cat >"$packages/cross.ini" <<END
[binaries]
c = ['ccache', '$target-gcc']
cpp = ['ccache', '$target-g++']
ar = '$target-ar'
strip = '$target-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['$emulator', '-L', '/usr/$target', '-E', 'LD_LIBRARY_PATH=/usr/$target/lib']

[properties]
pkg_config_libdir = '$packages/pkgconfig'
needs_exe_wrapper = true

[host_machine]
system = 'linux'
cpu_family = '$family'
cpu = '$processor'
endian = 'little'
END

configure_all build --cross-file "$packages/cross.ini" --wrap-mode=forcefallback -Ddebug=false \
    -Doptimization=1 -Dglslang:level=1
check "the libraries, plugins, tools and demo build" compile build -k 0 plugins examples/demo tools/lum

status=0
rm -rf build/meson-logs/units.* build/tests/cache
meson test -C build --print-errorlogs --logbase units --timeout-multiplier 5 \
    discovery shader-cache glsl-compile conformance-cpu | grep -vE '^\[[0-9]+/' || status=1
count_meson $status build/meson-logs/units*.json
report
