#!/bin/sh
# Builds an application against a release archive, as a subproject from a git URL: the one follows
# from the other, so that lum is compiled once.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/package/common.sh
. "$here/common.sh"
unset LD_LIBRARY_PATH

# The least that clears a picture.
options() {
    for part in gl46 vulkan glsl glfw tools examples tests; do
        echo "-D$1$part=disabled"
    done
}

# usage: commit FOLDER REPOSITORY
commit() {
    git init -q --bare -b main "$2"
    git --git-dir="$2" --work-tree="$1" add -A
    git --git-dir="$2" --work-tree="$1" -c user.name=test -c user.email=test@example.org \
        -c commit.gpgsign=false commit -q -m Sources
}

# From the files as they are now, whether or not they are in a checkout.
the_release_archive_has_every_source() {
    commit "$here/../.." sources.git
    git clone -q sources.git clone
    # shellcheck disable=SC2046 # one word for each option
    meson setup clone-build clone $(options "")
    meson dist -C clone-build --no-tests --formats gztar
    mkdir release
    tar -xf clone-build/meson-dist/lum-*.tar.gz -C release --strip-components=1
    diff -r -x .git clone release
}

an_application_has_the_release_as_a_subproject() {
    commit release release.git
    cp -R "$here/app" parent
    mkdir parent/subprojects
    cat >parent/subprojects/lum.wrap <<WRAP
[wrap-git]
url = file://$work/release.git
revision = main

[provide]
dependency_names = lum, lum-headless, lum-glfw
WRAP
    # shellcheck disable=SC2046
    meson setup parent/build parent --buildtype plain --force-fallback-for=lum $(options lum:)
    meson compile -C parent/build
    prints "255 0 255" "$work/parent/build/subprojects/lum/lib/lum/backends/gl33.json" parent/build/app
}

check the_release_archive_has_every_source
check an_application_has_the_release_as_a_subproject
finish
