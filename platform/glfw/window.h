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
enum { LGLFW_TITLE_LIMIT = 1023 };

/* One GLFW window. GLFW fixes a window's API at creation, so each backend gets a new one. */
typedef struct lglfw_surface {
    struct lglfw_surface *next;      /* among the retired */
    struct lglfw_platform *platform; /* until it retires */
    GLFWwindow *window;
    uint32_t gl_version;
    bool robust;
    bool blocks_while_hidden;
    int swap_interval;  /* -1 until it is set */
    bool had_callbacks; /* before they went to its successor */
    uint32_t age;       /* presents and switches since it retired */
} lglfw_surface;

/* Keys and buttons that were down in a window when it was replaced. */
typedef struct lglfw_held {
    bool any;
    bool keys[GLFW_KEY_LAST + 1];
    bool buttons[GLFW_MOUSE_BUTTON_LAST + 1];
} lglfw_held;

/* One lum window, through all of its surfaces. */
typedef struct lglfw_platform {
    struct lglfw_platform *next;
    lum_glfw_desc desc;
    char title[LGLFW_TITLE_LIMIT + 1];
    bool is_main;
    GLFWwindow *current; /* null before the first surface is shown, and after the last is closed */
    lglfw_held held;
    /* Where the last switch put it. A window manager may animate minimising by moving the window,
     * so until this value of GLFW's timer the window itself is not asked. */
    int placed_x, placed_y;
    uint64_t moving_until;
    int told_width, told_height;   /* the latest size that lum asked for */
    uint32_t gl_asked, gl_granted; /* from the last time that the driver had only an older OpenGL */
} lglfw_platform;

/* surface.c */

lum_result lglfw_open(void *user, const lum_surface_request *request, lum_surface *surface);
void lglfw_activate(void *user, lum_surface *surface, lum_surface *previous);
void lglfw_close(void *user, lum_surface *surface);

/* carry.c */

/* Moves a window's state to a hidden one, and shows that in its place. Runs no callback of either.
 */
void lglfw_carry_over(lglfw_platform *platform, GLFWwindow *from, GLFWwindow *to);
bool lglfw_has_callbacks(GLFWwindow *window);
/* Takes a window off the screen and out of the application's events. */
void lglfw_withdraw(GLFWwindow *window);

/* events.c */

void lglfw_enlist(lglfw_platform *platform);
void lglfw_unlist(lglfw_platform *platform);
void lglfw_dispatch(void);
/* Destroys a withdrawn surface, now or when no callback can be using it. */
void lglfw_retire(lglfw_surface *surface);
void lglfw_age_retired(void);

/* native_posix.c, native_win32.c */

/* Called before GLFW loads any library. */
void lglfw_native_prepare(void);
lum_native_kind lglfw_native_kind(void);
void lglfw_native_handles(GLFWwindow *window, lum_surface *surface);
/* False where the title cannot be read. */
bool lglfw_native_copy_title(GLFWwindow *from, GLFWwindow *to);
/* Called while a Vulkan instance has its drivers loaded. */
void lglfw_native_keep_drivers(void);

#endif
