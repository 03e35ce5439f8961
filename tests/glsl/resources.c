#include "resources.h"

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RAMP_FLOATS = 256, MOST_TEXELS = 24, MOST_VALUES = 32, IMAGE_SIDE = 8 };

static uint32_t item_count(const lum_shader_resource *resource) {
    if (!resource->stages) {
        return 0;
    }
    return resource->count ? resource->count : 1;
}

static struct resource named(const lum_shader_resource *resource, uint32_t item) {
    struct resource made = {0};
    if (resource->count) {
        (void)snprintf(made.name, sizeof made.name, "%s[%u]", resource->name, item);
    } else {
        (void)snprintf(made.name, sizeof made.name, "%s", resource->name);
    }
    return made;
}

static const struct resource *find(const resource_set *set, const char *name) {
    for (size_t i = 0; i < set->count; i++) {
        if (strcmp(set->items[i].name, name) == 0) {
            return &set->items[i];
        }
    }
    return NULL;
}

static lum_buffer create_ramp(lum_context context, lum_usage usage) {
    float ramp[RAMP_FLOATS];
    for (size_t i = 0; i < RAMP_FLOATS; i++) {
        ramp[i] = (float)i;
    }
    return lum_buffer_create(
        context, &(lum_buffer_desc){.usage = usage, .data = lum_bytes(ramp, sizeof ramp)});
}

static lum_texture create_sampled(lum_context context, const lum_type_info *type,
                                  const char *kind) {
    lum_dimension dimension = type->dimension;
    bool is_line = dimension == LUM_DIM_1D || dimension == LUM_DIM_1D_ARRAY;
    bool is_array = dimension == LUM_DIM_1D_ARRAY || dimension == LUM_DIM_2D_ARRAY;
    lum_texture_desc desc = {
        .dimension = dimension,
        .size = {2, is_line ? 0 : 2, dimension == LUM_DIM_3D ? 2 : 0, is_array ? 2 : 0},
        .sampler = {.min_filter = LUM_FILTER_NEAREST, .mag_filter = LUM_FILTER_NEAREST},
    };
    size_t count = (is_line ? 2U : 4U) * (is_array || dimension == LUM_DIM_3D ? 2U : 1U) *
                   (dimension == LUM_DIM_CUBE ? 6U : 1U);
    uint8_t colors[MOST_TEXELS][4] = {{0}};
    float depths[MOST_TEXELS];
    for (size_t i = 0; i < count; i++) {
        size_t half = i < count / 2 ? 2 : 0;
        colors[i][kind[0] == 'g' ? 1 : kind[0] == 'b' ? 2 : half] = colors[i][3] = 255;
        depths[i] = 0.5F;
    }
    desc.data = lum_bytes(colors, count * sizeof colors[0]);
    if (type->kind == LUM_TYPE_KIND_SHADOW) {
        desc.format = LUM_FORMAT_DEPTH32F;
        desc.sampler.compare = LUM_COMPARE_LESS;
        desc.data = lum_bytes(depths, count * sizeof depths[0]);
    } else if (type->scalar != LUM_SCALAR_F32) {
        desc.format = type->scalar == LUM_SCALAR_U32 ? LUM_FORMAT_RGBA8UI : LUM_FORMAT_RGBA8I;
    }
    return lum_texture_create(context, &desc);
}

static lum_texture create_levels(lum_context context, const lum_type_info *type, const char *kind) {
    enum { LEVELS = 6, SIDE = 1 << (LEVELS - 1) };
    lum_dimension dimension = type->dimension;
    bool is_line = dimension == LUM_DIM_1D || dimension == LUM_DIM_1D_ARRAY;
    bool is_array = dimension == LUM_DIM_1D_ARRAY || dimension == LUM_DIM_2D_ARRAY;
    bool is_shadow = type->kind == LUM_TYPE_KIND_SHADOW;
    lum_texture texture = lum_texture_create(
        context, &(lum_texture_desc){
                     .dimension = dimension,
                     .format = is_shadow ? LUM_FORMAT_DEPTH32F : LUM_FORMAT_RGBA8,
                     .size = {SIDE, is_line ? 0 : SIDE, dimension == LUM_DIM_3D ? SIDE : 0,
                              is_array ? 2 : 0},
                     .mipmaps = LEVELS - 1,
                     .manual_mipmaps = true,
                     .sampler = {.min_filter = LUM_FILTER_NEAREST_MIPMAP_NEAREST,
                                 .mag_filter = LUM_FILTER_NEAREST,
                                 .compare = is_shadow ? LUM_COMPARE_LESS : 0},
                 });
    for (uint32_t level = 0; texture.id && level < LEVELS; level++) {
        uint8_t color[4] = {(uint8_t)level, 0, 0, 255};
        color[kind[0] == 'g' ? 1 : 2] = 255;
        float depth = (float)level / 8;
        lum_data texel =
            is_shadow ? lum_bytes(&depth, sizeof depth) : lum_bytes(color, sizeof color);
        ck_assert_int_eq(lum_texture_clear(texture, &(lum_region){.level = level}, texel), LUM_OK);
    }
    return texture;
}

