#include "faulty.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#undef fail /* Check's, which hides that of lum_host */

/* X(table, function, objects that it makes, parameters after the device, the same as arguments) */
/* clang-format off */
#define FALLIBLE(X) \
    X(buffers, create, 1, (const lum_backend_buffer_desc *a, void **b), (a, b)) \
    X(buffers, write, 0, (void *a, uint64_t b, const void *c, size_t d, bool e), (a, b, c, d, e)) \
    X(buffers, read, 0, (void *a, uint64_t b, void *c, size_t d), (a, b, c, d)) \
    X(buffers, copy, 0, (void *a, uint64_t b, void *c, uint64_t d, uint64_t e), (a, b, c, d, e)) \
    X(textures, create, 1, (const lum_backend_texture_desc *a, void **b), (a, b)) \
    X(textures, write, 0, (void *a, const lum_box *b, const void *c, bool d), (a, b, c, d)) \
    X(textures, read, 0, (void *a, const lum_box *b, void *c), (a, b, c)) \
    X(textures, zero, 0, (void *a), (a)) \
    X(textures, copy, 0, (void *a, const lum_box *b, void *c, const lum_box *d), (a, b, c, d)) \
    X(textures, generate_mipmaps, 0, (void *a), (a)) \
    X(textures, blit, 0, (void *a, const lum_box *b, void *c, const lum_box *d, lum_aspects e, bool f), (a, b, c, d, e, f)) \
    X(framebuffers, create, 1, (const lum_backend_target_desc *a, void **b), (a, b)) \
    X(framebuffers, execute, 0, (const lum_pass *a), (a)) \
    X(drawing, create_program, 1, (const lum_backend_program_desc *a, void **b), (a, b)) \
    X(drawing, create_tess, 1, (const lum_backend_tess_desc *a, void **b), (a, b)) \
    X(compute, execute, 0, (const lum_pass *a), (a)) \
    X(windows, create, 1, (const lum_surface *a, bool b, void **c), (a, b, c)) \
    X(windows, present, 0, (void *a, void *b), (a, b)) \
    X(async, read_buffer, 1, (void *a, uint64_t b, size_t c, void **d), (a, b, c, d)) \
    X(async, read_texture, 1, (void *a, const lum_box *b, void **c), (a, b, c)) \
    X(queries, create, 1, (lum_query_kind a, void **b), (a, b)) \
    X(queries, read, 0, (void *a, uint64_t *b), (a, b))

#define DESTROYING(X) \
    X(buffers, destroy) X(textures, destroy) X(framebuffers, destroy) X(drawing, destroy_program) \
    X(drawing, destroy_tess) X(windows, destroy) X(queries, destroy)

/* Those that are written out below. */
#define IRREGULAR(X) \
    X(device, create, 0) X(device, end_frame, 0) X(async, signal, 0) X(async, wait, 0) \
    X(async, finish_read, 0)

#define TABLES(X) \
    X(device) X(buffers) X(textures) X(framebuffers) X(drawing) X(compute) X(windows) X(async) \
    X(queries)

#define NUMBER(table, function, ...) CALL_##table##_##function,
typedef enum call { FALLIBLE(NUMBER) IRREGULAR(NUMBER) CALL_COUNT } call;

#define NAME(table, function, ...) #table "." #function,
static const char *const call_names[] = {FALLIBLE(NAME) IRREGULAR(NAME)};

#define MEMBER(table) lum_backend_##table table;
static struct { TABLES(MEMBER) } real, ours;
/* clang-format on */

struct lum_device {
    lum_device *real;
    const lum_host *host;
    int objects;
    bool lost, busy;
};

static lum_plugin plugin;
static bool is_there[CALL_COUNT], was_struck[CALL_COUNT];
static int lost_devices;
static _Atomic unsigned waits;

void (*before_backend_call)(void);

static lum_result enter(lum_device *device, call function) {
    REQUIRE(!device->lost, "core called %s on a lost device", call_names[function]);
    if (before_backend_call) {
        before_backend_call();
    }
    waits += function == CALL_buffers_read || function == CALL_textures_read;
    device->lost = fault_strikes(FAULT_DEVICE_LOST, function);
    if (!device->lost && !fault_strikes(FAULT_DEVICE_MEMORY, function)) {
        return LUM_OK;
    }
    lost_devices += device->lost;
    was_struck[function] = true;
    return device->host->fail(device->host,
                              device->lost ? LUM_ERROR_DEVICE_LOST : LUM_ERROR_OUT_OF_MEMORY,
                              "a fault in %s", call_names[function]);
}

#define UNPACK(...) __VA_ARGS__
#define WRAP_FALLIBLE(table, function, made, parameters, arguments)                                \
    static lum_result table##_##function(lum_device *device, UNPACK parameters) {                  \
        TRY(enter(device, CALL_##table##_##function));                                             \
        TRY(real.table.function(device->real, UNPACK arguments));                                  \
        device->objects += (made);                                                                 \
        return LUM_OK;                                                                             \
    }
FALLIBLE(WRAP_FALLIBLE)

#define WRAP_DESTROYING(table, function)                                                           \
    static void table##_##function(lum_device *device, void *object) {                             \
        device->objects--;                                                                         \
        real.table.function(device->real, object);                                                 \
    }
