#include "plugin.h"

#include "device.h"
#include "drawing/pass.h"
#include "drawing/program.h"
#include "resource/blit.h"
#include "resource/buffer.h"
#include "resource/framebuffer.h"
#include "resource/readback.h"
#include "resource/tess.h"
#include "resource/texture_transfer.h"
#include "setup/format.h"
#include "window/window.h"

static const lum_backend_textures textures = {
    .size = sizeof textures,
    .support = lvk_format_support,
    .create = lvk_texture_create,
    .destroy = lvk_texture_destroy,
    .write = lvk_texture_write,
    .read = lvk_texture_read,
    .zero = lvk_texture_zero,
    .copy = lvk_copy_texture,
    .generate_mipmaps = lvk_generate_mipmaps,
    .blit = lvk_blit,
};

static const lum_backend_framebuffers framebuffers = {
    .size = sizeof framebuffers,
    .create = lvk_target_create,
    .destroy = lvk_target_destroy,
    .execute = lvk_execute_pipeline,
};

static const lum_backend_drawing drawing = {
    .size = sizeof drawing,
    .create_program = lvk_program_create,
    .destroy_program = lvk_program_destroy,
    .create_tess = lvk_tess_create,
    .destroy_tess = lvk_tess_destroy,
    .supports_vertex_format = lvk_supports_vertex_format,
};

static const lum_backend_compute compute = {.size = sizeof compute, .execute = lvk_execute_compute};

const lum_plugin lvk_plugin = {
    .size = sizeof lvk_plugin,
    .abi = LUM_ABI_VERSION,
    .device = &lvk_device_functions,
    .buffers = &lvk_buffer_functions,
    .textures = &textures,
    .framebuffers = &framebuffers,
    .drawing = &drawing,
    .compute = &compute,
    .windows = &lvk_window_functions,
    .async = &lvk_async_functions,
    .queries = &lvk_query_functions,
};
