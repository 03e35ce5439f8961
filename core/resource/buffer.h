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
    lcore_arena arena;
    lum_usage usage; /* with LUM_USAGE_VERTICES or _INDICES if it is part of a tess */
    lcore_element element;
    const lum_layout *layout; /* or null */
    uint64_t layout_hash;
    const lcore_column *columns; /* of vertices */
    uint32_t column_count;
    bool restarts; /* indices whose maximum starts a new strip or fan */
    _Atomic uint32_t count;
    _Atomic bool mapped;

    /* Context thread. */
    uint8_t *mirror; /* a copy in host memory, which is what mapping gives */
    bool mirror_valid;
    void *pending_read; /* a read of it all that is under way, to fill the mirror */
    uint64_t pending_read_mark;
    lum_access map_access;
    uint32_t map_first, map_count;
    uint64_t index_bound; /* above every index; 0 if a shader wrote them, so none is checked */
    uint64_t *
        index_group_bounds; /* such a bound for each group of indices; only beside a valid mirror */
} lcore_buffer_object;

extern const lcore_kind lcore_buffer_kind;

static inline uint64_t lcore_buffer_bytes(const lcore_buffer_object *buffer) {
    return (uint64_t)buffer->count * buffer->element.size;
}

/* Its count, on any thread. The buffers that one resize changes all seem to change at once. */
static inline uint32_t lcore_buffer_length(const lcore_buffer_object *buffer) {
    lcore_revision_read(&buffer->base);
    return buffer->count;
}

/* Whether a device can hold it with this many elements. */
lum_result lcore_buffer_check_count(const lcore_buffer_object *buffer, uint32_t count,
                                    const lcore_caps *caps);

/* Builds a buffer whose description is complete, and fills it with `data`, then zeros. */
lum_result lcore_buffer_publish(lcore_buffer_object *buffer, lum_data data, bool mappable);

/* `*count` may come as LUM_ALL. */
lum_result lcore_buffer_check_range(const lcore_buffer_object *buffer, uint32_t first,
                                    uint32_t *count);
lum_result lcore_buffer_check_unmapped(const lcore_buffer_object *buffer);

/* The rest is for the context thread. */

/* Writes to the device and keeps the mirror and the index bounds true. */
lum_result lcore_buffer_store(lcore_buffer_object *buffer, uint32_t first, const void *elements,
                              uint32_t count, bool async);
lum_result lcore_buffer_load(lcore_buffer_object *buffer, uint32_t first, void *elements,
                             uint32_t count);

/* Writes to one device and no more. Null elements are zeros. */
lum_result lcore_buffer_upload(lcore_buffer_object *buffer, lcore_driver *driver, uint32_t first,
                               const void *elements, uint32_t count, bool async);

/* The device has changed its contents. */
void lcore_buffer_invalidate_mirror(lcore_buffer_object *buffer);
void lcore_buffer_cancel_pending_read(lcore_buffer_object *buffer);

/* Makes the mirror valid, or gives LUM_BUSY if it may not wait. */
lum_result lcore_buffer_fill_mirror(lcore_buffer_object *buffer, bool may_wait);

/* Resizing, in steps so that a tess can resize several buffers or none. Beginning sets the old form
 * aside, also on failure, and builds the new one. The caller then stores `count`, if all went well
 * (see revision.h), and ends it. */
lum_result lcore_buffer_begin_resize(lcore_buffer_object *buffer, uint32_t count);
void lcore_buffer_end_resize(lcore_buffer_object *buffer, uint32_t old_count, bool keep_new);

#endif