DESTROYING(WRAP_DESTROYING)

/* Work is not done until someone waits for it, so that polling takes the same path each time. */
static lum_result async_signal(lum_device *device, uint64_t *mark) {
    TRY(enter(device, CALL_async_signal));
    device->busy = true;
    return real.async.signal(device->real, mark);
}

static lum_result async_wait(lum_device *device, uint64_t mark, uint64_t nanoseconds) {
    TRY(enter(device, CALL_async_wait));
    waits += nanoseconds != 0;
    device->busy &= nanoseconds == 0;
    return device->busy ? LUM_BUSY : real.async.wait(device->real, mark, nanoseconds);
}

static lum_result async_finish_read(lum_device *device, void *ticket, void *bytes) {
    lum_result fault = bytes ? enter(device, CALL_async_finish_read) : LUM_OK;
    lum_result result = real.async.finish_read(device->real, ticket, fault ? NULL : bytes);
    device->objects--;
    return fault ? fault : result;
}

static lum_result device_end_frame(lum_device *device) {
    TRY(enter(device, CALL_device_end_frame));
    return real.device.end_frame(device->real);
}

static lum_format_support textures_support(lum_device *device, lum_format format,
                                           lum_dimension dimension) {
    return real.textures.support(device->real, format, dimension);
}

static bool drawing_supports_vertex_format(lum_device *device, lum_vertex_format format) {
    return real.drawing.supports_vertex_format(device->real, format);
}

static void forget(lum_device *device) {
    lost_devices -= device->lost;
    free(device);
}

static lum_result device_create(const lum_backend_start *start, lum_backend_caps *caps,
                                lum_device **made) {
    lum_device *device = calloc(1, sizeof *device);
    ck_assert_ptr_nonnull(device);
    device->host = start->host;
    lum_result result = enter(device, CALL_device_create);
    if (result == LUM_OK) {
        result = real.device.create(start, caps, &device->real);
    }
    if (result == LUM_OK) {
        *made = device;
    } else {
        forget(device);
    }
    return result;
}

static void device_destroy(lum_device *device) {
    REQUIRE(device->objects == 0, "core left %d objects on a device", device->objects);
    real.device.destroy(device->real);
    forget(device);
}

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    (void)oldest;
    (void)newest;
    return &plugin;
}

#define COPY(table)                                                                                \
    real.table = plugin.table ? *plugin.table : (lum_backend_##table){0};                          \
    ours.table.size = sizeof ours.table;                                                           \
    plugin.table = plugin.table ? &ours.table : NULL;
#define FORWARD(table, function) ours.table.function = real.table.function ? table##_##function : 0;
#define INTERCEPT(table, function, ...)                                                            \
    FORWARD(table, function)                                                                       \
    is_there[CALL_##table##_##function] = real.table.function != NULL;

/* The library stays loaded. */
static void wrap_library(const char *path) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, LUM_PLUGIN_SYMBOL) : NULL;
    REQUIRE(symbol, "%s", dlerror());
    lum_plugin_entry entry = NULL;
    memcpy(&entry, &symbol, sizeof entry);
    plugin = *entry(LUM_ABI_VERSION, LUM_ABI_VERSION);
    TABLES(COPY)
    FALLIBLE(INTERCEPT)
    IRREGULAR(INTERCEPT)
    DESTROYING(FORWARD)
    FORWARD(device, destroy)
    FORWARD(textures, support)
    FORWARD(drawing, supports_vertex_format)
}

const lum_linked_backend *faulty_wrap(const char *backend) {
    static lum_linked_backend linked;
    lum_backend_list *list = lum_backend_list_create(NULL);
    for (uint32_t i = 0; i < lum_backend_list_count(list); i++) {
        const lum_manifest *manifest = lum_backend_list_get(list, i);
        if (!manifest->problem && strcmp(manifest->name, backend) == 0) {
            wrap_library(manifest->library);
            linked = (lum_linked_backend){
                .size = sizeof linked,
                .name = FAULTY,
                .api = manifest->api,
                .api_version = manifest->api_version,
                .api_version_min = manifest->api_version_min,
                .shader_format = manifest->shader_format,
                .entry = negotiate,
            };
        }
    }
    lum_backend_list_destroy(list);
    REQUIRE(linked.entry, "there is no backend %s", backend);
    return &linked;
}

unsigned faulty_wait_count(void) {
    return waits;
}

bool faulty_has_lost_device(void) {
    return lost_devices > 0;
}

const char *faulty_function_never_struck(bool windowed) {
    for (call function = 0; function < CALL_COUNT; function++) {
        bool needs_window = function == CALL_windows_create || function == CALL_windows_present;
        if (is_there[function] && !was_struck[function] && needs_window == windowed) {
            return call_names[function];
        }
    }
    return NULL;
}
