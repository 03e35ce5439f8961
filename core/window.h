#ifndef LUM_CORE_WINDOW_H
#define LUM_CORE_WINDOW_H

#include "context.h"

typedef struct lum_window_object {
    lum_object base;
    lum_platform platform; /* zero for the main window, whose platform is the context's */
    bool is_main;
    uint32_t samples;
    struct lum_framebuffer_object *back_buffer; /* made when it is first asked for */
} lum_window_object;

lum_result lum_window_create_main(lum_context_object *context, uint32_t samples);

#endif
