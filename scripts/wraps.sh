# shellcheck shell=bash
# Gives Meson's wraps their sources from Debian 13's source packages, so that a build needs no other
# download. Needs scripts/debian.sh.

# By wrap: the source package, and the folder in it if the wrap's source is only a part.
declare -A wrap_sources=(
    [cjson]=cjson [egl-headers]=libglvnd [glad]=python-glad [glfw]=glfw3 [glslang]=glslang
    [jinja2]=jinja2 [markupsafe]=markupsafe [vulkan-headers]=vulkan-loader/vulkan-headers
)

# provide_wrap CHECKOUT WRAP: where Debian's archive is the very file that the wrap names, Meson
# checks and unpacks it as it would a download. Debian repacks the others, so they are unpacked here.
provide_wrap() {
    local subprojects=$1/subprojects wrap=$2 source archive directory
    local package=${wrap_sources[$wrap]%%/*}
    directory=$subprojects/$(sed -n 's/^directory = //p' "$subprojects/$wrap.wrap")
    if [[ ! -d $directory ]]; then
        source=$(cached "sources/$package" unpack_source trixie "$package") || return
        archive=$(echo "$source"/*.orig.tar.?z)
        if grep -q "^source_hash = $(sha256sum <"$archive" | cut -c 1-64)$" "$subprojects/$wrap.wrap"; then
            install -D -m 644 "$archive" "$subprojects/packagecache/${directory##*/}.tar.gz"
            return
        fi
        cp -R "$source/source${wrap_sources[$wrap]#"$package"}" "$directory"
    fi
    cp -R -u "$subprojects/packagefiles/$wrap/." "$directory"
}

# provide_wraps CHECKOUT
provide_wraps() {
    local wrap
    for wrap in "${!wrap_sources[@]}"; do
        provide_wrap "$1" "$wrap" || return
    done
}

# provide_glslang_if_needed CHECKOUT: Debian 13's glslang has no private headers. Elsewhere, and if
# Debian's archive does not answer, Meson downloads the wrap's source by itself.
provide_glslang_if_needed() {
    if [[ ! -e /usr/include/glslang/MachineIndependent/localintermediate.h ]] &&
        grep -qsx ID=debian /etc/os-release; then
        provide_wrap "$1" glslang || true
    fi
}
