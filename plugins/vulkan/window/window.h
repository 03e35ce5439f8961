/* Windows: presenting a texture by blitting it to a swapchain image. */
#ifndef LVK_WINDOW_WINDOW_H
#define LVK_WINDOW_WINDOW_H

#include "base/host.h"

extern const lum_backend_windows lvk_window_functions;

#endif
