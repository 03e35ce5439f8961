/* A texture on the device: building it, moving texels in and out, and carrying them over. */
#include "texture.h"

#include "arithmetic.h"
#include "format_support.h"
#include "samples.h"

#include <inttypes.h>
#include <string.h>

enum { CHUNK_BYTES = 16 << 20, FILL_BYTES = 1 << 20 };

/* A storage image must keep the format that shaders name. */
static bool is_convertible(const lum_texture_object *texture) {
    return !texture->made_to_render && !(texture->usage & LUM_USAGE_STORAGE);
}

lum_format_support lum_texture_support(const lum_texture_object *texture, const lum_caps *caps) {
    if (is_convertible(texture)) {
        return lum_format_support_converting(caps, texture->format, texture->dimension);
    }
    return lum_format_support_on(caps, texture->format, texture->dimension,
                                 texture->made_to_render);
}

lum_result lum_texture_need(const lum_texture_object *texture, const lum_caps *caps,
                            lum_format_support support) {
    static const char *const verbs[] = {"have",          "filter",      "draw to",
                                        "blend into",    "multisample", "generate mipmaps for",
                                        "bind as images"};
    if (lum_texture_support(texture, caps) & support) {
        return LUM_OK;
    }
    size_t bit = 0;
    while (support >> bit > 1) {
        bit++;
    }
    return lum_fail(LUM_ERROR_UNSUPPORTED, "the backend %s cannot %s %s textures of the format %s",
                    caps->info.backend, verbs[bit], lum_dimension_name(texture->dimension),
                    lum_format_describe(texture->format)->name);
}

static uint64_t bytes_per_sample(const lum_texture_object *texture, lum_extent extent,
                                 lum_format stored) {
    uint64_t bytes = 0;
    for (uint32_t level = 0; level < extent.levels; level++) {
        lum_box box = lum_extent_level(texture->dimension, extent, level);
        bytes += lum_format_bytes(stored, box.width, box.height, box.depth);
    }
    return bytes;
}

static lum_result check_size(const lum_texture_object *texture, lum_extent extent, uint32_t samples,
                             const lum_caps *caps) {
    const lum_limits *limits = &caps->limits;
    bool slices = texture->dimension == LUM_DIM_3D;
    bool array = texture->dimension == LUM_DIM_1D_ARRAY || texture->dimension == LUM_DIM_2D_ARRAY;
    uint32_t limit = slices                               ? limits->texture_size_3d
                     : texture->dimension == LUM_DIM_CUBE ? limits->texture_size_cube
                                                          : limits->texture_size;
    uint32_t longest = lum_max(lum_max(extent.width, extent.height), slices ? extent.depth : 1);
    if (longest > limit) {
        return lum_fail(LUM_ERROR_LIMIT, "expected at most %u texels on a side, got %u", limit,
                        longest);
    }
    if (array && extent.depth > limits->texture_layers) {
        return lum_fail(LUM_ERROR_LIMIT, "expected at most %u layers, got %u",
                        limits->texture_layers, extent.depth);
    }
    uint64_t bytes =
        samples * bytes_per_sample(texture, extent,
                                   lum_format_stored_on(caps, texture->format, texture->dimension,
                                                        texture->made_to_render));
    if (bytes > limits->texture_bytes) {
        return lum_fail(LUM_ERROR_LIMIT, "expected at most %" PRIu64 " bytes, got %" PRIu64,
                        limits->texture_bytes, bytes);
    }
    return LUM_OK;
}

