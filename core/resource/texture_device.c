/* A texture's backing: building it, moving texels in and out, and copying them in a switch. */
#include "resource/texture.h"

#include "base/arithmetic.h"
#include "device/format_support.h"
#include "resource/slot_samples.h"

#include <inttypes.h>
#include <string.h>

enum { CHUNK_BYTES = 16 << 20, FILL_BYTES = 1 << 20 };

/* Whether the texture may still be rebuilt in a format that the device can draw to. A storage image
 * may not, as it must keep the format that shaders name. */
static bool is_convertible(const lcore_texture_object *texture) {
    return !texture->made_to_render && !(texture->usage & LUM_USAGE_STORAGE);
}

lum_format_support lcore_texture_support(const lcore_texture_object *texture,
                                         const lcore_caps *caps) {
    if (is_convertible(texture)) {
        return lcore_format_support_converting(caps, texture->format, texture->dimension);
    }
    return lcore_format_support_on(caps, texture->format, texture->dimension,
                                   texture->made_to_render);
}

lum_result lcore_texture_need(const lcore_texture_object *texture, const lcore_caps *caps,
                              lum_format_support support) {
    static const char *const verbs[] = {"have",          "filter",      "draw to",
                                        "blend into",    "multisample", "generate mipmaps for",
                                        "bind as images"};
    if (lcore_texture_support(texture, caps) & support) {
        return LUM_OK;
    }
    size_t bit = 0;
    while (support >> bit > 1) {
        bit++;
    }
    return lcore_fail(LUM_ERROR_UNSUPPORTED,
                      "the backend %s cannot %s %s textures of the format %s", caps->info.backend,
                      verbs[bit], lcore_dimension_name(texture->dimension),
                      lum_format_describe(texture->format)->name);
}

static uint64_t bytes_per_sample(const lcore_texture_object *texture, lcore_extent extent,
                                 lum_format stored) {
    uint64_t bytes = 0;
    for (uint32_t level = 0; level < extent.levels; level++) {
        lum_box box = lcore_extent_level(texture->dimension, extent, level);
        bytes += lum_format_bytes(stored, box.width, box.height, box.depth);
    }
    return bytes;
}

static lum_result check_size(const lcore_texture_object *texture, lcore_extent extent,
                             uint32_t samples, const lcore_caps *caps) {
    const lum_limits *limits = &caps->limits;
    bool slices = texture->dimension == LUM_DIM_3D;
    bool array = texture->dimension == LUM_DIM_1D_ARRAY || texture->dimension == LUM_DIM_2D_ARRAY;
    uint32_t limit = slices                               ? limits->texture_size_3d
                     : texture->dimension == LUM_DIM_CUBE ? limits->texture_size_cube
                                                          : limits->texture_size;
    uint32_t longest = lcore_max(lcore_max(extent.width, extent.height), slices ? extent.depth : 1);
    if (longest > limit) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %u texels on a side, got %u", limit,
                          longest);
    }
    if (array && extent.depth > limits->texture_layers) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %u layers, got %u",
                          limits->texture_layers, extent.depth);
    }
    uint64_t bytes =
        samples * bytes_per_sample(texture, extent,
                                   lcore_format_stored_on(caps, texture->format, texture->dimension,
                                                          texture->made_to_render));
    if (bytes > limits->texture_bytes) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %" PRIu64 " bytes, got %" PRIu64,
                          limits->texture_bytes, bytes);
    }
    return LUM_OK;
}

