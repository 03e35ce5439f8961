#!/usr/bin/env bash
# `lum check`, and what shows only between processes: the cache and the loading of the compiler.
# usage: check.sh LUM LIBRARY_FOLDER
# shellcheck disable=SC2317,SC2119,SC2120 # the tests are called by name, and call check()
set -u
lum=$(realpath "$1")
libraries=$(realpath "$2")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset LUM_CACHE

prepare() {
    mkdir -p 'my shaders/lib'
    export LUM_CACHE_DIR=$PWD/cache
    echo 'in vec2 at; void main() { gl_Position = at.xyxy; }' >'my shaders/a.vs'
    printf '%s\n' '#include "lib\outer.glsl"' 'out vec4 color;' \
        'void main() { color = vec4(gain); }' >'my shaders/a.frag'
    echo '#include "inner.glsl"' >'my shaders/lib/outer.glsl'
    echo 'uniform float gain;' >'my shaders/lib/inner.glsl'
}

check() {
    "$lum" check 'my shaders/a.vs' 'my shaders/a.frag' "$@"
}

# exits_with STATUS WORDS COMMAND...
exits_with() {
    local status=0
    "${@:3}" >said 2>&1 || status=$?
    ((status == $1)) && grep -qF -- "$2" said
}

# compiler_loads TIMES
compiler_loads() {
    LD_DEBUG=files check >said 2>log
    grep -q 'uniform .* gain' said
    [[ $(grep -c 'calling init: .*liblum-glsl' log) == "$1" ]]
}

# A copy of the libraries, with a compiler that a test may change.
install_copy() {
    mkdir -p tree/lum
    cp -P "$libraries"/liblum.so{,.1,.1.?.?} tree
    cp "$libraries/lum/liblum-glsl.so" tree/lum
    export LD_LIBRARY_PATH=$PWD/tree
}

test_the_interface_is_printed() {
    diff <(check) <(printf '%s\n' 'in vec2 at, location 0' 'out vec4 color, location 0' \
        'uniform float gain')
}

test_blocks_and_needs_are_printed() {
    printf '%s\n' '#version 430' 'layout(local_size_x = SIZE) in; struct S { vec2 v; };' \
        'layout(std430) buffer Data { int n; S list[]; }; void main() { n = 1; }' >a.comp.glsl
    exits_with 0 'work group 8 x 1 x 1' "$lum" check --define SIZE=8 a.comp.glsl
    grep -qF 'struct list[], offset 8, stride 8' said
    grep -qF "needs storage buffers and images, for 'Data' at a.comp.glsl:3" said
}

test_an_error_starts_with_its_file_and_line() {
    printf '\nuniform wrong gain;' >'my shaders/lib/inner.glsl'
    exits_with 1 'syntax error' check
    grep -q '^my shaders/lib/inner.glsl:2: error: ' said
}

test_wrong_arguments_are_explained() {
    exits_with 2 'usage: lum check' "$lum" check
    exits_with 2 'cannot tell the stage of a.txt' check a.txt
    exits_with 2 'a.vs is given twice' check 'my shaders/a.vs'
    exits_with 1 'absent.geom' check absent.geom
}

test_a_warm_cache_spares_the_compiler_until_an_include_changes() {
    compiler_loads 1
    compiler_loads 0
    echo 'uniform vec4 gain;' >'my shaders/lib/inner.glsl'
    compiler_loads 1
    grep -q 'uniform vec4 gain' said
}

test_a_stage_has_several_files_and_the_cache_knows_each() {
    echo 'float lit(); out float o; void main() { o = lit(); }' >main.frag
    echo '#include "lit.glsl"' >'my shaders/lit.frag'
    echo 'uniform float sun; float lit() { return sun; }' >'my shaders/lit.glsl'
    exits_with 0 'uniform float sun' "$lum" check main.frag 'my shaders/lit.frag'
    sed -i s/sun/moon/g 'my shaders/lit.glsl'
    exits_with 0 'uniform float moon' "$lum" check main.frag 'my shaders/lit.frag'
    echo 'uniform float star;' >>'my shaders/lit.frag'
    exits_with 0 'uniform float star' "$lum" check main.frag 'my shaders/lit.frag'
    exits_with 1 "'lit'" "$lum" check main.frag
}

test_a_damaged_cache_costs_one_compilation() {
    compiler_loads 1
    truncate -s -1 cache/*/*
    compiler_loads 1
    compiler_loads 0
}

test_the_cache_can_be_turned_off() {
    LUM_CACHE=0 compiler_loads 1
    [[ ! -e cache ]]
}

test_the_cache_is_in_the_users_folder_by_default() {
    LUM_CACHE_DIR='' XDG_CACHE_HOME=$PWD/home compiler_loads 1
    compgen -G 'home/lum/*/*.lum' >/dev/null
}

test_processes_share_the_cache() {
    local i jobs=()
    for i in 1 2 3 4; do
        check >"out$i" &
        jobs+=($!)
    done
    for i in 1 2 3 4; do
        wait "${jobs[i - 1]}"
    done
    compiler_loads 0
    for i in 1 2 3 4; do
        cmp said "out$i"
    done
    [[ $(find cache -type f | wc -l) == 1 ]]
}

test_another_compiler_makes_the_cache_stale_and_none_does_not() {
    install_copy
    compiler_loads 1
    touch -d 2001-01-01 tree/lum/liblum-glsl.so
    compiler_loads 1
    rm tree/lum/liblum-glsl.so
    compiler_loads 0
    LUM_CACHE=0 exits_with 1 'cannot load the shader compiler' check
}

test_every_format_is_dumped_and_valid() {
    local file
    LUM_SHADER_DUMP=dump check >said
    [[ $(find dump -type f | wc -l) == 6 ]]
    for file in dump/*.spv; do
        spirv-val --target-env vulkan1.3 "$file"
    done
    grep -q '^#version 330 core' dump/*.frag.330.glsl
}

passed=0
failed=0
for name in $(compgen -A function test_); do
    mkdir "$work/$name"
    (
        set -e
        cd "$work/$name"
        prepare
        "$name"
    )
    # shellcheck disable=SC2181 # inside a condition, set -e would have no effect
    if (($? == 0)); then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $name"
        cat "$work/$name/said"
    fi
done
echo "$passed passed, $failed failed"
((failed == 0))
