/* Contexts in GLFW windows. Link lum-glfw. Main thread, as GLFW asks. Input stays GLFW's own. */
#ifndef LUM_GLFW_H
#define LUM_GLFW_H

#include <lum/context.h>

LUM_BEGIN_DECLS

/* LUM_GLFW_STATIC is for linking lum-glfw-static, which an application with a static GLFW needs:
 * the application and lum must share one copy of GLFW. */
#if defined(LUM_GLFW_STATIC)
#define LUM_GLFW_API
#elif defined(LUM_BUILDING_GLFW)
#define LUM_GLFW_API LUM_EXPORT
#else
#define LUM_GLFW_API LUM_IMPORT
#endif

struct GLFWwindow;

typedef struct lum_glfw_desc {
    const char *title;      /* "lum" */
    uint32_t width, height; /* in screen coordinates; 960 x 540 */
    bool fixed_size;
    bool hidden;
    bool fullscreen; /* on the primary monitor */
} lum_glfw_desc;

/* Initialises GLFW if the application has not. */
LUM_GLFW_API lum_context lum_glfw_create_sized(const lum_glfw_desc *window, size_t window_size,
                                               const lum_context_desc *desc, size_t size);
static inline lum_context lum_glfw_create(const lum_glfw_desc *window,
                                          const lum_context_desc *desc) {
    return lum_glfw_create_sized(window, sizeof *window, desc, sizeof *desc);
}

/* A further window of a GLFW context. */
LUM_GLFW_API lum_window lum_glfw_create_window_sized(lum_context context, const lum_glfw_desc *desc,
                                                     size_t size, uint32_t samples);
static inline lum_window lum_glfw_create_window(lum_context context, const lum_glfw_desc *desc,
                                                uint32_t samples) {
    return lum_glfw_create_window_sized(context, desc, sizeof *desc, samples);
}

/* The GLFW window that stands for the main window, or for any, right now; null on failure. A switch
 * of backend replaces it and carries its state and callbacks over, so ask each time instead of
 * keeping the pointer. */
LUM_GLFW_API struct GLFWwindow *lum_glfw_window(lum_context context);
LUM_GLFW_API struct GLFWwindow *lum_glfw_window_of(lum_window window);

/* As glfwSetWindowTitle(), but the title survives a switch on GLFW 3.3 too, which cannot tell it.
 */
LUM_GLFW_API lum_result lum_glfw_set_title(lum_window window, const char *title);

/* Polls events. False once the main window should close, or if the context is not alive. */
LUM_GLFW_API bool lum_glfw_poll(lum_context context);

LUM_END_DECLS

#endif
