# shellcheck shell=bash disable=SC2154 # windows.sh has $root, $build, $cache and check
# Making the zip, and trying what comes out of it as a user would.

make_zip() {
    local version stage licence
    version=$(sed -n "s/^  version: '\(.*\)',$/\1/p" "$root/meson.build")
    zip_name=lum-$version-windows-x64
    zip=$build/$zip_name.zip
    stage=$build/stage/$zip_name
    rm -rf "$build/stage" "$zip"
    quietly meson install -C "$build" --no-rebuild --destdir "$stage"
    cp "$build"/examples/{demo,harness}.exe "$cache"/glfw-*/bin/glfw3.dll "$stage/bin"
    find "$stage/bin" -name '*.dll.a' -delete
    find "$stage/bin" \( -name '*.exe' -o -name '*.dll' \) -exec x86_64-w64-mingw32-strip {} +

    # lum-glfw.pc requires GLFW, and an application must use the same DLL.
    cp -R "$cache"/glfw-*/include/GLFW "$stage/include"
    cp "$cache"/glfw-*/lib/libglfw3dll.a "$stage/lib"
    # shellcheck disable=SC2016 # the variable is pkg-config's
    sed 's|^prefix=.*|prefix=${pcfiledir}/../..|' "$cache"/glfw-*/pkgconfig/glfw3.pc \
        >"$stage/lib/pkgconfig/glfw3.pc"

    install -D -m 644 "$root/LICENSE" "$stage/licences/lum.txt"
    cp "$cache"/*/licences/*.txt "$stage/licences"
    cp /usr/share/doc/mingw-w64-common/copyright "$stage/licences/mingw-w64.txt"
    cp /usr/share/doc/gcc-mingw-w64-base/copyright "$stage/licences/gcc-runtime.txt"
    # Debian's notices name the common licences instead of quoting them.
    for licence in Apache-2.0 LGPL-2.1 GPL-3; do
        cp "/usr/share/common-licenses/$licence" "$stage/licences/$licence.txt"
    done
    cp "$root/scripts/windows/README.txt" "$stage"
    (cd "$build/stage" && zip -qr "$zip" "$zip_name")
}

# in_folder FOLDER COMMAND...
in_folder() {
    (mkdir -p "$1" && cd "$1" && "${@:2}")
}

# Both systems draw with the same Mesa; their C libraries round sin() and the like otherwise.
demo_matches_linux() {
    local options=(--backend "$1" --frames 3 --size 480x270) differing
    "$root/build/examples/demo" "${options[@]}" --headless --screenshot "$work/linux-$1.png" &&
        in_folder "$work/elsewhere" wine "$bin/demo.exe" "${options[@]}" --screenshot "$1.png" ||
        return 1
    differing=$(compare -metric AE -fuzz 1% "$work/linux-$1.png" "$work/elsewhere/$1.png" \
        null: 2>&1)
    echo "$differing of 129600 pixels differ"
    [[ $differing =~ ^[0-9]+$ ]] && ((differing <= 130))
}

harness_visits_every_backend() {
    local output
    output=$(in_folder "$work/elsewhere" wine "$bin/harness.exe") || return 1
    echo "$output"
    (($(grep -Eo 'gl33|gl46|vulkan' <<<"$output" | sort -u | wc -l) == 3))
}

# starts_from FOLDER-NAME COMMAND...: all three backends start, from a folder of that name.
starts_from() {
    local listing
    listing=$("${@:2}" backends --json)
    echo "$listing"
    (($(grep -c '"starts":.*true' <<<"$listing") == 3)) &&
        (($(grep '"library":' <<<"$listing" | grep -cF "$1") == 3))
}

test_discovery() {
    local name='plügins 日本語' profile=("$WINEPREFIX"/drive_c/users/*/AppData/Roaming)
    local data=${profile[0]}/lum
    mv "$bin/lum/backends" "$work/$name"
    check "plugins load from \"$name\" in LUM_BACKEND_PATH" \
        quietly starts_from "$name" env LUM_BACKEND_PATH="C:\\absent;Z:$work/$name" wine "$bin/lum.exe"
    rm -rf "$data"
    mkdir "$data"
    mv "$work/$name" "$data/backends"
    check "plugins load from the user's data folder" quietly starts_from Roaming wine "$bin/lum.exe"
    mv "$data/backends" "$bin/lum"
}

