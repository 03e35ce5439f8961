#include "device/driver_calls.h"

#include "os/stack.h"

/* clang-format off */
/* X(table, function, number of parameters after the device, their types). A function that is not
 * listed still works, but on the caller's stack. */
#define FUNCTIONS(X) \
    X(device, end_frame, 0, none) \
    X(buffers, create, 2, const lum_backend_buffer_desc *, void **) \
    X(buffers, write, 5, void *, uint64_t, const void *, size_t, bool) \
    X(buffers, read, 4, void *, uint64_t, void *, size_t) \
    X(buffers, copy, 5, void *, uint64_t, void *, uint64_t, uint64_t) \
    X(textures, create, 2, const lum_backend_texture_desc *, void **) \
    X(textures, write, 4, void *, const lum_box *, const void *, bool) \
    X(textures, read, 3, void *, const lum_box *, void *) \
    X(textures, zero, 1, void *) \
    X(textures, copy, 4, void *, const lum_box *, void *, const lum_box *) \
    X(textures, generate_mipmaps, 1, void *) \
    X(textures, blit, 6, void *, const lum_box *, void *, const lum_box *, lum_aspects, bool) \
    X(framebuffers, create, 2, const lum_backend_target_desc *, void **) \
    X(framebuffers, execute, 1, const lum_pass *) \
    X(drawing, create_program, 2, const lum_backend_program_desc *, void **) \
    X(drawing, create_tess, 2, const lum_backend_tess_desc *, void **) \
    X(compute, execute, 1, const lum_pass *) \
    X(windows, create, 3, const lum_surface *, bool, void **) \
    X(windows, present, 2, void *, void *) \
    X(async, signal, 1, uint64_t *) \
    X(async, wait, 2, uint64_t, uint64_t) \
    X(async, read_buffer, 4, void *, uint64_t, size_t, void **) \
    X(async, read_texture, 3, void *, const lum_box *, void **) \
    X(async, finish_read, 2, void *, void *) \
    X(queries, create, 2, lum_query_kind, void **) \
    X(queries, read, 2, void *, uint64_t *)

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and member names */

/* Each applies AS to the parameters, which it names a to f. */
#define EACH_0(AS, none)
#define EACH_1(AS, A) AS(A, a)
#define EACH_2(AS, A, B) EACH_1(AS, A) AS(B, b)
#define EACH_3(AS, A, B, C) EACH_2(AS, A, B) AS(C, c)
#define EACH_4(AS, A, B, C, D) EACH_3(AS, A, B, C) AS(D, d)
#define EACH_5(AS, A, B, C, D, E) EACH_4(AS, A, B, C, D) AS(E, e)
#define EACH_6(AS, A, B, C, D, E, F) EACH_5(AS, A, B, C, D, E) AS(F, f)

#define AS_MEMBER(type, name) type name;
#define AS_PARAMETER(type, name) , type name
#define AS_VALUE(type, name) , name
#define AS_ARGUMENT(type, name) , call->name

/* The wrapper packs its arguments into a struct, and a second function, on the large stack, unpacks
 * them for the plugin. */
#define DEFINE_WRAPPER(table, function, count, ...) \
    typedef struct table##_##function##_call { \
        lum_result result; \
        lum_device *device; \
        EACH_##count(AS_MEMBER, __VA_ARGS__) \
    } table##_##function##_call; \
    \
    static void table##_##function##_unpack(void *packed) { \
        table##_##function##_call *call = packed; \
        call->result = \
            selected->table.function(call->device EACH_##count(AS_ARGUMENT, __VA_ARGS__)); \
    } \
    \
    static lum_result table##_##function(lum_device *device \
                                         EACH_##count(AS_PARAMETER, __VA_ARGS__)) { \
        table##_##function##_call call = {LUM_OK, device EACH_##count(AS_VALUE, __VA_ARGS__)}; \
        lcore_os_call_on_large_stack(table##_##function##_unpack, &call); \
        return call.result; \
    }

#define INSTALL_WRAPPER(table, function, ...) \
    wrapped->table.function = module->table.function ? table##_##function : NULL;

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

static _Thread_local const lcore_module *selected;

FUNCTIONS(DEFINE_WRAPPER)

void lcore_driver_calls_init(lcore_module *wrapped, const lcore_module *module) {
    *wrapped = *module;
    FUNCTIONS(INSTALL_WRAPPER)
}

void lcore_driver_calls_select(const lcore_module *module) {
    selected = module;
}
