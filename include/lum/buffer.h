/* Buffers: arrays of one element type on the device. Shader data, storage buffers, indirect
 * arguments and the parts of a tess are all buffers. Positions and counts are in elements. */
#ifndef LUM_BUFFER_H
#define LUM_BUFFER_H

#include <lum/error.h>
#include <lum/type.h>

LUM_BEGIN_DECLS

/* What a buffer may be bound as, as a mask. */
typedef uint32_t lum_usage;
enum {
    LUM_USAGE_UNIFORM = 1 << 0, /* shader data, for a uniform block */
    LUM_USAGE_STORAGE = 1 << 1, /* a storage block or image */
    LUM_USAGE_INDIRECT = 1 << 2
};

/* As a count: everything from the first position on. */
#define LUM_ALL UINT32_MAX

typedef struct lum_buffer_desc {
    const char *label;
    lum_usage usage;          /* LUM_USAGE_UNIFORM */
    const lum_layout *layout; /* checked against each block that the buffer is given to */
    uint32_t element_size;    /* with no layout; else the data's item size, else 1 */
    uint32_t count;           /* the data's count; what the data does not cover is zero */
    lum_data data;
    /* Keep a copy in host memory from the start, so that mapping never waits while the device only
     * reads. Shader data always has one, and other buffers from when they are first mapped. */
    bool mappable;
} lum_buffer_desc;

LUM_API lum_buffer lum_buffer_create_sized(lum_context context, const lum_buffer_desc *desc,
                                           size_t size);
static inline lum_buffer lum_buffer_create(lum_context context, const lum_buffer_desc *desc) {
    return lum_buffer_create_sized(context, desc, sizeof *desc);
}

/* Not for the parts of a tess, which go with it. */
LUM_API lum_result lum_buffer_destroy(lum_buffer buffer);

/* 0 on failure. */
LUM_API uint32_t lum_buffer_count(lum_buffer buffer);
LUM_API uint32_t lum_buffer_element_size(lum_buffer buffer);

/* Replaces elements from `first` on. Earlier draws keep the old ones. Never waits. */
LUM_API lum_result lum_buffer_write(lum_buffer buffer, uint32_t first, lum_data data);

/* Fills `out` with elements from `first` on. Waits if it must. Context thread. */
LUM_API lum_result lum_buffer_read(lum_buffer buffer, uint32_t first, lum_out out);

typedef enum lum_access {
    LUM_ACCESS_READ_WRITE,
    LUM_ACCESS_READ,
    LUM_ACCESS_WRITE /* the caller replaces the whole range; never waits */
} lum_access;

typedef struct lum_mapping {
    void *elements; /* aligned to 32 bytes, if the range starts at 0 */
    uint32_t count;
    uint32_t element_size;
} lum_mapping;

/* Gives a range as host memory until lum_buffer_unmap(), which makes changes take effect. A mapped
 * buffer, and the tess that it is part of, cannot be drawn, written, resized or destroyed. Context
 * thread. */
LUM_API lum_result lum_buffer_map(lum_buffer buffer, lum_access access, uint32_t first,
                                  uint32_t count, lum_mapping *mapping);

/* The same, but LUM_BUSY instead of waiting for the device. It starts the transfer, so a later try
 * succeeds. */
LUM_API lum_result lum_buffer_try_map(lum_buffer buffer, lum_access access, uint32_t first,
                                      uint32_t count, lum_mapping *mapping);
LUM_API lum_result lum_buffer_unmap(lum_buffer buffer);

typedef struct lum_buffer_copy_desc {
    lum_buffer from, to; /* of one element size; ranges in one buffer must not overlap */
    uint32_t from_first, to_first;
    uint32_t count; /* LUM_ALL for the rest of `from` */
} lum_buffer_copy_desc;

/* A copy into indices, or into vertices that are converted for the device, reads `from` as
 * lum_buffer_read() does, and so may wait. Context thread; see lum_commands_copy_buffer() for
 * others.
 */
LUM_API lum_result lum_buffer_copy_sized(const lum_buffer_copy_desc *desc, size_t size);
static inline lum_result lum_buffer_copy(const lum_buffer_copy_desc *desc) {
    return lum_buffer_copy_sized(desc, sizeof *desc);
}

LUM_END_DECLS

#endif
