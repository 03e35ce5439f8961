/* Textures, with their extents, their samplers and their texels on the device. */
#ifndef LCORE_RESOURCE_TEXTURE_H
#define LCORE_RESOURCE_TEXTURE_H

#include "base/data.h"
#include "device/context_state.h"
#include "device/revision.h"

/* The size of level 0, and the number of levels. `depth` counts slices, layers or faces. */
typedef struct lcore_extent {
    uint32_t width, height, depth, levels;
} lcore_extent;

/* Who destroys a texture's handle. lum_texture_keep() passes a slot from its framebuffer to the
 * caller. */
typedef enum lcore_owner {
    LCORE_OWNER_CALLER,
    LCORE_OWNER_FRAMEBUFFER,
    LCORE_OWNER_WINDOW
} lcore_owner;

typedef struct lcore_texture_object {
    lcore_object base;
    lum_type sampler_type; /* the type of the sampler uniforms that accept it */
    lum_dimension dimension;
    lum_format format;
    _Atomic uint32_t width, height, depth, levels; /* lcore_texture_extent() reads them as one */
    uint32_t requested_mipmaps; /* at creation; a framebuffer's resize asks for as many again */
    uint32_t samples;
    lum_usage usage;
    lum_sampler sampler; /* as the caller gave it, without defaults */
    bool manual_mipmaps;
    /* The texture is stored in a format that the device can draw to, if there is one. Only the
     * context thread changes this once the texture is published. */
    _Atomic bool made_to_render;
    _Atomic lcore_owner owner;
    /* The number of framebuffers that the texture is attached to; while it is not 0, only a
     * framebuffer can resize the texture. It rises under the context's lock, once a framebuffer has
     * passed its checks. For a multisampled texture only the context thread uses it. */
    _Atomic uint32_t framebuffer_count;
    struct lcore_samples *sample_list; /* context thread; see slot_samples.h */
} lcore_texture_object;

extern const lcore_kind lcore_texture_kind;

const char *lcore_dimension_name(lum_dimension dimension);

/* These convert a caller's size and count of mipmaps to a checked extent, and a box back to a
 * size. */
lum_result lcore_extent_from(lum_dimension dimension, lum_size size, uint32_t mipmaps,
                             lcore_extent *extent);
lum_size lcore_size_from(lum_dimension dimension, lum_box box);

/* The box that covers one level. */
lum_box lcore_extent_level(lum_dimension dimension, lcore_extent extent, uint32_t level);
lum_result lcore_extent_check_level(lcore_extent extent, uint32_t level);

/* Any thread may read the extent. Set it only in a new texture, or as revision.h says. */
lcore_extent lcore_texture_extent(const lcore_texture_object *texture);
void lcore_texture_set_extent(lcore_texture_object *texture, lcore_extent extent);

/* Checks a caller's region against the texture, and converts it. A null region is all of level
 * 0. */
lum_result lcore_texture_box(const lcore_texture_object *texture, const lum_region *region,
                             lum_box *box);
lum_result lcore_texture_check_level(const lcore_texture_object *texture, uint32_t level);

static inline size_t lcore_box_bytes(lum_format format, const lum_box *box) {
    return (size_t)lum_format_bytes(format, box->width, box->height, box->depth);
}

lcore_element lcore_format_element(lum_format format);

/* Checks a sampler, and fills in its defaults for a device. */
lum_result lcore_sampler_resolve(const lcore_texture_object *texture, const lcore_caps *caps,
                                 lum_sampler *resolved);

lum_format_support lcore_texture_support(const lcore_texture_object *texture,
                                         const lcore_caps *caps);

/* LUM_ERROR_UNSUPPORTED unless the texture's format has `support`, which is a single flag. */
lum_result lcore_texture_need(const lcore_texture_object *texture, const lcore_caps *caps,
                              lum_format_support support);

/* Checks that a device can hold the texture with this extent and count of samples. */
lum_result lcore_texture_check_extent(const lcore_texture_object *texture, lcore_extent extent,
                                      uint32_t samples, const lcore_caps *caps);

/* Creates a texture for a framebuffer. The caller gets a reference, besides that of the handle. A
 * multisampled texture starts with a `framebuffer_count` of 1. */
lum_result lcore_texture_make_slot(lcore_context_object *context, const lum_texture_desc *desc,
                                   uint32_t samples, lcore_texture_object **slot);

/* As lcore_texture_make_slot() with one sample and no data, in two steps. Describing checks
 * everything, and only publishing gives the device or the queue any work. */
lum_result lcore_texture_describe_slot(lcore_context_object *context, const lum_texture_desc *desc,
                                       lcore_texture_object **slot);
lum_result lcore_texture_publish_slot(lcore_texture_object *slot);

/* These move texels to and from the backing, converting them if it has another format. Texels are
 * in the texture's own format unless `format` is given. Only lcore_texture_read_region() checks its
 * arguments and flushes the open pass. These and all below are for the context thread. */
lum_result lcore_texture_upload(lcore_texture_object *texture, lcore_driver *driver,
                                const lum_box *box, const void *texels, lum_format format,
                                bool async);
lum_result lcore_texture_fill(lcore_texture_object *texture, lcore_driver *driver,
                              const lum_box *box, const void *texel);
lum_result lcore_texture_zero(lcore_texture_object *texture, lcore_driver *driver,
                              lcore_extent extent);
lum_result lcore_texture_download(lcore_texture_object *texture, const lum_box *box, void *texels);
lum_result lcore_texture_read_region(lcore_texture_object *texture, const lum_region *region,
                                     lum_out out);
/* Call this before a texture is drawn to. If the device cannot draw to the texture's format but can
 * to a fallback, the backing is rebuilt in that, with its contents. A failure changes nothing. */
lum_result lcore_texture_make_renderable(lcore_texture_object *texture, lcore_driver *driver);
lum_result lcore_texture_update_mipmaps(lcore_texture_object *texture);

/* Resizing has two steps, so that a framebuffer can resize several textures or none. The first
 * builds a new backing with `texels` as level 0, or zeros if that is null. If all went well, the
 * caller sets the extent. The second step must follow in any case, even if the first failed. */
lum_result lcore_texture_begin_resize(lcore_texture_object *texture, lcore_extent extent,
                                      const void *texels);
void lcore_texture_end_resize(lcore_texture_object *texture, bool keep_new);

#endif
