#ifndef LCORE_RESOURCE_TEXTURE_H
#define LCORE_RESOURCE_TEXTURE_H

#include "base/data.h"
#include "device/context_state.h"
#include "device/revision.h"

/* `depth` counts slices, layers or faces. */
typedef struct lcore_extent {
    uint32_t width, height, depth, levels;
} lcore_extent;

typedef enum lcore_owner {
    LCORE_OWNER_CALLER,
    LCORE_OWNER_FRAMEBUFFER,
    LCORE_OWNER_WINDOW
} lcore_owner;

typedef struct lcore_texture_object {
    lcore_object base;
    lum_type sampler_type; /* of the uniforms that it fits */
    lum_dimension dimension;
    lum_format format;
    _Atomic uint32_t width, height, depth, levels; /* lcore_texture_extent() reads them as one */
    uint32_t requested_mipmaps; /* at its creation; a framebuffer's resize asks for them again */
    uint32_t samples;
    lum_usage usage;
    lum_sampler sampler; /* as given */
    bool manual_mipmaps;
    /* It is stored in a format that the device can draw to, if there is one. Only the context
     * thread changes this once the texture is published. */
    _Atomic bool made_to_render;
    _Atomic lcore_owner owner;
    /* That it is attached to. It rises under the context's lock, once a framebuffer has passed its
     * checks. Context thread only, for a multisampled texture. */
    _Atomic uint32_t framebuffer_count;
    struct lcore_samples *sample_list; /* context thread; see samples.h */
} lcore_texture_object;

extern const lcore_kind lcore_texture_kind;

const char *lcore_dimension_name(lum_dimension dimension);

/* The extent for a caller's size and count of mipmaps, and back. */
lum_result lcore_extent_from(lum_dimension dimension, lum_size size, uint32_t mipmaps,
                             lcore_extent *extent);
lum_size lcore_size_from(lum_dimension dimension, lum_box box);

/* All of one level. */
lum_box lcore_extent_level(lum_dimension dimension, lcore_extent extent, uint32_t level);
lum_result lcore_extent_check_level(lcore_extent extent, uint32_t level);

/* Any thread may read the extent. Setting it is for a new texture, or as revision.h says. */
lcore_extent lcore_texture_extent(const lcore_texture_object *texture);
void lcore_texture_set_extent(lcore_texture_object *texture, lcore_extent extent);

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

/* LUM_ERROR_UNSUPPORTED unless its format has this one kind of support. */
lum_result lcore_texture_need(const lcore_texture_object *texture, const lcore_caps *caps,
                              lum_format_support support);

/* Whether a device can hold it with this extent and count of samples. */
lum_result lcore_texture_check_extent(const lcore_texture_object *texture, lcore_extent extent,
                                      uint32_t samples, const lcore_caps *caps);

/* A texture for a framebuffer, with a reference beside its handle's. A multisampled one starts as
 * attached to one framebuffer. */
lum_result lcore_texture_make_slot(lcore_context_object *context, const lum_texture_desc *desc,
                                   uint32_t samples, lcore_texture_object **slot);

/* The same in two steps, with one sample and no data. The first checks everything, and only the
 * second gives the device or the queue any work. */
lum_result lcore_texture_describe_slot(lcore_context_object *context, const lum_texture_desc *desc,
                                       lcore_texture_object **slot);
lum_result lcore_texture_publish_slot(lcore_texture_object *slot);

/* Texels are in the texture's own format, unless one is given. Context thread, as is the rest. */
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
/* Before a texture is drawn to: if the device cannot draw to its format but can to a stand-in,
 * converts it to that, with its contents. After a failure it is as it was. */
lum_result lcore_texture_make_renderable(lcore_texture_object *texture, lcore_driver *driver);
lum_result lcore_texture_update_mipmaps(lcore_texture_object *texture);

/* Resizing, in steps so that a framebuffer can resize several textures or none. Beginning sets the
 * old form aside, also on failure, and builds the new one with `texels` as level 0, or zeros if
 * they are null. The caller then sets the extent, if all went well, and ends it. */
lum_result lcore_texture_begin_resize(lcore_texture_object *texture, lcore_extent extent,
                                      const void *texels);
void lcore_texture_end_resize(lcore_texture_object *texture, bool keep_new);

#endif
