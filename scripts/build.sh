# shellcheck shell=bash
# Configuring and compiling a build folder, quietly unless something fails. Needs $root.

# quietly COMMAND...
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

# configure FOLDER OPTION...
configure() {
    local folder=$1 strict=false again=()
    shift
    if [[ ${LUM_STRICT:-} == 1 ]]; then
        strict=true
    fi
    if [[ -e $folder/build.ninja ]]; then
        again=(--reconfigure)
    fi
    quietly meson setup "${again[@]}" "$folder" "${root:?}" -Dstrict=$strict -Dwerror=$strict "$@"
}

# With every part required, so that a missing one fails instead of going untested.
configure_all() {
    configure "$@" -Dauto_features=enabled
}

# compile FOLDER [TARGET...]
compile() {
    local folder=$1
    shift
    echo "Building in $folder" >&2
    if [[ -t 1 ]]; then
        ninja -C "$folder" "$@"
    else
        quietly ninja -C "$folder" "$@"
    fi
}
