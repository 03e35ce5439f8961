#!/bin/bash
# Cross-builds lum's dependencies for 64-bit Windows from Debian's source packages, each into a
# folder of its own under CACHE, and prints those folders.
#
# usage: dependencies.sh CACHE
set -euo pipefail

cache=$1
target=x86_64-w64-mingw32
cc=$target-gcc-posix
cxx=$target-g++-posix

# Gets source lists for the Debian archives that this machine uses, leaving its own lists alone.
apt_private() {
    apt-get -qq -o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts=- \
        -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt/cache" \
        -o APT::Sandbox::User="$(id -un)" "$@"
}

fetch() {
    if [[ ! -d $apt ]]; then
        mkdir -p "$apt/lists/partial" "$apt/cache"
        # shellcheck disable=SC2016 # the fields are apt's
        apt-get indextargets --no-release-info \
            --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Identifier: Packages' |
            grep -E " $(. /etc/os-release && echo "$VERSION_CODENAME")(-[a-z]+)? main$" |
            sort -u >"$apt/sources.list"
        apt_private update
    fi
    apt_private source --download-only "$1"
    dpkg-source --no-check -x ./*.dsc source
    install -D -m 644 source/debian/copyright "$prefix/licences/$1.txt"
}

cmake_install() {
    cmake -S source -B build -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=$cc \
        -DCMAKE_CXX_COMPILER=$cxx -DCMAKE_RC_COMPILER=$target-windres \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE='-O1 -DNDEBUG' \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "$@"
    cmake --build build --parallel "$(nproc)" --target install
}

# describe NAME VERSION LIBS [CFLAGS]: the packages' own .pc files are wrong for MinGW.
describe() {
    mkdir -p "$prefix/pkgconfig"
    cat >"$prefix/pkgconfig/$1.pc" <<END
prefix=$prefix
includedir=\${prefix}/include
libdir=\${prefix}/lib
Name: $1
Description: $1 for MinGW-w64
Version: $2
Libs: -L\${libdir} $3
Cflags: -I\${includedir} ${4-}
END
}

# Headers that are the same on every system come from the installed package.
borrow_headers() {
    mkdir -p "$prefix/include" "$prefix/lib"
    cp -RL "${@:3}" "$prefix/include"
    install -D -m 644 "/usr/share/doc/$2/copyright" "$prefix/licences/$1.txt"
}

build_cjson() {
    fetch cjson
    cmake_install -DENABLE_CJSON_TEST=OFF -DENABLE_CUSTOM_COMPILER_FLAGS=OFF \
        -DCMAKE_C_FLAGS=-DCJSON_HIDE_SYMBOLS
    describe libcjson "$version" -lcjson "-I$prefix/include/cjson -DCJSON_HIDE_SYMBOLS"
}

# A DLL, since the application and lum-glfw must share one GLFW.
build_glfw() {
    fetch glfw3
    cmake_install -DBUILD_SHARED_LIBS=ON -DGLFW_BUILD_EXAMPLES=OFF -DGLFW_BUILD_TESTS=OFF \
        -DGLFW_BUILD_DOCS=OFF
    describe glfw3 "$version" -lglfw3dll
}

build_check() {
    fetch check
    cmake_install -DCMAKE_C_FLAGS=-D__USE_MINGW_ANSI_STDIO=1
    # It formats by C99's rules, which the attribute "printf" does not mean on this target.
    sed -i 's/FORMAT(printf,/FORMAT(gnu_printf,/' "$prefix/include/check.h"
    rm -f "$prefix"/bin/*.dll "$prefix"/lib/*.dll.a
    describe check "$version" -lcheck
}

build_glslang() {
    fetch glslang
    cmake_install -DENABLE_GLSLANG_BINARIES=OFF -DENABLE_OPT=OFF \
        -DENABLE_SPVREMAPPER=OFF -DENABLE_CTEST=OFF -DBUILD_EXTERNAL=OFF
}

# The backend finds vulkan-1.dll at run time.
build_vulkan() {
    borrow_headers vulkan-headers libvulkan-dev /usr/include/{vulkan,vk_video}
    describe vulkan "$version" ''
}

build_stb() {
    borrow_headers stb libstb-dev /usr/include/stb
    describe stb "$version" '' "-I$prefix/include/stb"
}

build_cglm() {
    borrow_headers cglm libcglm-dev /usr/include/cglm
    describe cglm "$version" ''
}

# provide NAME PACKAGE: the folder's name holds all that went into it: the recipe, the compiler, and
# the version of the package that the Linux build uses. It counts once it is marked complete.
provide() {
    local name=$1 package key work
    package=$(dpkg-query -W -f '${Version}' "$2:$(dpkg --print-architecture)")
    version=$(sed 's/^[0-9]*://; s/[-+~].*//' <<<"$package")
    key=$({
        declare -f "build_$name" fetch cmake_install describe borrow_headers
        $cc --version
        echo "$package $cache"
    } | sha256sum | cut -c 1-12)
    prefix=$cache/$name-$key
    if [[ ! -f $prefix/complete ]]; then
        echo "Building $name for Windows; the log is $cache/$name.log" >&2
        work=$cache/work/$name
        rm -rf "${cache:?}/$name"-*
        mkdir -p "$work" "$prefix"
        (
            cd "$work"
            "build_$name"
        ) >"$cache/$name.log" 2>&1 &
        if ! wait $!; then
            tail -n 30 "$cache/$name.log" >&2
            exit 1
        fi
        touch "$prefix/complete"
    fi
    echo "$prefix"
}

mkdir -p "$cache"
exec 9>"$cache/lock"
flock 9
apt=$cache/work/apt
rm -rf "$cache/work"
provide cjson libcjson-dev
provide glfw libglfw3-dev
provide check check
provide vulkan libvulkan-dev
provide stb libstb-dev
provide cglm libcglm-dev
provide glslang glslang-dev
rm -rf "$cache/work"