# The example backend, made to need the decoy.
build_needy_plugin() {
    mkdir -p "$work/needy"
    x86_64-w64-mingw32-gcc-posix -shared -o "$work/decoy.dll" "$root/scripts/windows/decoy.c"
    x86_64-w64-mingw32-gcc-posix -shared -static -o "$work/needy/cpu.dll" -I"$bin/../include" \
        "$root"/examples/plugin/*.c -Wl,--undefined=__imp_decoy "$work/decoy.dll"
    sed 's/@library@/cpu.dll/' "$root/examples/plugin/cpu.json.in" >"$work/needy/cpu.json"
}

list_needy_plugin() {
    LUM_BACKEND_PATH=Z:$work/needy in_folder "$1" wine "$bin/lum.exe" backends
}

plugin_finds_its_neighbour() {
    mkdir -p "$work/empty"
    cp "$work/decoy.dll" "$work/needy"
    list_needy_plugin "$work/empty" | grep 'CPU memory' && [[ -e $work/empty/decoy-was-loaded ]]
}

plugin_ignores_the_working_folder() {
    rm -f "$work/needy/decoy.dll"
    list_needy_plugin "$work/decoys" | grep 'cannot find a DLL needed by' &&
        [[ ! -e $work/decoys/decoy-was-loaded ]]
}

# Windows looks in the working folder only for what the system lacks, so this takes Vulkan and
# GLFW's optional DLLs out of the system for a while. The demo must then settle for OpenGL.
demo_ignores_the_working_folder() {
    local system=$WINEPREFIX/drive_c/windows/system32 status=0
    mkdir -p "$work/removed"
    mv "$system"/{vulkan-1,dinput8,xinput1_4}.dll "$work/removed"
    in_folder "$work/decoys" wine "$bin/demo.exe" --frames 1 --size 64x64 || status=1
    mv "$work"/removed/*.dll "$system"
    [[ $status == 0 && ! -e $work/decoys/decoy-was-loaded ]]
}

test_working_folder() {
    local name
    build_needy_plugin
    mkdir "$work/decoys"
    for name in decoy.dll {vulkan-1,opengl32,dinput8,xinput1_4}.dll "$bin"/{,lum/,lum/*/}*.dll; do
        cp "$work/decoy.dll" "$work/decoys/${name##*/}"
    done
    check "a plugin finds a DLL beside itself" quietly plugin_finds_its_neighbour
    check "a plugin takes no DLL from the working folder" quietly plugin_ignores_the_working_folder
    check "the demo takes none either, and runs without Vulkan" quietly demo_ignores_the_working_folder
}

application_builds_against_the_zip() {
    local flags
    flags=$(PKG_CONFIG_LIBDIR=$build/stage/$zip_name/lib/pkgconfig \
        pkg-config --cflags --libs lum-glfw)
    # shellcheck disable=SC2086 # several words
    x86_64-w64-mingw32-gcc-posix -o "$work/triangle.exe" "$root/examples/triangle/triangle.c" $flags
}

test_zip() {
    local backend
    work=$build/unpacked
    bin="$work/Zoë's files/$zip_name/bin"
    rm -rf "$work" "$WINEPREFIX"/drive_c/users/*/AppData/Local/lum
    mkdir -p "$work"
    unzip -q "$zip" -d "$work/Zoë's files"
    configure_all "$root/build"
    compile "$root/build" examples/demo plugins
    for backend in gl33 gl46 vulkan; do
        check "the zip's demo draws on $backend what Linux's does" quietly demo_matches_linux $backend
    done
    check "the zip's harness switches through the backends" quietly harness_visits_every_backend
    check "an application builds against the zip" quietly application_builds_against_the_zip
    test_discovery
    test_working_folder
}
