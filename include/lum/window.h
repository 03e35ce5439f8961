/* Windows and their back buffers. Every context has a main window, a headless one too. All of these
 * calls are for the context thread.
 *
 * A back buffer is a framebuffer with one unnamed SRGBA8 slot, depth and stencil. It keeps its
 * handle and its contents from frame to frame. It takes on its window's size, in pixels, when a
 * frame first asks for it, measures it or draws to it; a minimised window leaves it as it is. */
#ifndef LUM_WINDOW_H
#define LUM_WINDOW_H

#include <lum/error.h>

LUM_BEGIN_DECLS

LUM_API lum_window lum_context_window(lum_context context);
LUM_API lum_framebuffer lum_window_back_buffer(lum_window window);

/* Shows a window's back buffer. For the main window this is lum_present(). */
LUM_API lum_result lum_window_present(lum_window window);

/* Closes a window other than the main one. */
LUM_API lum_result lum_window_destroy(lum_window window);

/* The main window's back buffer. */
LUM_API lum_framebuffer lum_back_buffer(lum_context context);

/* Shows the main window's back buffer and ends the frame. It closes and reports a gate that was
 * left open, and reports a lost device and any failure of work that other threads queued. */
LUM_API lum_result lum_present(lum_context context);

LUM_END_DECLS

#endif
