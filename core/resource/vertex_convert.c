#include "resource/vertex_convert.h"

#include "format/texel.h"
#include "format/vertex.h"
#include "os/float_env.h"

#include <string.h>

void lcore_conversion_plan(const lcore_buffer_object *buffer, const lcore_caps *caps,
                           lcore_conversion *conversion) {
    bool small_indices = (buffer->usage & LUM_USAGE_INDICES) && buffer->element.size == 1;
    conversion->stride = small_indices ? sizeof(uint16_t) : 0;
    for (uint32_t i = 0; i < buffer->column_count; i++) {
        const lcore_column *column = &buffer->columns[i];
        const lum_vertex_format_info *info = lum_vertex_format_describe(column->format);
        uint32_t misalignment = lum_scalar_size(info->scalar) - 1;
        conversion->columns[i] = (lcore_column){.location = column->location};
        if (!caps->vertex_formats[column->format] ||
            ((column->offset | buffer->element.size) & misalignment)) {
            conversion->columns[i].format = lcore_vertex_format_wide(column->format);
            conversion->columns[i].offset = conversion->stride;
            conversion->stride += 4 * info->rows;
        }
    }
}

static void convert_column(uint8_t *to, lum_vertex_format to_format, const uint8_t *from,
                           lum_vertex_format from_format) {
    const lum_vertex_format_info *in = lum_vertex_format_describe(from_format);
    const lum_vertex_format_info *out = lum_vertex_format_describe(to_format);
    for (size_t row = 0; row < in->rows; row++) {
        double value =
            lcore_scalar_load(from + row * lum_scalar_size(in->scalar), in->scalar, in->encoding);
        lcore_scalar_store(to + 4 * row, out->scalar, out->encoding, value);
    }
}

void lcore_conversion_apply(const lcore_buffer_object *buffer, const lcore_conversion *conversion,
                            void *to, const void *from, size_t count) {
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *element = (const uint8_t *)from + i * buffer->element.size;
        uint8_t *converted = (uint8_t *)to + i * conversion->stride;
        if (buffer->usage & LUM_USAGE_INDICES) {
            uint16_t index = buffer->restarts && *element == UINT8_MAX ? UINT16_MAX : *element;
            memcpy(converted, &index, sizeof index);
        }
        for (uint32_t c = 0; c < buffer->column_count; c++) {
            if (conversion->columns[c].format != LUM_VERTEX_NONE) {
                convert_column(converted + conversion->columns[c].offset,
                               conversion->columns[c].format, element + buffer->columns[c].offset,
                               buffer->columns[c].format);
            }
        }
    }
    lcore_float_env_leave(&callers_env);
}
