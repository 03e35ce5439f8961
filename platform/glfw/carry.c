/* What a window hands to the one that replaces it: all that GLFW can read back. */
#include "window.h"

enum { ANIMATION_SECONDS = 3 };

/* clang-format off */
#define CALLBACKS(X) \
    X(WindowPos, GLFWwindowposfun) \
    X(WindowSize, GLFWwindowsizefun) \
    X(WindowClose, GLFWwindowclosefun) \
    X(WindowRefresh, GLFWwindowrefreshfun) \
    X(WindowFocus, GLFWwindowfocusfun) \
    X(WindowIconify, GLFWwindowiconifyfun) \
    X(WindowMaximize, GLFWwindowmaximizefun) \
    X(FramebufferSize, GLFWframebuffersizefun) \
    X(WindowContentScale, GLFWwindowcontentscalefun) \
    X(Key, GLFWkeyfun) \
    X(Char, GLFWcharfun) \
    X(CharMods, GLFWcharmodsfun) \
    X(MouseButton, GLFWmousebuttonfun) \
    X(CursorPos, GLFWcursorposfun) \
    X(CursorEnter, GLFWcursorenterfun) \
    X(Scroll, GLFWscrollfun) \
    X(Drop, GLFWdropfun)

#define DECLARE(name, type) type name;
typedef struct callbacks { CALLBACKS(DECLARE) } callbacks;
/* clang-format on */

static const int attributes[] = {
    GLFW_RESIZABLE,         GLFW_DECORATED, GLFW_FLOATING, GLFW_AUTO_ICONIFY, GLFW_FOCUS_ON_SHOW,
#ifdef GLFW_MOUSE_PASSTHROUGH
    GLFW_MOUSE_PASSTHROUGH,
#endif
};

static const int input_modes[] = {
    GLFW_CURSOR,
    GLFW_STICKY_KEYS,
    GLFW_STICKY_MOUSE_BUTTONS,
    GLFW_LOCK_KEY_MODS,
    GLFW_RAW_MOUSE_MOTION,
#ifdef GLFW_UNLIMITED_MOUSE_BUTTONS
    GLFW_UNLIMITED_MOUSE_BUTTONS,
#endif
};

/* GLFW tells a callback only in exchange for another. */
static callbacks exchange_callbacks(GLFWwindow *window, callbacks given) {
    callbacks taken;
#define EXCHANGE(name, type) taken.name = glfwSet##name##Callback(window, given.name);
    CALLBACKS(EXCHANGE)
    return taken;
}

bool lglfw_has_callbacks(GLFWwindow *window) {
    callbacks taken = exchange_callbacks(window, (callbacks){0});
    exchange_callbacks(window, taken);
#define OR_IS_SET(name, type) || taken.name
    return false CALLBACKS(OR_IS_SET);
}

static void carry_attributes(const lglfw_platform *platform, GLFWwindow *from, GLFWwindow *to) {
    for (size_t i = 0; i < LUM_COUNT(attributes); i++) {
        int value = glfwGetWindowAttrib(from, attributes[i]);
        if (value != glfwGetWindowAttrib(to, attributes[i])) {
            glfwSetWindowAttrib(to, attributes[i], value);
        }
    }
    float opacity = glfwGetWindowOpacity(from);
    if (opacity < 1.0F) {
        glfwSetWindowOpacity(to, opacity);
    }
    if (!lglfw_native_copy_title(from, to)) {
        glfwSetWindowTitle(to, platform->title);
    }
    glfwSetWindowUserPointer(to, glfwGetWindowUserPointer(from));
    glfwSetWindowShouldClose(to, glfwWindowShouldClose(from));
}

static void show_in_place(GLFWwindow *from, GLFWwindow *to) {
    int focus_on_show = glfwGetWindowAttrib(to, GLFW_FOCUS_ON_SHOW);
    glfwSetWindowAttrib(to, GLFW_FOCUS_ON_SHOW, glfwGetWindowAttrib(from, GLFW_FOCUSED));
    glfwShowWindow(to);
    glfwSetWindowAttrib(to, GLFW_FOCUS_ON_SHOW, focus_on_show);
}

