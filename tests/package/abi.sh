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
    awk '$1 == "function" { print $2 }' facts | sort >declared
    awk '$1 == "export" { print $2 }' facts | sort >exported
    test -s declared
    diff declared exported
}

a_lost_export_fails() {
    not "$here/abi/check" "$here/abi/record.txt" "$include" "$core" "$glfw" >report
    grep '^broken: export lum_headless_create_sized: is gone' report
}

# The changes below are made to one copy of the headers at a time, which is then checked once.
copy_headers() {
    rm -rf "$work/changed"
    cp -R "$include" "$work/changed"
    : >"$work/expected"
}

# change HEADER SED-SCRIPT PATTERN: the report must have a line that starts with the pattern.
change() {
    sed "$2" "$work/changed/lum/$1" >"$work/edited"
    cat "$work/edited" >"$work/changed/lum/$1"
    printf '%s\n' "$3" >>"$work/expected"
}

# add_field HEADER STRUCT AFTER DECLARATION PATTERN: puts it behind the field AFTER.
add_field() {
    change "$1" "/^typedef struct $2 {/,/^} $2;/s/[ *]$3;/& $4;/" "$5"
}

the_changes_fail() {
    not check_headers changed >report
}

the_changes_pass() {
    check_headers changed >report
}

is_reported() {
    grep "^$1" report
}

# judge FUNCTION
judge() {
    check "$1"
    while read -r pattern; do
        check is_reported "$pattern"
    done <"$work/expected"
}

check the_record_holds
check exactly_the_declared_functions_are_exported
check a_lost_export_fails

# Layouts, values and signatures.
copy_headers
change backend.h 's/^    uint32_t abi;/    void *inserted; &/' 'broken: field lum_plugin.device: was'
change backend.h 's/(\*destroy)(lum_device \*device)/(*destroy)(void)/' 'broken: field lum_backend_device.destroy: was'
change backend_pass.h 's/^    LUM_OP_DRAW,/    LUM_OP_INSERTED, &/' 'broken: enum LUM_OP_DRAW: was 0; is 1'
change backend_pass.h 's/uint32_t first, count,/uint32_t count, first,/' 'broken: field lum_command.as.draw.first: was'
change backend_pass.h 's/^} lum_backend_use;/uint64_t added; &/' 'broken: struct lum_backend_use: was'
change base.h 's/lum_is_alive(uint64_t id)/lum_is_alive(uint32_t id)/' 'broken: function lum_is_alive: was'
change base.h 's/^typedef uint32_t lum_aspects/typedef int32_t lum_aspects/' 'broken: typedef lum_aspects: was'
judge the_changes_fail

# The tail padding of each descriptor that has some, padding between fields, and that of a struct
# which cannot grow.
copy_headers
for place in pipeline.h:lum_pipeline_desc:srgb render_state.h:lum_render_state:wireframe \
    buffer.h:lum_buffer_desc:mappable buffer.h:lum_buffer_copy_desc:count \
    glfw.h:lum_glfw_desc:fullscreen texture.h:lum_texture_desc:usage tess.h:lum_tess_desc:mappable \
    tess.h:lum_tess_desc:deinterleaved program.h:lum_uniform_desc:optional; do
    IFS=: read -r header struct field <<END
$place
END
    add_field "$header" "$struct" "$field" "bool after_$field" "broken: field $struct.after_$field: on x86-64"
done
judge the_changes_fail

# Each of these must fail the check alone.
alone() {
    copy_headers
    "$@"
    judge the_changes_fail
}
# A pointer starts past the padding on 64-bit systems only.
alone add_field buffer.h lum_buffer_copy_desc count 'void *added' \
    'broken: field lum_buffer_copy_desc.added: on ARM32 it starts at byte 28'
alone add_field glfw.h lum_glfw_desc fullscreen 'bool added' 'broken: field lum_glfw_desc.added: on i686'
alone change tess.h 's/{first, count + 1, 0, 0}/{first, count, 0, 0}/' 'broken: inline lum_view_slice: was'
alone change data.h 's/{0, 1, 1, 2, 2, 4,/{0, 1, 1, 2, 4, 4,/' 'broken: row lum_scalar_size.sizes.4.: was 2; is 4'
alone change device.h 's/X(BLIT, 22, "blits")/X(BLIT, 22, "copies")/' 'broken: row LUM_FEATURES.22.: was'
alone change render_state.h 's/MASK_NONE 0x100/MASK_NONE 0x200/' 'broken: constant LUM_STENCIL_MASK_NONE: was'

# A table's rows, and the macros that make an inline function's table of them.
copy_headers
change format.h 's/X(RGBA8, rgba8, U8, 4, UNORM/X(RGBA8, rgba8, U8, 4, SRGB/' 'broken: row LUM_FORMATS.*rgba8'
change type.h 's/columns, rows, LUM_DIM_2D}/rows, columns, LUM_DIM_2D}/' 'broken: row lum_type_describe.table.*vec2'
change buffer.h 's/desc, sizeof \*desc)/desc, sizeof desc)/' 'broken: inline lum_buffer_create: was'
change buffer.h 's/LUM_ALL UINT32_MAX/LUM_ALL (UINT32_MAX - 1)/' 'broken: constant LUM_ALL: was'
judge the_changes_fail

# Additions, and changes that no binary can see.
copy_headers
change backend.h 's/^} lum_plugin;/const void *added; &/' 'new: field lum_plugin.added'
change pipeline.h 's/^} lum_pipeline_desc;/uint64_t added; bool flag; &/' 'new: field lum_pipeline_desc.flag'
change texture.h 's/uint32_t reserved_\[\([0-9]\)\];/float added; uint32_t reserved_[\1 - 1];/' 'new: field lum_sampler.added'
change backend_pass.h 's/uint32_t groups\[3\];/& struct { uint32_t a, b; } added;/' 'new: field lum_command.as.added.b'
change discovery.h 's/^    LUM_SHADER_FORMAT_COUNT/    LUM_SHADER_FORMAT_ADDED, &/' 'new: enum LUM_SHADER_FORMAT_ADDED'
change format.h '/define LUM_FORMATS/,/^$/s/)$/) X(ADDED, added, U8, 4, UNORM, 4, 1, 1, COLOR)/' 'new: row lum_format_describe.table.*"added"'
change base.h 's/^LUM_END_DECLS/static inline int lum_added(void) { return 1; } &/' 'new: inline lum_added'
change base.h 's/lum_is_alive(uint64_t id);/lum_is_alive( uint64_t renamed ); void lum_beside(void);/' 'new: function lum_beside'
judge the_changes_pass
finish