lum_result lum_texture_check_extent(const lum_texture_object *texture, lum_extent extent,
                                    uint32_t samples, const lum_caps *caps) {
    LUM_TRY(lum_caps_need(caps, LUM_FEATURE_TEXTURES));
    LUM_TRY(lum_texture_need(texture, caps, LUM_SUPPORT_SAMPLE));
    if (texture->usage & LUM_USAGE_STORAGE) {
        LUM_TRY(lum_caps_need(caps, LUM_FEATURE_STORAGE));
        LUM_TRY(lum_texture_need(texture, caps, LUM_SUPPORT_STORAGE));
    }
    if (samples > 1) {
        LUM_TRY(lum_caps_check_samples(caps, samples));
        LUM_TRY(lum_texture_need(texture, caps, LUM_SUPPORT_MULTISAMPLE));
    }
    if (extent.levels > 1 && !texture->manual_mipmaps) {
        LUM_TRY(lum_explain(lum_texture_need(texture, caps, LUM_SUPPORT_GENERATE_MIPMAPS),
                            "it needs manual_mipmaps or explicit levels"));
    }
    lum_sampler sampler;
    LUM_TRY(lum_sampler_resolve(texture, caps, &sampler));
    return check_size(texture, extent, samples, caps);
}

/* Samples do not outlast a switch, so those that no framebuffer uses need no place on the new
 * device.
 */
static bool is_unused_samples(const lum_texture_object *texture) {
    return texture->samples > 1 && texture->framebuffers == 0;
}

static lum_result check_texture(const lum_object *object, const lum_caps *caps) {
    const lum_texture_object *texture = (const lum_texture_object *)object;
    if (is_unused_samples(texture)) {
        return LUM_OK;
    }
    return lum_texture_check_extent(texture, lum_texture_extent(texture), texture->samples, caps);
}

static lum_result build_with_extent(lum_texture_object *texture, lum_driver *driver,
                                    lum_extent extent) {
    lum_object *object = &texture->base;
    lum_backend_texture_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .dimension = texture->dimension,
        .format = lum_format_stored_on(driver->caps, texture->format, texture->dimension,
                                       texture->made_to_render),
        .width = extent.width,
        .height = extent.height,
        .depth = extent.depth,
        .levels = extent.levels,
        .samples = texture->samples,
        .usage = texture->usage,
    };
    LUM_TRY(lum_sampler_resolve(texture, driver->caps, &desc.sampler));
    void *created = NULL;
    LUM_TRY(LUM_CALL(driver, textures.create, &desc, &created));
    object->on = (lum_residence){
        .ref = {created},
        .stored = desc.format,
        .bytes = texture->samples * bytes_per_sample(texture, extent, desc.format),
    };
    driver->texture_bytes += object->on.bytes;
    return LUM_OK;
}

static lum_result build_texture(lum_object *object, lum_driver *driver) {
    lum_texture_object *texture = (lum_texture_object *)object;
    if (is_unused_samples(texture)) {
        return LUM_OK;
    }
    return build_with_extent(texture, driver, lum_texture_extent(texture));
}

static void demolish_texture(lum_object *object, lum_driver *driver) {
    lum_driver_destroy(driver, driver->module->textures.destroy, object->on.ref.object);
    driver->texture_bytes -= object->on.bytes;
}

static size_t texels_in(const lum_box *box) {
    return (size_t)box->width * box->height * box->depth;
}

/* Steps `part` through `box` in pieces of about `limit` bytes: whole layers, or rows of one. Start
 * with a part whose depth is 0. */
static bool next_part(lum_format format, const lum_box *box, size_t limit, lum_box *part) {
    uint32_t block = lum_format_describe(format)->block_height;
    size_t layer_bytes = (size_t)lum_format_bytes(format, box->width, box->height, 1);
    size_t row_bytes = (size_t)lum_format_bytes(format, box->width, 1, 1);
    if (row_bytes == 0 || layer_bytes == 0) {
        return false;
    }
    if (part->depth == 0) {
        *part = *box;
    } else if (part->y + part->height < box->y + box->height) {
        part->y += part->height;
    } else {
        part->y = box->y;
        part->z += part->depth;
    }
    uint32_t rows = lum_max((uint32_t)(limit / row_bytes), 1) * block;
    part->height = lum_min(rows, box->y + box->height - part->y);
    part->depth =
        lum_min(lum_max((uint32_t)(limit / layer_bytes), 1), box->z + box->depth - part->z);
    return part->depth > 0;
}

