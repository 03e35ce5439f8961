#include "null_backend.h"

null_backend_hooks null_backend;

static char anything;

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **device) {
    (void)start;
    null_backend.describe(caps);
    *device = (lum_device *)&anything;
    return LUM_OK;
}

static lum_result execute(lum_device *device, const lum_pass *pass) {
    (void)device;
    if (null_backend.note_pass) {
        null_backend.note_pass(pass);
    }
    return LUM_OK;
}

static lum_result create_program(lum_device *device, const lum_backend_program_desc *desc,
                                 void **program) {
    (void)device;
    if (null_backend.note_program) {
        null_backend.note_program(desc);
    }
    *program = &anything;
    return LUM_OK;
}

static void destroy_device(lum_device *device) {
    (void)device;
}

static void destroy(lum_device *device, void *object) {
    (void)device, (void)object;
}

#define DEFINE_CREATE(kind)                                                                        \
    static lum_result create_##kind(lum_device *device, const lum_backend_##kind##_desc *desc,     \
                                    void **object) {                                               \
        (void)device, (void)desc;                                                                  \
        *object = &anything;                                                                       \
        return LUM_OK;                                                                             \
    }
DEFINE_CREATE(buffer)
DEFINE_CREATE(texture)
DEFINE_CREATE(target)
DEFINE_CREATE(tess)

static lum_result write_buffer(lum_device *device, void *buffer, uint64_t offset, const void *bytes,
                               size_t size, bool async) {
    (void)device, (void)buffer, (void)offset, (void)bytes, (void)size, (void)async;
    return LUM_ERROR_UNSUPPORTED;
}

static lum_result read_buffer(lum_device *device, void *buffer, uint64_t offset, void *bytes,
                              size_t size) {
    return write_buffer(device, buffer, offset, bytes, size, false);
}

static lum_format_support support(lum_device *device, lum_format format, lum_dimension dimension) {
    (void)device, (void)format, (void)dimension;
    return LUM_SUPPORT_SAMPLE | LUM_SUPPORT_FILTER | LUM_SUPPORT_RENDER;
}

static lum_result write_texture(lum_device *device, void *texture, const lum_box *box,
                                const void *texels, bool async) {
    (void)device, (void)texture, (void)box, (void)texels, (void)async;
    return LUM_OK;
}

static lum_result read_texture(lum_device *device, void *texture, const lum_box *box,
                               void *texels) {
    (void)device, (void)texture, (void)box, (void)texels;
    return LUM_ERROR_UNSUPPORTED;
}

const lum_plugin *null_backend_entry(uint32_t oldest, uint32_t newest) {
    (void)oldest, (void)newest;
    static const lum_backend_device device = {sizeof device, create, destroy_device};
    static const lum_backend_buffers buffers = {sizeof buffers, create_buffer, destroy,
                                                write_buffer, read_buffer};
    static const lum_backend_textures textures = {sizeof textures, support,       create_texture,
                                                  destroy,         write_texture, read_texture};
    static const lum_backend_framebuffers framebuffers = {sizeof framebuffers, create_target,
                                                          destroy, execute};
    static const lum_backend_drawing drawing = {sizeof drawing, create_program, destroy,
                                                create_tess, destroy};
    static const lum_plugin plugin = {sizeof plugin, LUM_ABI_VERSION, &device, &buffers,
                                      &textures,     &framebuffers,   &drawing};
    return &plugin;
}
