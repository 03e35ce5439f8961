/* Windows: a surface of a platform, the backend's swapchain for it, and a back buffer. Context
 * thread. */
#ifndef LCORE_CONTEXT_WINDOW_H
#define LCORE_CONTEXT_WINDOW_H

#include "device/context_state.h"

typedef struct lcore_window_object {
    lcore_object base;
    lum_platform platform; /* zero for the main window, whose platform is the context's */
    bool is_main;
    uint32_t samples;
    struct lcore_framebuffer_object *back_buffer; /* a reference; null until first needed */
} lcore_window_object;

/* Creates the context's main window on the driver's surface, and sets the context's `window`. */
lum_result lcore_window_create_main(lcore_context_object *context, uint32_t samples);

#endif
