#include "plugin.h"

#include "buffer.h"
#include "device.h"
#include "framebuffer.h"
#include "pass.h"
#include "program.h"
#include "readback.h"
#include "tess.h"
#include "window.h"

static const lum_backend_framebuffers framebuffers = {
    .size = sizeof framebuffers,
    .create = vk_target_create,
    .destroy = vk_target_destroy,
    .execute = vk_execute_pipeline,
};

static const lum_backend_drawing drawing = {
    .size = sizeof drawing,
    .create_program = vk_program_create,
    .destroy_program = vk_program_destroy,
    .create_tess = vk_tess_create,
    .destroy_tess = vk_tess_destroy,
    .supports_vertex_format = vk_supports_vertex_format,
};

static const lum_backend_compute compute = {.size = sizeof compute, .execute = vk_execute_compute};

const lum_plugin vk_plugin = {
    .size = sizeof vk_plugin,
    .abi = LUM_ABI_VERSION,
    .device = &vk_device_functions,
    .buffers = &vk_buffer_functions,
    .textures = &vk_texture_functions,
    .framebuffers = &framebuffers,
    .drawing = &drawing,
    .compute = &compute,
    .windows = &vk_window_functions,
    .async = &vk_async_functions,
    .queries = &vk_query_functions,
};