lum_result lcore_texture_check_extent(const lcore_texture_object *texture, lcore_extent extent,
                                      uint32_t samples, const lcore_caps *caps) {
    LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_TEXTURES));
    LCORE_TRY(lcore_texture_need(texture, caps, LUM_SUPPORT_SAMPLE));
    if (texture->usage & LUM_USAGE_STORAGE) {
        LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_STORAGE));
        LCORE_TRY(lcore_texture_need(texture, caps, LUM_SUPPORT_STORAGE));
    }
    if (samples > 1) {
        LCORE_TRY(lcore_caps_check_samples(caps, samples));
        LCORE_TRY(lcore_texture_need(texture, caps, LUM_SUPPORT_MULTISAMPLE));
    }
    if (extent.levels > 1 && !texture->manual_mipmaps) {
        LCORE_TRY(lcore_explain(lcore_texture_need(texture, caps, LUM_SUPPORT_GENERATE_MIPMAPS),
                                "it needs manual_mipmaps or explicit levels"));
    }
    lum_sampler sampler;
    LCORE_TRY(lcore_sampler_resolve(texture, caps, &sampler));
    return check_size(texture, extent, samples, caps);
}

/* A switch of backend does not copy multisampled textures, so one that no framebuffer uses is not
 * built on the new device at all. */
static bool is_unused_samples(const lcore_texture_object *texture) {
    return texture->samples > 1 && texture->framebuffer_count == 0;
}

static lum_result check_texture(const lcore_object *object, const lcore_caps *caps) {
    const lcore_texture_object *texture = (const lcore_texture_object *)object;
    if (is_unused_samples(texture)) {
        return LUM_OK;
    }
    return lcore_texture_check_extent(texture, lcore_texture_extent(texture), texture->samples,
                                      caps);
}

static lum_result build_with_extent(lcore_texture_object *texture, lcore_driver *driver,
                                    lcore_extent extent) {
    lcore_object *object = &texture->base;
    lum_backend_texture_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .dimension = texture->dimension,
        .format = lcore_format_stored_on(driver->caps, texture->format, texture->dimension,
                                         texture->made_to_render),
        .width = extent.width,
        .height = extent.height,
        .depth = extent.depth,
        .levels = extent.levels,
        .samples = texture->samples,
        .usage = texture->usage,
    };
    LCORE_TRY(lcore_sampler_resolve(texture, driver->caps, &desc.sampler));
    void *created = NULL;
    LCORE_TRY(LCORE_CALL(driver, textures.create, &desc, &created));
    object->backing = (lcore_backing){
        .ref = {created},
        .stored_format = desc.format,
        .bytes = texture->samples * bytes_per_sample(texture, extent, desc.format),
    };
    driver->texture_bytes += object->backing.bytes;
    return LUM_OK;
}

static lum_result build_texture(lcore_object *object, lcore_driver *driver) {
    lcore_texture_object *texture = (lcore_texture_object *)object;
    if (is_unused_samples(texture)) {
        return LUM_OK;
    }
    return build_with_extent(texture, driver, lcore_texture_extent(texture));
}

static void destroy_texture_backing(lcore_object *object, lcore_driver *driver) {
    lcore_driver_destroy(driver, driver->module->textures.destroy, object->backing.ref.object);
    driver->texture_bytes -= object->backing.bytes;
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
    uint32_t rows = lcore_max((uint32_t)(limit / row_bytes), 1) * block;
    part->height = lcore_min(rows, box->y + box->height - part->y);
    part->depth =
        lcore_min(lcore_max((uint32_t)(limit / layer_bytes), 1), box->z + box->depth - part->z);
    return part->depth > 0;
}

lum_result lcore_texture_upload(lcore_texture_object *texture, lcore_driver *driver,
                                const lum_box *box, const void *texels, lum_format format,
                                bool async) {
    lum_format stored = texture->base.backing.stored_format;
    if (stored != format || lum_format_aspects(format) != LUM_ASPECT_COLOR) {
        void *converted = lcore_context_scratch(driver->context, lcore_box_bytes(stored, box));
        if (!converted) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        if (stored == format) {
            lcore_depths_clamp(converted, texels, format, texels_in(box));
        } else {
            lcore_texels_convert(converted, stored, texels, format, texels_in(box));
        }
        texels = converted;
    }
    return LCORE_CALL(driver, textures.write, texture->base.backing.ref.object, box, texels, async);
}

