#!/usr/bin/env bash
# An option that does the opposite of what it says gets a warning at its line, and no other does.
set -u
# shellcheck source=tests/typed/common.sh
source "$(dirname "$0")/common.sh"

# Each row is: what the warning says, or - for none; the languages; the gate; its options. The rows
# for C alone are errors in C++.
cases='LUM_OFF|C|RENDER|.depth_write = false
LUM_OFF|C|RENDER|.cull = LUM_CULL_BACK, .depth_write=0
LUM_COMPARE_|C|RENDER|.depth_test = true
LUM_COMPARE_|C|RENDER|.depth_test = false, .depth_write = LUM_OFF
LUM_COMPARE_|C|RENDER|.stencil.test = true
LUM_STENCIL_MASK_NONE|C|RENDER|.stencil.write_mask = 0
LUM_CHANNEL_NONE|all|RENDER|.color_mask = 0
LUM_CHANNEL_NONE|all|RENDER|.color_mask = 0, .depth_test = LUM_COMPARE_OFF
clear_to_zero|all|PIPELINE|.clear_depth = 0
clear_to_zero|all|PIPELINE|.clear_color = {0, 0, 1, 1}, .clear_depth = 0.0F
clear_to_zero|all|PIPELINE|.clear_depth=0.f
-|C|RENDER|.depth_write = true
-|C|RENDER|.depth_test = LUM_COMPARE_OFF, .depth_write = false
-|all|RENDER|.color_mask = 0x3, .depth_write = LUM_OFF, .wireframe = false
-|all|PIPELINE|.clear_depth = 0.05F
-|all|PIPELINE|.clear_depth = 0, .clear_to_zero = LUM_ASPECT_DEPTH'
declare -A arguments=([RENDER]="gate, shading" [PIPELINE]="gate, context, gbuffer")

# The lines of the compiler's output that belong to a warning about this line of the source. GCC
# names the line before the warning, as where the call was inlined from.
warning_at() {
    grep -A1 "user\.c:$1:[0-9]*:\( warning\|$\)" "$scratch/warnings" | grep 'warning: .*lum: '
}

is_warned() {
    warning_at "$1" | grep -F "$2"
}

is_silent() {
    ! warning_at "$1"
}

# try COMPILER OPTION...
try() {
    local says languages gate options line=2 rows=$cases
    [[ $1 != *++ ]] || rows=$(grep '|all|' <<<"$cases")
    {
        echo '#include "types.h"'
        echo 'void f(lum_context context, GBuffer gbuffer, LUM_SHADING_GATE(Lit) shading) {'
        while IFS='|' read -r says languages gate options; do
            echo "LUM_$gate(${arguments[$gate]}, $options) {}"
        done <<<"$rows"
        echo '}'
    } >"$scratch/user.c"
    check "$* compiles them all" build "$@"
    while IFS='|' read -r says languages gate options; do
        line=$((line + 1))
        if [[ $says == - ]]; then
            check "$* is silent on $options ($languages)" is_silent $line
        else
            check "$* warns of $options ($languages)" is_warned $line "$says"
        fi
    done <<<"$rows"
}

build() {
    compile "$@" -I"$here/mistakes" -c "$scratch/user.c" -o "$scratch/user.o" 2>"$scratch/warnings"
}

for compiler in gcc clang g++ clang++; do
    try $compiler
done
try gcc -O2
finish
