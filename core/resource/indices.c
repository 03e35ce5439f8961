#include "resource/indices.h"

#include "base/arithmetic.h"

#include <inttypes.h>
#include <string.h>

enum { GROUP = 256 };

static inline uint32_t index_at(const uint8_t *indices, size_t position, size_t size) {
    uint16_t two = 0;
    uint32_t four = 0;
    if (size == 1) {
        return indices[position];
    }
    memcpy(size == 2 ? (void *)&two : (void *)&four, indices + position * size, size);
    return size == 2 ? two : four;
}

/* Adding 1 within the index's own width turns a restart into 0, so the loop needs no branch. */
static inline uint64_t bound_of(const uint8_t *indices, size_t count, size_t size, bool restarts) {
    uint64_t mask = restarts ? UINT32_MAX >> (32 - 8 * size) : UINT64_MAX;
    uint64_t bound = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t above = ((uint64_t)index_at(indices, i, size) + 1) & mask;
        bound = above > bound ? above : bound;
    }
    return bound;
}

static uint64_t scan(const lcore_buffer_object *buffer, const void *indices, size_t count) {
    switch (buffer->element.size) {
    case 1:
        return bound_of(indices, count, 1, buffer->restarts);
    case 2:
        return bound_of(indices, count, 2, buffer->restarts);
    default:
        return bound_of(indices, count, 4, buffer->restarts);
    }
}

static uint64_t scan_mirror(const lcore_buffer_object *buffer, uint32_t first, uint32_t end) {
    return scan(buffer, buffer->mirror + (size_t)first * buffer->element.size, end - first);
}

static void update_group_bounds(lcore_buffer_object *buffer, uint32_t first, uint32_t end) {
    for (uint32_t start = first / GROUP * GROUP; start < end; start += GROUP) {
        buffer->index_group_bounds[start / GROUP] =
            scan_mirror(buffer, start, lcore_min(start + GROUP, buffer->count));
    }
}

void lcore_indices_written(lcore_buffer_object *buffer, uint32_t first, const void *indices,
                           uint32_t count) {
    uint64_t bound = indices ? scan(buffer, indices, count) : 0;
    bound = bound ? bound : 1;
    if (count == buffer->count || (buffer->index_bound && bound > buffer->index_bound)) {
        buffer->index_bound = bound;
    }
    if (buffer->index_group_bounds) {
        update_group_bounds(buffer, first, first + count);
    }
}

void lcore_indices_free_group_bounds(lcore_buffer_object *buffer) {
    lcore_free(buffer->index_group_bounds);
    buffer->index_group_bounds = NULL;
}

static lum_result check_each(const lcore_buffer_object *buffer, uint32_t first, uint32_t end,
                             int32_t base_vertex, uint32_t vertex_count) {
    uint32_t restart = UINT32_MAX >> (32 - 8 * buffer->element.size);
    for (uint32_t position = first; position < end; position++) {
        uint32_t index = index_at(buffer->mirror, position, buffer->element.size);
        int64_t vertex = (int64_t)index + base_vertex;
        if ((vertex < 0 || vertex >= vertex_count) && !(buffer->restarts && index == restart)) {
            return lcore_fail(LUM_ERROR_RANGE,
                              "the index at position %u leads to vertex %" PRId64
                              ", and there are %u vertices",
                              position, vertex, vertex_count);
        }
    }
    return LUM_OK;
}

lum_result lcore_indices_check(lcore_buffer_object *buffer, uint32_t first, uint32_t count,
                               int32_t base_vertex, uint32_t vertex_count) {
    int64_t index_limit = (int64_t)vertex_count - base_vertex;
    if (buffer->index_bound == 0 ||
        (base_vertex >= 0 && (int64_t)buffer->index_bound <= index_limit)) {
        return LUM_OK;
    }
    lum_result filled = lcore_buffer_fill_mirror(buffer, true);
    if (filled != LUM_OK) {
        return lcore_ignore_loss(filled);
    }
    if (!buffer->index_group_bounds) {
        buffer->index_group_bounds = lcore_alloc_array(buffer->count / GROUP + 1, sizeof(uint64_t));
        if (!buffer->index_group_bounds) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        update_group_bounds(buffer, 0, buffer->count);
    }
    uint32_t end = first + count;
    while (first < end) {
        uint32_t stop = lcore_min((first / GROUP + 1) * GROUP, end);
        if (base_vertex < 0 || (int64_t)buffer->index_group_bounds[first / GROUP] > index_limit) {
            LCORE_TRY(check_each(buffer, first, stop, base_vertex, vertex_count));
        }
        first = stop;
    }
    return LUM_OK;
}
