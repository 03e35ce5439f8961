#ifndef LUM_CORE_TEXTURE_H
#define LUM_CORE_TEXTURE_H

#include "context.h"
#include "data.h"

/* `depth` counts slices, layers or faces. */
typedef struct lum_extent {
    uint32_t width, height, depth, levels;
} lum_extent;

typedef enum lum_owner { LUM_OWNER_CALLER, LUM_OWNER_FRAMEBUFFER, LUM_OWNER_WINDOW } lum_owner;

typedef struct lum_texture_object {
    lum_object base;
    lum_type sampler_type; /* of the uniforms that it fits */
    lum_dimension dimension;
    lum_format format;
    _Atomic uint32_t width, height, depth, levels;
    uint32_t samples;
    lum_usage usage;
    lum_sampler sampler; /* as given */
    bool manual_mipmaps;
    /* It is stored in a format that the device can draw to, if there is one. Only the context
     * thread changes this once the texture is published. */
    _Atomic bool made_to_render;
    _Atomic lum_owner owner;
    _Atomic uint32_t framebuffers; /* that it is attached to */
    uint64_t changes;              /* counts what has written to it; context thread */
} lum_texture_object;

extern const lum_kind lum_texture_kind;

const char *lum_dimension_name(lum_dimension dimension);

/* The extent for a caller's size and count of mipmaps, and back. */
lum_result lum_extent_from(lum_dimension dimension, lum_size size, uint32_t mipmaps,
                           lum_extent *extent);
lum_size lum_size_from(lum_dimension dimension, lum_box box);

lum_extent lum_texture_extent(const lum_texture_object *texture);
void lum_texture_set_extent(lum_texture_object *texture, lum_extent extent);

lum_box lum_texture_level(const lum_texture_object *texture, uint32_t level); /* all of it */
lum_result lum_texture_box(const lum_texture_object *texture, const lum_region *region,
                           lum_box *box);
lum_result lum_texture_check_level(const lum_texture_object *texture, uint32_t level);

static inline size_t lum_box_bytes(lum_format format, const lum_box *box) {
    return (size_t)lum_format_bytes(format, box->width, box->height, box->depth);
}

lum_element lum_format_element(lum_format format);

/* Checks a sampler, and fills in its defaults for a device. */
lum_result lum_sampler_resolve(const lum_texture_object *texture, const lum_caps *caps,
                               lum_sampler *resolved);

lum_format_support lum_texture_support(const lum_texture_object *texture, const lum_caps *caps);

/* LUM_ERROR_UNSUPPORTED unless its format has this one kind of support. */
lum_result lum_texture_need(const lum_texture_object *texture, const lum_caps *caps,
                            lum_format_support support);

/* A texture for a framebuffer, with a reference beside its handle's. */
lum_result lum_texture_make_slot(lum_context_object *context, const lum_texture_desc *desc,
                                 uint32_t samples, lum_texture_object **slot);

/* Texels are in the texture's own format, unless one is given. Context thread, as is the rest. */
lum_result lum_texture_upload(lum_texture_object *texture, lum_driver *driver, const lum_box *box,
                              const void *texels, lum_format format, bool async);
lum_result lum_texture_fill(lum_texture_object *texture, lum_driver *driver, const lum_box *box,
                            const void *texel);
lum_result lum_texture_zero(lum_texture_object *texture, lum_driver *driver);
lum_result lum_texture_download(lum_texture_object *texture, const lum_box *box, void *texels);
lum_result lum_texture_read_region(lum_texture_object *texture, const lum_region *region,
                                   lum_out out);
/* Before a texture is drawn to: if the device cannot draw to its format but can to a stand-in,
 * converts it to that, with its contents. After a failure it is as it was. */
lum_result lum_texture_make_renderable(lum_texture_object *texture, lum_driver *driver);
lum_result lum_texture_update_mipmaps(lum_texture_object *texture);

/* As for buffers, but the contents are left to the caller. */
lum_result lum_texture_begin_resize(lum_texture_object *texture, lum_extent extent);
void lum_texture_end_resize(lum_texture_object *texture, lum_extent old, bool keep_new);

#endif
