#!/bin/sh
# usage: abi.sh CORE_LIBRARY HEADLESS_LIBRARY GLFW_LIBRARY
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/package/common.sh
. "$here/common.sh"
include=$here/../../include
core=$(realpath "$1")
headless=$(realpath "$2")
glfw=$(realpath "$3")

check_headers() {
    "$here/abi/check" "$here/abi/record.txt" "$1" "$core" "$headless" "$glfw"
}

the_record_holds() {
    check_headers "$include"
}

exactly_the_declared_functions_are_exported() {
    "$here/abi/describe" "$include" "$core" "$headless" "$glfw" >facts
    awk '$1 == "function" { sub(/:/, ""); print $2 }' facts | sort >declared
    awk '$1 == "export" { print $3 }' facts | sort >exported
    test -s declared
    diff declared exported
}

# Applies a sed script to a copy of a header.
change() {
    rm -rf changed
    cp -R "$include" changed
    sed "$2" "$include/lum/$1" >"changed/lum/$1"
    not cmp -s "$include/lum/$1" "changed/lum/$1"
}

a_break_fails() {
    change "$1" "$2"
    not check_headers changed >report
    grep "^broken: $3" report
}

an_addition_passes() {
    change "$1" "$2"
    check_headers changed >report
    grep "^new: $3" report
}

a_lost_export_fails() {
    not "$here/abi/check" "$here/abi/record.txt" "$include" "$core" "$glfw" >report
    grep '^broken: export liblum-headless.so.1 lum_headless_create_sized' report
}

check the_record_holds
check exactly_the_declared_functions_are_exported
check a_lost_export_fails
check a_break_fails backend.h 's/^    uint32_t abi;/    void *inserted; &/' 'field lum_plugin .* device'
check a_break_fails backend.h 's/(\*destroy)(lum_device \*device)/(*destroy)(void)/' 'field lum_backend_device .* destroy'
check a_break_fails backend_pass.h 's/^    LUM_OP_DRAW,/    LUM_OP_INSERTED, &/' 'enum LUM_OP_DRAW: 0'
check a_break_fails backend_pass.h 's/uint32_t first, count,/uint32_t count, first,/' 'field lum_command .* as.draw.first'
check a_break_fails backend_pass.h 's/^} lum_backend_use;/uint64_t added; &/' 'size lum_backend_use: 16'
check a_break_fails base.h 's/lum_is_alive(uint64_t id)/lum_is_alive(uint32_t id)/' 'function lum_is_alive'
check an_addition_passes backend.h 's/^} lum_plugin;/const void *added; &/' 'field lum_plugin .* added'
check an_addition_passes context.h 's/^} lum_context_desc;/uint64_t added; &/' 'field lum_context_desc .* added'
check an_addition_passes discovery.h 's/^    LUM_SHADER_FORMAT_COUNT/    LUM_SHADER_FORMAT_ADDED, &/' 'enum LUM_SHADER_FORMAT_ADDED'
finish
