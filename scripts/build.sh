# shellcheck shell=bash
# Configuring and compiling a build folder, quietly unless something fails. Needs $root.

# shellcheck source=scripts/debian.sh
source "${root:?}/scripts/debian.sh"
# shellcheck source=scripts/wraps.sh
source "$root/scripts/wraps.sh"

# Page faults are much of the time that compilers and software drivers take, so malloc is told to
# keep its memory, and Meson not to have it overwritten. The sanitizer run checks memory.
tune_malloc() {
    export GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608
    GLIBC_TUNABLES+=:glibc.malloc.trim_threshold=268435456:glibc.malloc.mmap_threshold=33554432
    export MALLOC_PERTURB_=0
}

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
    provide_glslang_if_needed "$root"
    set -- -Dstrict=$strict -Dwerror=$strict "$@"
    if [[ -e $folder/build.ninja ]]; then
        [[ $(cat "$folder/dev-options" 2>/dev/null) != "$*" ]] || return 0
        again=(--reconfigure)
    fi
    quietly meson setup "${again[@]}" "$folder" "${root:?}" "$@"
    echo "$*" >"$folder/dev-options"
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
        quietly ninja --quiet -C "$folder" "$@"
    fi
}
