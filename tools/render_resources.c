/* --texture, and stand-ins for the samplers, images and blocks that the command line leaves out.
 * The objects go with the context. */
#include "image_file.h"
#include "render.h"

#include <stdlib.h>
#include <string.h>

typedef struct binder {
    lum_context context;
    lum_pipeline pipeline;
    lum_shading shading;
    const lum_reflection *reflection;
    lum_texture unit_zero; /* the first --texture, which OpenGL shows to a sampler left unset */
} binder;

static lum_texture read_texture(lum_context context, const char *path) {
    lum_picture picture = image_read(path);
    if (!picture.pixels) {
        return (lum_texture){0};
    }
    lum_texture_desc desc = {
        .label = path,
        .size = {picture.width, picture.height},
        .data = LUM_ITEMS(picture.pixels, (size_t)picture.width * picture.height * 4),
    };
    lum_texture texture = lum_texture_create(context, &desc);
    image_free(picture);
    return texture;
}

/* One texel, in each layer or face. */
static lum_texture_desc smallest_texture(const lum_shader_resource *resource) {
    const lum_type_info *type = lum_type_describe(resource->type);
    lum_dimension dimension = type->dimension;
    bool is_signed = type->scalar == LUM_SCALAR_I32;
    bool is_unsigned = type->scalar == LUM_SCALAR_U32;
    return (lum_texture_desc){
        .label = resource->name,
        .dimension = dimension,
        .format = is_signed     ? LUM_FORMAT_RGBA8I
                  : is_unsigned ? LUM_FORMAT_RGBA8UI
                                : LUM_FORMAT_RGBA8,
        .size.width = 1,
        .size.height = dimension != LUM_DIM_1D && dimension != LUM_DIM_1D_ARRAY,
        .size.depth = dimension == LUM_DIM_3D,
        .size.layers = dimension == LUM_DIM_1D_ARRAY || dimension == LUM_DIM_2D_ARRAY,
    };
}

/* OpenGL reads (0, 0, 0, 1) where no texture is bound. */
static lum_binding bind_black(const binder *with, const lum_shader_resource *resource) {
    const lum_type_info *type = lum_type_describe(resource->type);
    lum_texture_desc desc = smallest_texture(resource);
    if (type->kind == LUM_TYPE_KIND_SHADOW) {
        desc.format = LUM_FORMAT_DEPTH32F;
        desc.sampler.compare = LUM_COMPARE_NEVER;
    }
    lum_texture texture = lum_texture_create(with->context, &desc);
    if (texture.id && type->kind == LUM_TYPE_KIND_SAMPLER) {
        const uint8_t black[4] = {0, 0, 0, type->scalar == LUM_SCALAR_F32 ? UINT8_MAX : 1};
        lum_texture_clear(texture, NULL, lum_bytes(black, sizeof black));
    }
    return lum_pipeline_bind_texture(with->pipeline, texture);
}

static lum_binding bind_zero_image(const binder *with, const lum_shader_resource *resource) {
    lum_texture_desc desc = smallest_texture(resource);
    desc.usage = LUM_USAGE_STORAGE;
    if (resource->format != LUM_FORMAT_NONE) {
        desc.format = resource->format;
    }
    return lum_pipeline_bind_image(with->pipeline, lum_texture_create(with->context, &desc), 0);
}

static lum_binding bind_zero_block(const binder *with, const lum_shader_resource *resource) {
    /* An unsized array, which the block's size leaves out, gets one item. */
    const lum_layout *layout = resource->layout;
    const lum_member *last = layout->count ? &layout->members[layout->count - 1] : NULL;
    lum_buffer_desc desc = {
        .label = resource->name,
        .usage = resource->type == LUM_TYPE_STORAGE_BLOCK ? LUM_USAGE_STORAGE : LUM_USAGE_UNIFORM,
        .count = layout->size + (last && last->count == LUM_UNSIZED ? last->stride : 0),
    };
    return lum_pipeline_bind_buffer(with->pipeline, lum_buffer_create(with->context, &desc));
}

