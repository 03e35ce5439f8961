#!/bin/sh
# Builds an application against lum's sources: as a subproject, and from a release archive.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/package/common.sh
. "$here/common.sh"
unset LD_LIBRARY_PATH

# The least that clears a picture, since lum is compiled twice here.
options() {
    for part in gl46 vulkan glsl glfw tools examples tests; do
        echo "-D$1$part=disabled"
    done
}

# The files as they are now, whether or not they are in a checkout.
the_sources_make_a_repository() {
    git init -q --bare -b main lum.git
    git --git-dir=lum.git --work-tree="$here/../.." add -A
    git --git-dir=lum.git --work-tree="$here/../.." -c user.name=test -c user.email=test@example.org \
        -c commit.gpgsign=false commit -q -m Sources
}

an_application_has_lum_as_a_subproject() {
    cp -R "$here/app" parent
    mkdir parent/subprojects
    cat >parent/subprojects/lum.wrap <<WRAP
[wrap-git]
url = file://$work/lum.git
revision = main

[provide]
dependency_names = lum, lum-headless, lum-glfw
WRAP
    # shellcheck disable=SC2046 # one word for each option
    meson setup parent/build parent --buildtype plain --force-fallback-for=lum $(options lum:)
    meson compile -C parent/build
    prints "255 0 255" "$work/parent/build/subprojects/lum/lib/lum/backends/gl33.json" parent/build/app
}

an_application_builds_against_a_release_archive() {
    git clone -q lum.git clone
    # shellcheck disable=SC2046
    meson setup clone/build clone $(options "")
    meson dist -C clone/build --no-tests --formats gztar
    mkdir release
    tar -xf clone/build/meson-dist/lum-*.tar.gz -C release --strip-components=1
    rm -rf clone
    # shellcheck disable=SC2046
    meson setup release/build release --buildtype plain \
        --prefix "$work/prefix" --libdir lib $(options "")
    meson install -C release/build
    rm -rf release
    meson setup app-build "$here/app" --pkg-config-path "$work/prefix/lib/pkgconfig"
    meson compile -C app-build
    prints "255 0 255" "$work/prefix/lib/lum/backends/gl33.json" app-build/app
}

check the_sources_make_a_repository
check an_application_has_lum_as_a_subproject
check an_application_builds_against_a_release_archive
finish