lum_result lum_texture_upload(lum_texture_object *texture, lum_driver *driver, const lum_box *box,
                              const void *texels, lum_format format, bool async) {
    lum_format stored = texture->base.on.stored;
    if (stored != format || lum_format_aspects(format) != LUM_ASPECT_COLOR) {
        void *converted = lum_context_scratch(driver->context, lum_box_bytes(stored, box));
        if (!converted) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        if (stored == format) {
            lum_depths_tidy(converted, texels, format, texels_in(box));
        } else {
            lum_texels_convert(converted, stored, texels, format, texels_in(box));
        }
        texels = converted;
    }
    return LUM_CALL(driver, textures.write, texture->base.on.ref.object, box, texels, async);
}

lum_result lum_texture_fill(lum_texture_object *texture, lum_driver *driver, const lum_box *box,
                            const void *texel) {
    lum_format stored = texture->base.on.stored;
    lum_box part = {0};
    next_part(stored, box, FILL_BYTES, &part);
    size_t size = lum_box_bytes(stored, &part);
    uint8_t *pattern = lum_context_scratch(driver->context, size);
    if (!pattern) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_texels_convert(pattern, stored, texel, texture->format, 1);
    for (size_t done = lum_format_describe(stored)->size; done < size; done *= 2) {
        memcpy(pattern + done, pattern, done < size - done ? done : size - done);
    }
    do {
        LUM_TRY(lum_texture_upload(texture, driver, &part, pattern, stored, false));
    } while (next_part(stored, box, FILL_BYTES, &part));
    return LUM_OK;
}

lum_result lum_texture_zero(lum_texture_object *texture, lum_driver *driver, lum_extent extent) {
    static const uint8_t zero[LUM_MAX_TEXEL_SIZE];
    if (driver->lost) {
        return lum_fail_lost();
    }
    if (texture->samples > 1) {
        return LUM_OK; /* a pass clears them, or they are restored from their slot */
    }
    if (driver->module->textures.zero && !lum_format_is_padded(texture->format)) {
        lum_result result = LUM_CALL(driver, textures.zero, texture->base.on.ref.object);
        if (result != LUM_ERROR_UNSUPPORTED) {
            return result;
        }
    }
    for (uint32_t level = 0; level < extent.levels; level++) {
        lum_box box = lum_extent_level(texture->dimension, extent, level);
        LUM_TRY(lum_texture_fill(texture, driver, &box, zero));
    }
    return LUM_OK;
}

lum_result lum_texture_download(lum_texture_object *texture, const lum_box *box, void *texels) {
    lum_context_object *context = texture->base.context;
    lum_format stored = texture->base.on.stored;
    LUM_TRY(lum_object_ready(&texture->base));
    void *raw = stored == texture->format
                    ? texels
                    : lum_context_scratch(context, lum_box_bytes(stored, box));
    if (!raw) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    LUM_TRY(LUM_CALL(context->driver, textures.read, texture->base.on.ref.object, box, raw));
    if (raw != texels) {
        lum_texels_convert(texels, texture->format, raw, stored, texels_in(box));
    }
    return LUM_OK;
}

/* Some devices generate mipmaps only for the stand-in format that they draw to. */
static lum_result ready_for_mipmaps(lum_texture_object *texture, lum_driver *driver) {
    lum_format_support support = driver->caps->formats[texture->base.on.stored][texture->dimension];
    return support & LUM_SUPPORT_GENERATE_MIPMAPS ? LUM_OK
                                                  : lum_texture_make_renderable(texture, driver);
}

lum_result lum_texture_update_mipmaps(lum_texture_object *texture) {
    lum_driver *driver = texture->base.context->driver;
    LUM_TRY(lum_object_ready(&texture->base));
    if (texture->levels == 1) {
        return LUM_OK;
    }
    LUM_TRY(lum_texture_need(texture, driver->caps, LUM_SUPPORT_GENERATE_MIPMAPS));
    LUM_TRY(ready_for_mipmaps(texture, driver));
    return LUM_CALL(driver, textures.generate_mipmaps, texture->base.on.ref.object);
}