static lum_binding bind_stand_in(const binder *with, const lum_shader_resource *resource) {
    if (resource->type == LUM_TYPE_SAMPLER_2D && with->unit_zero.id) {
        return lum_pipeline_bind_texture(with->pipeline, with->unit_zero);
    }
    switch (resource->resource_class) {
    case LUM_RESOURCE_TEXTURE:
        return bind_black(with, resource);
    case LUM_RESOURCE_IMAGE:
        return bind_zero_image(with, resource);
    default:
        return bind_zero_block(with, resource);
    }
}

static bool set_stand_in(const binder *with, const lum_shader_resource *resource) {
    size_t count = resource->count ? resource->count : 1;
    lum_binding *bindings = calloc(count, sizeof *bindings);
    if (!bindings) {
        return render_fail("out of memory");
    }
    lum_binding binding = bind_stand_in(with, resource);
    for (size_t i = 0; i < count; i++) {
        bindings[i] = binding;
    }
    lum_shading_set_named(with->shading, resource->name, resource->type, bindings,
                          count * sizeof *bindings);
    free(bindings);
    return true;
}

static const lum_shader_resource *find_sampler(const lum_reflection *reflection, const char *name) {
    size_t length = 0;
    uint32_t item = 0;
    bool is_item = render_split_item(name, &length, &item);
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        bool has_item = is_item && item < resource->count && strlen(resource->name) == length &&
                        memcmp(resource->name, name, length) == 0;
        if (resource->resource_class == LUM_RESOURCE_TEXTURE &&
            (has_item || strcmp(resource->name, name) == 0)) {
            return resource;
        }
    }
    return NULL;
}

static bool fail_unknown(const lum_reflection *reflection, const char *name) {
    fprintf(stderr, "lum render: --texture %s: no such sampler; the shader has", name);
    bool any = false;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (resource->resource_class == LUM_RESOURCE_TEXTURE) {
            fprintf(stderr, "%s %s", any ? "," : "", resource->name);
            if (resource->count) {
                fprintf(stderr, "[%u]", resource->count);
            }
            any = true;
        }
    }
    fputs(any ? "\n" : " none\n", stderr);
    return false;
}

static bool set_texture(const binder *with, const char *name, lum_texture texture) {
    const lum_shader_resource *sampler = find_sampler(with->reflection, name);
    if (!sampler) {
        return fail_unknown(with->reflection, name);
    }
    if (sampler->type != LUM_TYPE_SAMPLER_2D) {
        render_fail("warning: --texture %s: a picture fits a sampler2D, so this %s reads black",
                    name, lum_type_describe(sampler->type)->name);
        return true;
    }
    lum_binding binding = lum_pipeline_bind_texture(with->pipeline, texture);
    lum_shading_set_named(with->shading, name, sampler->type, &binding, sizeof binding);
    return true;
}

static bool set_stand_ins(const binder *with) {
    for (uint32_t i = 0; i < with->reflection->resource_count; i++) {
        const lum_shader_resource *resource = &with->reflection->resources[i];
        if (resource->stages && !set_stand_in(with, resource)) {
            return false;
        }
    }
    return true;
}

bool render_set_resources(lum_context context, lum_pipeline pipeline, lum_shading shading,
                          const lum_reflection *reflection, const render_options *options) {
    binder with = {context, pipeline, shading, reflection, {0}};
    for (uint32_t i = 0; i < options->assignment_count; i++) {
        const render_assignment *assignment = &options->assignments[i];
        if (!assignment->is_texture) {
            continue;
        }
        lum_texture texture = read_texture(context, assignment->value);
        if (!texture.id) {
            return false;
        }
        if (!with.unit_zero.id) {
            with.unit_zero = texture;
            if (!set_stand_ins(&with)) {
                return false;
            }
        }
        if (!set_texture(&with, assignment->name, texture)) {
            return false;
        }
    }
    return with.unit_zero.id || set_stand_ins(&with);
}