lum_result lcore_texture_fill(lcore_texture_object *texture, lcore_driver *driver,
                              const lum_box *box, const void *texel) {
    lum_format stored = texture->base.backing.stored_format;
    lum_box part = {0};
    next_part(stored, box, FILL_BYTES, &part);
    size_t size = lcore_box_bytes(stored, &part);
    uint8_t *pattern = lcore_context_scratch(driver->context, size);
    if (!pattern) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lcore_texels_convert(pattern, stored, texel, texture->format, 1);
    for (size_t done = lum_format_describe(stored)->size; done < size; done *= 2) {
        memcpy(pattern + done, pattern, done < size - done ? done : size - done);
    }
    do {
        LCORE_TRY(lcore_texture_upload(texture, driver, &part, pattern, stored, false));
    } while (next_part(stored, box, FILL_BYTES, &part));
    return LUM_OK;
}

lum_result lcore_texture_zero(lcore_texture_object *texture, lcore_driver *driver,
                              lcore_extent extent) {
    static const uint8_t zero[LCORE_MAX_TEXEL_SIZE];
    if (driver->lost) {
        return lcore_fail_lost();
    }
    if (texture->samples > 1) {
        return LUM_OK; /* a pass clears the samples, or restores them from their slot */
    }
    if (driver->module->textures.zero && !lcore_format_is_padded(texture->format)) {
        lum_result result = LCORE_CALL(driver, textures.zero, texture->base.backing.ref.object);
        if (result != LUM_ERROR_UNSUPPORTED) {
            return result;
        }
    }
    for (uint32_t level = 0; level < extent.levels; level++) {
        lum_box box = lcore_extent_level(texture->dimension, extent, level);
        LCORE_TRY(lcore_texture_fill(texture, driver, &box, zero));
    }
    return LUM_OK;
}

lum_result lcore_texture_download(lcore_texture_object *texture, const lum_box *box, void *texels) {
    lcore_context_object *context = texture->base.context;
    lum_format stored = texture->base.backing.stored_format;
    LCORE_TRY(lcore_object_ready(&texture->base));
    void *raw = stored == texture->format
                    ? texels
                    : lcore_context_scratch(context, lcore_box_bytes(stored, box));
    if (!raw) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    LCORE_TRY(
        LCORE_CALL(context->driver, textures.read, texture->base.backing.ref.object, box, raw));
    if (raw != texels) {
        lcore_texels_convert(texels, texture->format, raw, stored, texels_in(box));
    }
    return LUM_OK;
}

/* Some devices generate mipmaps only for the stand-in format that they draw to. */
static lum_result ready_for_mipmaps(lcore_texture_object *texture, lcore_driver *driver) {
    lum_format_support support =
        driver->caps->formats[texture->base.backing.stored_format][texture->dimension];
    return support & LUM_SUPPORT_GENERATE_MIPMAPS ? LUM_OK
                                                  : lcore_texture_make_renderable(texture, driver);
}

lum_result lcore_texture_update_mipmaps(lcore_texture_object *texture) {
    lcore_driver *driver = texture->base.context->driver;
    LCORE_TRY(lcore_object_ready(&texture->base));
    if (texture->levels == 1) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_texture_need(texture, driver->caps, LUM_SUPPORT_GENERATE_MIPMAPS));
    LCORE_TRY(ready_for_mipmaps(texture, driver));
    return LCORE_CALL(driver, textures.generate_mipmaps, texture->base.backing.ref.object);
}

static lum_result migrate_part(lcore_texture_object *texture, lcore_driver *from, lcore_driver *to,
                               const lum_box *part) {
    const lcore_backing *old = &texture->base.old_backing;
    size_t size = lcore_box_bytes(old->stored_format, part);
    bool same = old->stored_format == texture->base.backing.stored_format;
    /* If the formats differ, the upload needs the scratch memory for converting. */
    void *texels = same ? lcore_context_scratch(to->context, size) : lcore_realloc(NULL, size);
    if (!texels) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_result result = LCORE_CALL(from, textures.read, old->ref.object, part, texels);
    if (result == LUM_OK) {
        result = lcore_texture_upload(texture, to, part, texels, old->stored_format, false);
    }
    if (!same) {
        lcore_free(texels);
    }
    return result;
}