static lum_result move_part(lum_texture_object *texture, lum_driver *from, lum_driver *to,
                            const lum_box *part) {
    const lum_residence *old = &texture->base.off;
    size_t size = lum_box_bytes(old->stored, part);
    bool same = old->stored == texture->base.on.stored;
    /* A conversion needs the scratch memory for itself. */
    void *texels = same ? lum_context_scratch(to->context, size) : lum_realloc(NULL, size);
    if (!texels) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_result result = LUM_CALL(from, textures.read, old->ref.object, part, texels);
    if (result == LUM_OK) {
        result = lum_texture_upload(texture, to, part, texels, old->stored, false);
    }
    if (!same) {
        lum_free(texels);
    }
    return result;
}

static lum_result move_texture(lum_object *object, lum_driver *from, lum_driver *to) {
    lum_texture_object *texture = (lum_texture_object *)object;
    lum_extent extent = lum_texture_extent(texture);
    if (!from || texture->samples > 1) {
        return lum_texture_zero(texture, to, extent);
    }
    for (uint32_t level = 0; level < extent.levels; level++) {
        lum_box box = lum_extent_level(texture->dimension, extent, level);
        for (lum_box part = {0}; next_part(object->off.stored, &box, CHUNK_BYTES, &part);) {
            LUM_TRY(move_part(texture, from, to, &part));
        }
    }
    return LUM_OK;
}

lum_result lum_texture_make_renderable(lum_texture_object *texture, lum_driver *driver) {
    lum_object *object = &texture->base;
    if (!is_convertible(texture) || object->broken) {
        return LUM_OK;
    }
    texture->made_to_render = true;
    if (driver->lost || object->on.stored == lum_format_stored_on(driver->caps, texture->format,
                                                                  texture->dimension, true)) {
        return LUM_OK;
    }
    lum_touch(object);
    lum_object_set_aside(object);
    lum_result result = check_texture(object, driver->caps);
    result = result == LUM_OK ? build_texture(object, driver) : result;
    result = result == LUM_OK ? move_texture(object, driver, driver) : result;
    lum_object_choose(object, driver, result == LUM_OK);
    /* After a loss, the recovery builds it in the new format. */
    texture->made_to_render = result == LUM_OK || result == LUM_ERROR_DEVICE_LOST;
    return result;
}

static void texture_moved(lum_object *object, bool with_contents) {
    (void)with_contents;
    lum_samples_invalidate_all((lum_texture_object *)object);
}

static void free_texture(lum_object *object) {
    lum_samples_drop_unused((lum_texture_object *)object);
}

const lum_kind lum_texture_kind = {
    .name = "texture",
    .rank = LUM_RANK_STORAGE,
    .check = check_texture,
    .build = build_texture,
    .demolish = demolish_texture,
    .move = move_texture,
    .moved = texture_moved,
    .free = free_texture,
};

lum_result lum_texture_begin_resize(lum_texture_object *texture, lum_extent extent,
                                    const void *texels) {
    lum_driver *driver = texture->base.context->driver;
    bool generates = texels && extent.levels > 1 && !texture->manual_mipmaps;
    lum_result ready = generates ? ready_for_mipmaps(texture, driver) : LUM_OK;
    lum_object_set_aside(&texture->base);
    LUM_TRY(ready);
    LUM_TRY(build_with_extent(texture, driver, extent));
    if (!texels || (extent.levels > 1 && texture->manual_mipmaps)) {
        LUM_TRY(lum_texture_zero(texture, driver, extent));
    }
    if (!texels) {
        return LUM_OK;
    }
    lum_box box = lum_extent_level(texture->dimension, extent, 0);
    LUM_TRY(lum_texture_upload(texture, driver, &box, texels, texture->format, false));
    if (generates) {
        return LUM_CALL(driver, textures.generate_mipmaps, texture->base.on.ref.object);
    }
    return LUM_OK;
}

void lum_texture_end_resize(lum_texture_object *texture, bool keep_new) {
    lum_object_choose(&texture->base, texture->base.context->driver, keep_new);
    if (keep_new) {
        lum_samples_drop_unused(texture);
        lum_samples_invalidate_all(texture);
    }
}