static void create(struct resource *made, lum_context context, const glsl_case *entry,
                   const lum_shader_resource *resource) {
    const case_setting *kind = case_find(entry, "texture", made->name);
    const lum_type_info *type = lum_type_describe(resource->type);
    lum_texture_desc image = {
        .format = resource->format, .size = {IMAGE_SIDE, IMAGE_SIDE}, .usage = LUM_USAGE_STORAGE};
    switch (resource->resource_class) {
    case LUM_RESOURCE_TEXTURE:
        made->texture = kind && strstr(kind->value, "-levels")
                            ? create_levels(context, type, kind->value)
                            : create_sampled(context, type, kind ? kind->value : "green");
        break;
    case LUM_RESOURCE_IMAGE:
        made->texture = lum_texture_create(context, &image);
        break;
    case LUM_RESOURCE_STORAGE_BLOCK:
        made->buffer = create_ramp(context, LUM_USAGE_STORAGE);
        break;
    default:
        made->buffer = create_ramp(context, LUM_USAGE_UNIFORM);
    }
    ck_assert_msg(made->texture.id || made->buffer.id, "%s: %s", entry->title,
                  lum_last_error_message());
}

void resources_create(resource_set *set, lum_context context, const glsl_case *entry,
                      const lum_reflection *reflection) {
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        for (uint32_t item = 0; item < item_count(&reflection->resources[i]); item++) {
            struct resource made = named(&reflection->resources[i], item);
            if (!find(set, made.name)) {
                ck_assert_uint_lt(set->count, MOST_RESOURCES);
                create(&made, context, entry, &reflection->resources[i]);
                set->items[set->count++] = made;
            }
        }
    }
}

static void set_value(lum_shading shading, const lum_shader_uniform *uniform, const char *text) {
    bool is_float = lum_type_describe(uniform->type)->scalar == LUM_SCALAR_F32;
    union {
        float real;
        int32_t whole;
    } values[MOST_VALUES];
    size_t count = 0;
    for (bool more = true; more && count < MOST_VALUES;) {
        char *end = NULL;
        float value = strtof(text, &end);
        more = *end == ',';
        text = end + 1;
        if (is_float) {
            values[count++].real = value;
        } else {
            values[count++].whole = (int32_t)value;
        }
    }
    lum_shading_set_named(shading, uniform->name, uniform->type, values, count * sizeof values[0]);
}

void resources_apply(const resource_set *set, lum_pipeline pipeline, lum_shading shading,
                     const glsl_case *entry, const lum_reflection *reflection) {
    for (uint32_t i = 0; i < reflection->uniform_count; i++) {
        const case_setting *value = case_find(entry, "set", reflection->uniforms[i].name);
        if (value) {
            set_value(shading, &reflection->uniforms[i], value->value);
        }
    }
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        for (uint32_t item = 0; item < item_count(resource); item++) {
            struct resource wanted = named(resource, item);
            const struct resource *found = find(set, wanted.name);
            lum_binding binding = found->buffer.id
                                      ? lum_pipeline_bind_buffer(pipeline, found->buffer)
                                  : resource->resource_class == LUM_RESOURCE_IMAGE
                                      ? lum_pipeline_bind_image(pipeline, found->texture, 0)
                                      : lum_pipeline_bind_texture(pipeline, found->texture);
            lum_shading_set_named(shading, found->name, resource->type, &binding, sizeof binding);
        }
    }
}

void resources_destroy(resource_set *set) {
    for (size_t i = 0; i < set->count; i++) {
        const struct resource *item = &set->items[i];
        ck_assert_int_eq(item->buffer.id ? lum_buffer_destroy(item->buffer)
                                         : lum_texture_destroy(item->texture),
                         LUM_OK);
    }
}