static void carry_placement(lglfw_platform *platform, GLFWwindow *from, GLFWwindow *to) {
    bool minimised = glfwGetWindowAttrib(from, GLFW_ICONIFIED);
    if (minimised && lglfw_native_kind() == LUM_NATIVE_WIN32) {
        glfwRestoreWindow(from); /* until then it has no size and no position */
    }
    uint64_t now = glfwGetTimerValue();
    if (!minimised || now >= platform->moving_until) {
        glfwGetWindowPos(from, &platform->placed_x, &platform->placed_y);
    }
    platform->moving_until = minimised ? now + ANIMATION_SECONDS * glfwGetTimerFrequency() : 0;
    int width = 0;
    int height = 0;
    glfwGetWindowSize(from, &width, &height);
    if (width > 0 && height > 0) {
        glfwSetWindowSize(to, width, height);
    }
    glfwSetWindowPos(to, platform->placed_x, platform->placed_y);
    if (minimised || glfwGetWindowAttrib(from, GLFW_VISIBLE)) {
        show_in_place(from, to);
    }
    GLFWmonitor *monitor = glfwGetWindowMonitor(from);
    const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
    if (mode) {
        glfwSetWindowMonitor(to, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    } else if (glfwGetWindowAttrib(from, GLFW_MAXIMIZED)) {
        glfwMaximizeWindow(to);
    }
    if (minimised) {
        glfwIconifyWindow(to);
    }
}

static void note_held(GLFWwindow *window, lglfw_held *held) {
    glfwSetInputMode(window, GLFW_STICKY_KEYS, GLFW_FALSE);
    glfwSetInputMode(window, GLFW_STICKY_MOUSE_BUTTONS, GLFW_FALSE);
    for (int key = GLFW_KEY_SPACE; key <= GLFW_KEY_LAST; key++) {
        if (glfwGetKey(window, key) == GLFW_PRESS) {
            held->any = held->keys[key] = true;
        }
    }
    for (int button = 0; button <= GLFW_MOUSE_BUTTON_LAST; button++) {
        if (glfwGetMouseButton(window, button) == GLFW_PRESS) {
            held->any = held->buttons[button] = true;
        }
    }
}

void lglfw_carry_over(lglfw_platform *platform, GLFWwindow *from, GLFWwindow *to) {
    /* Windows calls back at once when a window is shown, and lum is in the middle of a switch. */
    callbacks taken = exchange_callbacks(from, (callbacks){0});
    int modes[LUM_COUNT(input_modes)];
    for (size_t i = 0; i < LUM_COUNT(input_modes); i++) {
        modes[i] = glfwGetInputMode(from, input_modes[i]);
    }
    double x = 0;
    double y = 0;
    glfwGetCursorPos(from, &x, &y);
    note_held(from, &platform->held);

    carry_attributes(platform, from, to);
    glfwSetInputMode(from, GLFW_CURSOR, GLFW_CURSOR_NORMAL); /* one window has the pointer */
    carry_placement(platform, from, to);
    lglfw_withdraw(from);

    for (size_t i = 0; i < LUM_COUNT(input_modes); i++) {
        glfwSetInputMode(to, input_modes[i], modes[i]);
    }
    if (glfwGetInputMode(to, GLFW_CURSOR) == GLFW_CURSOR_DISABLED) {
        glfwSetCursorPos(to, x, y); /* or a camera that follows it would jump */
    }
    exchange_callbacks(to, taken);
}

void lglfw_withdraw(GLFWwindow *window) {
    exchange_callbacks(window, (callbacks){0});
    glfwSetInputMode(window, GLFW_CURSOR, GLFW_CURSOR_NORMAL);
    if (glfwGetWindowMonitor(window)) { /* a fullscreen window cannot be hidden */
        glfwSetWindowMonitor(window, NULL, 0, 0, 1, 1, GLFW_DONT_CARE);
    }
    glfwHideWindow(window);
}
