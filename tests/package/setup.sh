#!/bin/sh
# What `meson setup` says to someone who lacks a dependency, and may use no wrap.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/package/common.sh
. "$here/common.sh"

# No package is found, and glad is the first version, which has no subcommands.
mkdir "$work/bin" "$work/pkgconfig"
printf '#!/bin/sh\necho "usage: glad [-h] [--profile {core,compatibility}] --generator {c,d}"\n' \
    >"$work/bin/glad"
chmod +x "$work/bin/glad"

# usage: set_up OPTION...; leaves the output in the file `said`
set_up() {
    rm -rf build
    PATH=$work/bin:$PATH PKG_CONFIG_LIBDIR=$work/pkgconfig PKG_CONFIG_PATH='' CMAKE=false \
        meson setup build "$here/../.." --wrap-mode=nofallback --force-fallback-for="$forced" "$@" \
        >said 2>&1
}
forced=''

each_lack_is_an_error_that_says_what_to_install() {
    forced=glslang # which, with no wrap allowed, hides the system's
    not set_up -Dvulkan=disabled # newer Meson finds its headers with no package
    grep 'There is no shader compiler.*glslang-dev' said
    grep 'There is no backend, as gl33 .*python3-glad.*is glad 1' said
    grep 'There is no platform, as glfw .*libglfw3-dev' said
    grep 'There is no platform, as headless .*libegl-dev' said
}

a_part_that_was_turned_off_by_name_is_no_error() {
    set_up -Dglsl=disabled -Dgl33=disabled -Dgl46=disabled -Dvulkan=disabled -Dglfw=disabled \
        -Dheadless=disabled
    grep -E '^ +glsl +: no: turned off' said
}

# With a package for the Vulkan headers and one for EGL's, there is a backend and a platform.
one_of_each_kind_is_enough_unless_another_is_enabled() {
    for name in vulkan egl; do
        printf 'Name: %s\nDescription:\nVersion: 1.5\n' $name >pkgconfig/$name.pc
    done
    set_up -Dglsl=disabled
    grep -E '^ +vulkan +: yes' said
    grep -E '^ +glfw +: no\. Install GLFW' said
    not set_up -Dglsl=disabled -Dgl46=enabled
    grep 'The option gl46 is enabled, but .*glad 2' said
}

check each_lack_is_an_error_that_says_what_to_install
check a_part_that_was_turned_off_by_name_is_no_error
check one_of_each_kind_is_enough_unless_another_is_enabled
finish
