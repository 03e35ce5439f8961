#include "device.h"

enum { BLOCK_QUERIES = 32 };

struct lvk_query_block {
    lvk_query_block *next;
    VkQueryPool pool;
    lvk_query queries[BLOCK_QUERIES];
};

static uint32_t values_in(lum_query_kind kind) {
    return kind == LUM_QUERY_TIME ? 2 : 1;
}

static void make_spare(lum_device *device, lvk_object *object) {
    lvk_query *query = (lvk_query *)object;
    query->next_spare = device->queries.spare[query->kind];
    device->queries.spare[query->kind] = query;
}

static lum_result add_block(lum_device *device, lum_query_kind kind) {
    lvk_query_block *block = lvk_alloc(device, sizeof *block);
    if (!block) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    VkQueryPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = kind == LUM_QUERY_TIME ? VK_QUERY_TYPE_TIMESTAMP : VK_QUERY_TYPE_OCCLUSION,
        .queryCount = BLOCK_QUERIES * values_in(kind),
    };
    lum_result result = LVK_CREATE(device, QueryPool, &info, &block->pool);
    if (result != LUM_OK) {
        lvk_free(device, block);
        return result;
    }
    block->next = device->queries.blocks;
    device->queries.blocks = block;
    for (uint32_t i = 0; i < BLOCK_QUERIES; i++) {
        block->queries[i] =
            (lvk_query){{.free = make_spare}, kind, block->pool, i * values_in(kind)};
        make_spare(device, &block->queries[i].object);
    }
    return LUM_OK;
}

static lum_result create(lum_device *device, lum_query_kind kind, void **made) {
    lvk_query **spare = &device->queries.spare[kind];
    if (!*spare) {
        LVK_TRY(add_block(device, kind));
    }
    *made = *spare;
    *spare = (*spare)->next_spare;
    return LUM_OK;
}

static void destroy(lum_device *device, void *query) {
    lvk_free_when_unused(device, query, 0);
}

void lvk_query_reset(lum_device *device, lvk_query *query) {
    query->object.last_use = device->timeline.serial;
    device->vk.CmdResetQueryPool(device->timeline.commands, query->pool, query->index,
                                 values_in(query->kind));
}

void lvk_query_mark(const lum_device *device, const lvk_query *query, bool begins) {
    VkCommandBuffer commands = device->timeline.commands;
    if (query->kind == LUM_QUERY_TIME) {
        device->vk.CmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, query->pool,
                                      query->index + !begins);
    } else if (begins) {
        bool precise = device->adapter.features.occlusionQueryPrecise;
        device->vk.CmdBeginQuery(commands, query->pool, query->index,
                                 precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    } else {
        device->vk.CmdEndQuery(commands, query->pool, query->index);
    }
}

static lum_result read_value(lum_device *device, void *object, uint64_t *value) {
    const lvk_query *query = object;
    /* Until its batch has run, the pool would give the result of the query's last use. */
    LVK_TRY(lvk_batch_wait(device, query->object.last_use, 0));
    uint64_t values[2] = {0};
    uint32_t count = values_in(query->kind);
    LVK_TRY(LVK_CALL(device, GetQueryPoolResults, query->pool, query->index, count,
                     count * sizeof values[0], values, sizeof values[0],
                     VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT));
    *value = values[0];
    if (query->kind == LUM_QUERY_TIME) {
        uint64_t ticks =
            (values[1] - values[0]) & UINT64_MAX >> (64 - device->adapter.timestamp_bits);
        double period = (double)device->adapter.properties.limits.timestampPeriod;
        *value = ticks > INT64_MAX ? 0 : (uint64_t)((double)ticks * period);
    }
    return LUM_OK;
}

void lvk_queries_stop(lum_device *device) {
    while (device->queries.blocks) {
        lvk_query_block *block = device->queries.blocks;
        device->queries.blocks = block->next;
        LVK_DESTROY(device, QueryPool, block->pool);
        lvk_free(device, block);
    }
}

const lum_backend_queries lvk_query_functions = {
    .size = sizeof lvk_query_functions,
    .create = create,
    .destroy = destroy,
    .read = read_value,
};
