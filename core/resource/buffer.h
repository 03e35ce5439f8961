/* Buffers, both the application's own and those that hold a tess's vertices, instances and indices.
 *
 * A buffer may have a "mirror", a copy of its contents in host memory. Mapping gives the
 * application the mirror, reads are served from it, and indices are checked in it. */
#ifndef LCORE_RESOURCE_BUFFER_H
#define LCORE_RESOURCE_BUFFER_H

#include "base/arena.h"
#include "base/data.h"
#include "device/context_state.h"
#include "device/revision.h"

/* One vertex attribute, or one column of a matrix, in a buffer's element. */
typedef struct lcore_column {
    uint32_t location;
    lum_vertex_format format;
    uint32_t offset;
} lcore_column;

typedef struct lcore_buffer_object {
    lcore_object base;
    /* These are fixed once the buffer is published, so any thread may read them. */
    lcore_arena arena;
    lum_usage usage; /* with LUM_USAGE_VERTICES or _INDICES if it is part of a tess */
    lcore_element element;
    const lum_layout *layout; /* or null */
    uint64_t layout_hash;
    const lcore_column *columns; /* the vertex attributes in an element */
    uint32_t column_count;
    bool restarts; /* it holds indices, and the largest value restarts the primitive */
    /* The number of elements. Other threads read it with lcore_buffer_length(); see revision.h. */
    _Atomic uint32_t count;
    /* Only the context thread writes this, and sets it under the context's lock. */
    _Atomic bool mapped;

    /* Only the context thread may use the rest. */
    uint8_t *mirror; /* null until it is needed */
    /* The mirror has what the device has, apart from changes to a range that is mapped. */
    bool mirror_valid;
    /* The ticket of an asynchronous read that will fill the mirror, and the mark at which it is
     * done. */
    void *pending_read;
    uint64_t pending_read_mark;
    lum_access map_access;
    uint32_t map_first, map_count;
    /* A number above every index. It is 0 if a shader wrote the indices, and then none is
     * checked. */
    uint64_t index_bound;
    uint64_t *
        /* Such a bound for each group of indices, or null. It exists only while the mirror is
         * valid. */
        index_group_bounds;
} lcore_buffer_object;

extern const lcore_kind lcore_buffer_kind;

static inline uint64_t lcore_buffer_bytes(const lcore_buffer_object *buffer) {
    return (uint64_t)buffer->count * buffer->element.size;
}

/* The number of elements, for any thread. The buffers of one resize all seem to change at once. */
static inline uint32_t lcore_buffer_length(const lcore_buffer_object *buffer) {
    lcore_revision_read(&buffer->base);
    return buffer->count;
}

/* Checks that a device can hold the buffer with this many elements. */
lum_result lcore_buffer_check_count(const lcore_buffer_object *buffer, uint32_t count,
                                    const lcore_caps *caps);

/* Publishes a buffer whose description is complete, and fills it with `data` followed by zeros. Any
 * thread. */
lum_result lcore_buffer_publish(lcore_buffer_object *buffer, lum_data data, bool mappable);

/* LUM_ERROR_RANGE unless the elements are in the buffer. A `*count` of LUM_ALL is replaced by the
 * number from `first` to the end. */
lum_result lcore_buffer_check_range(const lcore_buffer_object *buffer, uint32_t first,
                                    uint32_t *count);
lum_result lcore_buffer_check_unmapped(const lcore_buffer_object *buffer);

/* The rest is for the context thread. */

/* Storing writes to the device, and keeps the mirror and the index bounds up to date. Loading reads
 * the mirror if that is valid, and the device otherwise. Call lcore_flush_if_used() first. */
lum_result lcore_buffer_store(lcore_buffer_object *buffer, uint32_t first, const void *elements,
                              uint32_t count, bool async);
lum_result lcore_buffer_load(lcore_buffer_object *buffer, uint32_t first, void *elements,
                             uint32_t count);

/* Writes to the backing on `driver`, and leaves the mirror and the index bounds alone. Null
 * `elements` stands for zeros. */
lum_result lcore_buffer_upload(lcore_buffer_object *buffer, lcore_driver *driver, uint32_t first,
                               const void *elements, uint32_t count, bool async);

/* Call this after the device has written to the buffer. It also drops the index bounds. */
void lcore_buffer_invalidate_mirror(lcore_buffer_object *buffer);
void lcore_buffer_cancel_pending_read(lcore_buffer_object *buffer);

/* Makes the mirror valid. If that would take a wait and `may_wait` is false, it starts an
 * asynchronous read and returns LUM_BUSY. */
lum_result lcore_buffer_fill_mirror(lcore_buffer_object *buffer, bool may_wait);

/* Resizing has two steps, so that a tess can resize several buffers or none. The first builds a new
 * backing with the contents that fit. If all went well, the caller stores `count` as revision.h
 * says. The second step must follow in any case, even if the first failed. */
lum_result lcore_buffer_begin_resize(lcore_buffer_object *buffer, uint32_t count);
void lcore_buffer_end_resize(lcore_buffer_object *buffer, uint32_t old_count, bool keep_new);

#endif
