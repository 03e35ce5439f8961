/* The parts of the GLFW platform. Like GLFW's own state, theirs belongs to the main thread. */
#ifndef LUM_GLFW_WINDOW_H
#define LUM_GLFW_WINDOW_H

#include <lum/glfw.h>
#include <lum/platform.h>
#include <lum/window.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#if GLFW_VERSION_MAJOR == 3 && GLFW_VERSION_MINOR < 3
#error "lum needs GLFW 3.3 or later"
#endif

/* The longest title in bytes. Wayland drops a client whose message is too long. */
enum { LUM_GLFW_TITLE_LIMIT = 1023 };

/* One GLFW window. GLFW fixes a window's API at creation, so each backend gets a new one. */
typedef struct lum_glfw_surface {
    struct lum_glfw_surface *next;      /* among the retired */
    struct lum_glfw_platform *platform; /* until it retires */
    GLFWwindow *window;
    uint32_t gl_version;
    bool robust;
    bool blocks_while_hidden;
    int swap_interval;  /* -1 until it is set */
    bool had_callbacks; /* before they went to its successor */
    uint32_t age;       /* presents and switches since it retired */
} lum_glfw_surface;

/* Keys and buttons that were down in a window when it was replaced. */
typedef struct lum_glfw_held {
    bool any;
    bool keys[GLFW_KEY_LAST + 1];
    bool buttons[GLFW_MOUSE_BUTTON_LAST + 1];
} lum_glfw_held;

/* One lum window, through all of its surfaces. */
typedef struct lum_glfw_platform {
    struct lum_glfw_platform *next;
    lum_glfw_desc desc;
    char title[LUM_GLFW_TITLE_LIMIT + 1];
    bool is_main;
    GLFWwindow *current; /* null before the first surface is shown, and after the last is closed */
    lum_glfw_held held;
    /* Where the last switch put it. A window manager may animate minimising by moving the window,
     * so until this value of GLFW's timer the window itself is not asked. */
    int placed_x, placed_y;
    uint64_t moving_until;
    int told_width, told_height;   /* the latest size that lum asked for */
    uint32_t gl_asked, gl_granted; /* from the last time that the driver had only an older OpenGL */
} lum_glfw_platform;

/* surface.c */

lum_result lum_glfw_open(void *user, const lum_surface_request *request, lum_surface *surface);
void lum_glfw_activate(void *user, lum_surface *surface, lum_surface *previous);
void lum_glfw_close(void *user, lum_surface *surface);

/* carry.c */

/* Moves a window's state to a hidden one, and shows that in its place. Runs no callback of either.
 */
void lum_glfw_carry_over(lum_glfw_platform *platform, GLFWwindow *from, GLFWwindow *to);
bool lum_glfw_has_callbacks(GLFWwindow *window);
/* Takes a window off the screen and out of the application's events. */
void lum_glfw_withdraw(GLFWwindow *window);

/* events.c */

void lum_glfw_enlist(lum_glfw_platform *platform);
void lum_glfw_unlist(lum_glfw_platform *platform);
void lum_glfw_dispatch(void);
/* Destroys a withdrawn surface, now or when no callback can be using it. */
void lum_glfw_retire(lum_glfw_surface *surface);
void lum_glfw_age_retired(void);

/* native_posix.c, native_win32.c */

/* Called before GLFW loads any library. */
void lum_glfw_native_prepare(void);
lum_native_kind lum_glfw_native_kind(void);
void lum_glfw_native_handles(GLFWwindow *window, lum_surface *surface);
/* False where the title cannot be read. */
bool lum_glfw_native_copy_title(GLFWwindow *from, GLFWwindow *to);
/* Called while a Vulkan instance has its drivers loaded. */
void lum_glfw_native_keep_drivers(void);

#endif
