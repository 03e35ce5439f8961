/* The part of a lum_plugin's initialiser that gl33 and gl46 have in common. */
#ifndef LUM_GL_PLUGIN_H
#define LUM_GL_PLUGIN_H

#include "buffer.h"
#include "program.h"
#include "query.h"
#include "readback.h"
#include "texture.h"
#include "window.h"

#define LGL_SHARED_GROUPS                                                                          \
    .size = sizeof(lum_plugin), .abi = LUM_ABI_VERSION, .device = &gl_device_group,                \
    .buffers = &gl_buffer_group, .textures = &gl_texture_group, .drawing = &gl_drawing_group,      \
    .windows = &gl_window_group, .async = &gl_async_group, .queries = &gl_query_group

#endif
