/* Vertices and a target for any shader, with what OpenGL gives one that has no attribute arrays
 * and a single colour buffer. */
#include "render.h"

#include <stdlib.h>
#include <string.h>

enum { SCALAR_SIZE = 4, VERTEX_DATA_LIMIT = 1 << 28 };

static lum_vertex_format vertex_format_for(lum_type type) {
    const lum_type_info *wanted = lum_type_describe(type);
    for (int format = LUM_VERTEX_NONE + 1; format < LUM_VERTEX_FORMAT_COUNT; format++) {
        const lum_vertex_format_info *info = lum_vertex_format_describe((lum_vertex_format)format);
        if (strcmp(info->name, wanted->name) == 0) {
            return (lum_vertex_format)format;
        }
    }
    return LUM_VERTEX_NONE;
}

static bool fit_inputs(render_interface *fitted, const lum_reflection *reflection) {
    fitted->inputs = (lum_vertex_semantics){"the shader's inputs", fitted->attributes, 0};
    for (uint32_t i = 0; i < reflection->input_count; i++) {
        const lum_shader_variable *input = &reflection->inputs[i];
        if (!input->used) {
            continue;
        }
        lum_vertex_format format = vertex_format_for(input->type);
        if (format == LUM_VERTEX_NONE) {
            return render_fail("input '%s' is a %s, which no vertex format feeds", input->name,
                               lum_type_describe(input->type)->name);
        }
        if (fitted->inputs.count == LUM_MAX_ATTRIBUTES) {
            return render_fail("input '%s' is past the limit of %d", input->name,
                               LUM_MAX_ATTRIBUTES);
        }
        fitted->attributes[fitted->inputs.count++] = (lum_attribute){input->name, format};
    }
    return true;
}

static bool fit_outputs(render_interface *fitted, const lum_reflection *reflection) {
    /* If nothing is at location 0, the picture is this slot, cleared and never drawn to. */
    fitted->slots[0] = (lum_color_slot){"lum_render_picture", LUM_TYPE_VEC4};
    fitted->outputs = (lum_color_semantics){"the shader's outputs", fitted->slots, 1};
    bool found = false;
    for (uint32_t i = 0; i < reflection->output_count; i++) {
        const lum_shader_variable *output = &reflection->outputs[i];
        lum_color_slot slot = {output->name, output->type};
        if (output->location == 0 && !found) {
            fitted->slots[0] = slot;
            found = true;
        } else if (fitted->outputs.count < LUM_MAX_COLOR_SLOTS) {
            fitted->slots[fitted->outputs.count++] = slot;
        } else {
            return render_fail("output '%s' is past the limit of %d", output->name,
                               LUM_MAX_COLOR_SLOTS);
        }
    }
    return true;
}

bool render_interface_fit(render_interface *fitted, const lum_reflection *reflection) {
    return fit_inputs(fitted, reflection) && fit_outputs(fitted, reflection);
}

/* Writes (0, 0, 0, 1), as far as it fits, into each column of zeros. Gives the bytes taken. */
static uint32_t write_default(lum_vertex_format format, uint8_t *to) {
    const lum_vertex_format_info *info = lum_vertex_format_describe(format);
    const float float_one = 1;
    const int32_t int_one = 1;
    const void *one = info->scalar == LUM_SCALAR_F32 ? (const void *)&float_one : &int_one;
    for (size_t column = 0; info->rows == 4 && column < info->columns; column++) {
        memcpy(to + (column * 4 + 3) * SCALAR_SIZE, one, SCALAR_SIZE);
    }
    return info->columns * info->rows * SCALAR_SIZE;
}

/* All copies are alike, so they go by vertex or by instance, whichever takes fewer. */
static lum_tess create_filled(lum_context context, lum_tess_desc desc,
                              const lum_vertex_layout *layout, const uint8_t *element) {
    bool by_instance = desc.instance_count < desc.vertex_count;
    size_t count = by_instance ? desc.instance_count : desc.vertex_count;
    uint8_t *copies =
        count <= VERTEX_DATA_LIMIT / layout->size ? calloc(count, layout->size) : NULL;
    if (!copies) {
        render_fail("out of memory for %zu copies of the shader's inputs", count);
        return (lum_tess){0};
    }
    for (size_t i = 0; i < count; i++) {
        memcpy(copies + i * layout->size, element, layout->size);
    }
    *(by_instance ? &desc.instance_layout : &desc.vertex_layout) = layout;
    *(by_instance ? &desc.instances : &desc.vertices) = lum_bytes(copies, count * layout->size);
    lum_tess tess = lum_tess_create(context, &desc);
    free(copies);
    return tess;
}

lum_tess render_create_tess(lum_context context, const render_interface *fitted,
                            const render_options *options) {
    /* A count of 0 would mean the default here; the draw's view has the true counts. */
    lum_tess_desc desc = {
        .label = "vertices",
        .semantics = &fitted->inputs,
        .mode = options->mode,
        .vertex_count = options->vertices ? options->vertices : 1,
        .instance_count = options->instances ? options->instances : 1,
    };
    uint8_t element[sizeof(float[LUM_MAX_ATTRIBUTES][4][4])] = {0};
    lum_vertex_field fields[LUM_MAX_ATTRIBUTES];
    lum_vertex_layout layout = {"defaults", fields, fitted->inputs.count, 0};
    for (uint32_t i = 0; i < layout.count; i++) {
        fields[i] = (lum_vertex_field){fitted->attributes[i].name, layout.size};
        layout.size += write_default(fitted->attributes[i].format, element + layout.size);
    }
    return layout.size ? create_filled(context, desc, &layout, element)
                       : lum_tess_create(context, &desc);
}

lum_framebuffer render_create_target(lum_context context, const render_interface *fitted,
                                     const render_options *options) {
    lum_framebuffer_desc desc = {
        .label = "picture",
        .size = {options->width, options->height},
        .semantics = &fitted->outputs,
        .depth.format = LUM_FORMAT_DEPTH32F,
    };
    for (uint32_t i = 0; i < fitted->outputs.count; i++) {
        lum_scalar scalar = lum_type_describe(fitted->slots[i].type)->scalar;
        desc.color[i].format = scalar == LUM_SCALAR_I32   ? LUM_FORMAT_RGBA8I
                               : scalar == LUM_SCALAR_U32 ? LUM_FORMAT_RGBA8UI
                                                          : LUM_FORMAT_RGBA8;
    }
    return lum_framebuffer_create(context, &desc);
}
