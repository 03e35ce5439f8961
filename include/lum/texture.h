/* Textures. Row 0 is the bottom, rows are tightly packed, and new textures are zero. */
#ifndef LUM_TEXTURE_H
#define LUM_TEXTURE_H

#include <lum/buffer.h>

LUM_BEGIN_DECLS

/* Give only the fields that the dimension has. A cubemap needs `width` alone. */
typedef struct lum_size {
    uint32_t width, height, depth, layers;
} lum_size;

/* A cubemap's layers. */
typedef enum lum_face {
    LUM_FACE_POSITIVE_X,
    LUM_FACE_NEGATIVE_X,
    LUM_FACE_POSITIVE_Y,
    LUM_FACE_NEGATIVE_Y,
    LUM_FACE_POSITIVE_Z,
    LUM_FACE_NEGATIVE_Z
} lum_face;

typedef struct lum_offset {
    uint32_t x, y, z, layer;
} lum_offset;

/* A box in one level. A size field of 0 reaches to the level's end, so a zero region is all of
 * level 0, every face and layer of it. In a compressed texture it lies on block borders. */
typedef struct lum_region {
    lum_offset offset;
    lum_size size;
    uint32_t level;
} lum_region;

typedef enum lum_wrap {
    LUM_WRAP_CLAMP_TO_EDGE,
    LUM_WRAP_REPEAT,
    LUM_WRAP_MIRRORED_REPEAT,
    LUM_WRAP_CLAMP_TO_BORDER
} lum_wrap;

/* The first word is for within a level, the last for between levels. */
typedef enum lum_filter {
    LUM_FILTER_DEFAULT,
    LUM_FILTER_NEAREST,
    LUM_FILTER_LINEAR,
    LUM_FILTER_NEAREST_MIPMAP_NEAREST,
    LUM_FILTER_NEAREST_MIPMAP_LINEAR,
    LUM_FILTER_LINEAR_MIPMAP_NEAREST,
    LUM_FILTER_LINEAR_MIPMAP_LINEAR
} lum_filter;

/* For a format that cannot be filtered (integers), the defaults are the nearest filters and a
 * linear one is refused. */
typedef struct lum_sampler {
    lum_wrap wrap_s, wrap_t, wrap_r;
    lum_filter min_filter; /* LUM_FILTER_NEAREST_MIPMAP_LINEAR */
    lum_filter mag_filter; /* LUM_FILTER_LINEAR */
    lum_compare compare;   /* off; a depth texture with it feeds shadow samplers, and only those */
    float anisotropy;      /* off; lowered to the device's limit */
    float min_lod;
    float max_lod; /* 0: no limit. For level 0 alone, take a filter without mipmaps */
    float border_color[4];
    uint32_t reserved_[4]; /* zero: room to grow inside a descriptor */
} lum_sampler;

typedef struct lum_texture_desc {
    const char *label;
    lum_dimension dimension;
    lum_format format; /* LUM_FORMAT_RGBA8 */
    lum_size size;
    uint32_t mipmaps; /* levels beyond the base; LUM_ALL for the whole chain */
    lum_sampler sampler;
    lum_data data;          /* all of level 0 */
    const lum_data *levels; /* or each level, base first; sets `mipmaps` and `manual_mipmaps` */
    uint32_t level_count;
    bool manual_mipmaps; /* else each write or clear of level 0 generates the other levels */
    lum_usage usage;     /* LUM_USAGE_STORAGE lets it be bound as an image */
} lum_texture_desc;

LUM_API lum_texture lum_texture_create_sized(lum_context context, const lum_texture_desc *desc,
                                             size_t size);
static inline lum_texture lum_texture_create(lum_context context, const lum_texture_desc *desc) {
    return lum_texture_create_sized(context, desc, sizeof *desc);
}

/* A framebuffer's own slot goes with the framebuffer, unless lum_texture_keep() took it. */
LUM_API lum_result lum_texture_destroy(lum_texture texture);

/* Makes a framebuffer's slot the caller's: it outlives the framebuffer, and the caller destroys it.
 */
LUM_API lum_result lum_texture_keep(lum_texture slot);

/* Of a level. Fields that the dimension lacks are 1, and a cubemap has 6 layers. Zero on failure.
 */
LUM_API lum_size lum_texture_size(lum_texture texture, uint32_t level);
LUM_API uint32_t lum_texture_mipmaps(lum_texture texture);
LUM_API lum_format lum_texture_format(lum_texture texture);

/* A null region is all of level 0. Data beyond the region is ignored. Earlier draws keep the old
 * texels, and neither call waits. From another thread than the context's, a write is asynchronous.
 */
LUM_API lum_result lum_texture_write(lum_texture texture, const lum_region *region, lum_data data);
/* Lets the device transfer beside its drawing, where it has a queue for that. Order is kept. */
LUM_API lum_result lum_texture_write_async(lum_texture texture, const lum_region *region,
                                           lum_data data);
/* Fills a region with one texel (one block, if compressed). */
LUM_API lum_result lum_texture_clear(lum_texture texture, const lum_region *region, lum_data texel);

/* Waits for the device; lum_readback_texture() does not. Context thread. */
LUM_API lum_result lum_texture_read(lum_texture texture, const lum_region *region, lum_out out);

/* Fills the other levels from level 0. Drawing never does that by itself. */
LUM_API lum_result lum_texture_generate_mipmaps(lum_texture texture);

/* Keeps the handle, format and sampler. The texels become `data`, or zero if that is empty. Not for
 * a texture in a framebuffer. Context thread. */
LUM_API lum_result lum_texture_resize(lum_texture texture, lum_size size, uint32_t mipmaps,
                                      lum_data data);

typedef struct lum_texture_copy_desc {
    lum_texture from, to; /* of one format; in one texture, levels or layers must differ */
    lum_region region;    /* in `from` */
    lum_offset to_offset;
    uint32_t to_level;
} lum_texture_copy_desc;

/* Generates no mipmaps. Context thread; see lum_commands_copy_texture() for others. */
LUM_API lum_result lum_texture_copy_sized(const lum_texture_copy_desc *desc, size_t size);
static inline lum_result lum_texture_copy(const lum_texture_copy_desc *desc) {
    return lum_texture_copy_sized(desc, sizeof *desc);
}

LUM_END_DECLS

#endif
