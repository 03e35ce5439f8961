#include "query.h"

static void destroy(lum_device *device, void *object) {
    gl_query *query = object;
    device->gl.DeleteQueries(1, &query->name);
    gl_free(device, query);
}

static lum_result create(lum_device *device, lum_query_kind kind, void **created) {
    gl_query *query = gl_allocate(device, sizeof *query);
    if (!query) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    query->target = kind == LUM_QUERY_TIME ? GL_TIME_ELAPSED : GL_SAMPLES_PASSED;
    device->gl.GenQueries(1, &query->name);
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        destroy(device, query);
        return result;
    }
    *created = query;
    return LUM_OK;
}

/* No flush is needed here: OpenGL guarantees that polling a query ends with a result. */
static lum_result read_value(lum_device *device, void *object, uint64_t *value) {
    const gl_query *query = object;
    /* lum promises the result once a later fence is reached. OpenGL does not, and Zink may still
     * call it unavailable. The work is done by then, so fetching the result does not wait for it.
     */
    GLuint available = query->mark <= device->fences.reached;
    GLuint64 measured = 0;
    if (!available) {
        device->gl.GetQueryObjectuiv(query->name, GL_QUERY_RESULT_AVAILABLE, &available);
    }
    if (available) {
        device->gl.GetQueryObjectui64v(query->name, GL_QUERY_RESULT, &measured);
    }
    lum_result result = gl_check_reset(device);
    if (result != LUM_OK) {
        return result;
    }
    if (!available) {
        return LUM_BUSY;
    }
    *value = measured;
    return LUM_OK;
}

const lum_backend_queries gl_query_group = {
    .size = sizeof gl_query_group,
    .create = create,
    .destroy = destroy,
    .read = read_value,
};