static lum_result migrate_texture(lcore_object *object, lcore_driver *from, lcore_driver *to) {
    lcore_texture_object *texture = (lcore_texture_object *)object;
    lcore_extent extent = lcore_texture_extent(texture);
    if (!from || texture->samples > 1) {
        return lcore_texture_zero(texture, to, extent);
    }
    for (uint32_t level = 0; level < extent.levels; level++) {
        lum_box box = lcore_extent_level(texture->dimension, extent, level);
        for (lum_box part = {0};
             next_part(object->old_backing.stored_format, &box, CHUNK_BYTES, &part);) {
            LCORE_TRY(migrate_part(texture, from, to, &part));
        }
    }
    return LUM_OK;
}

lum_result lcore_texture_make_renderable(lcore_texture_object *texture, lcore_driver *driver) {
    lcore_object *object = &texture->base;
    if (!is_convertible(texture) || object->broken) {
        return LUM_OK;
    }
    texture->made_to_render = true;
    if (driver->lost ||
        object->backing.stored_format ==
            lcore_format_stored_on(driver->caps, texture->format, texture->dimension, true)) {
        return LUM_OK;
    }
    lcore_flush_if_used(object);
    lcore_object_begin_rebuild(object);
    lum_result result = check_texture(object, driver->caps);
    result = result == LUM_OK ? build_texture(object, driver) : result;
    result = result == LUM_OK ? migrate_texture(object, driver, driver) : result;
    lcore_object_end_rebuild(object, driver, result == LUM_OK);
    /* After a loss, the recovery builds it in the new format. */
    texture->made_to_render = result == LUM_OK || result == LUM_ERROR_DEVICE_LOST;
    return result;
}

static void texture_migrated(lcore_object *object, bool with_contents) {
    (void)with_contents;
    lcore_samples_invalidate_all((lcore_texture_object *)object);
}

static void free_texture(lcore_object *object) {
    lcore_samples_drop_unused((lcore_texture_object *)object);
}

const lcore_kind lcore_texture_kind = {
    .name = "texture",
    .build_order = LCORE_ORDER_STORAGE,
    .check = check_texture,
    .build = build_texture,
    .destroy_backing = destroy_texture_backing,
    .migrate = migrate_texture,
    .migrated = texture_migrated,
    .free = free_texture,
};

lum_result lcore_texture_begin_resize(lcore_texture_object *texture, lcore_extent extent,
                                      const void *texels) {
    lcore_driver *driver = texture->base.context->driver;
    bool generates = texels && extent.levels > 1 && !texture->manual_mipmaps;
    lum_result ready = generates ? ready_for_mipmaps(texture, driver) : LUM_OK;
    lcore_object_begin_rebuild(&texture->base);
    LCORE_TRY(ready);
    LCORE_TRY(build_with_extent(texture, driver, extent));
    if (!texels || (extent.levels > 1 && texture->manual_mipmaps)) {
        LCORE_TRY(lcore_texture_zero(texture, driver, extent));
    }
    if (!texels) {
        return LUM_OK;
    }
    lum_box box = lcore_extent_level(texture->dimension, extent, 0);
    LCORE_TRY(lcore_texture_upload(texture, driver, &box, texels, texture->format, false));
    if (generates) {
        return LCORE_CALL(driver, textures.generate_mipmaps, texture->base.backing.ref.object);
    }
    return LUM_OK;
}

void lcore_texture_end_resize(lcore_texture_object *texture, bool keep_new) {
    lcore_object_end_rebuild(&texture->base, texture->base.context->driver, keep_new);
    if (keep_new) {
        lcore_samples_drop_unused(texture);
        lcore_samples_invalidate_all(texture);
    }
}
