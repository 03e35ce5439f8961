/* Polling, and the windows that wait for it. GLFW goes on using a window after its callback
 * returns, so one that a callback replaces or closes is only hidden at first. */
#include "window.h"

/* Nothing tells when the application's own glfwPollEvents() has returned. A callback is taken to be
 * over after this many presents and switches. */
enum { LONGEST_CALLBACK = 16 };

static lglfw_platform *platforms;
static lglfw_surface *retired;
static bool dispatching;

static void destroy_surface(lglfw_surface *surface) {
    glfwDestroyWindow(surface->window);
    lum_platform_reallocate(surface, 0);
}

static void destroy_retired(uint32_t least_age) {
    for (lglfw_surface **link = &retired; *link && !dispatching;) {
        lglfw_surface *surface = *link;
        if (surface->age >= least_age) {
            *link = surface->next;
            destroy_surface(surface);
        } else {
            link = &surface->next;
        }
    }
}

void lglfw_age_retired(void) {
    for (lglfw_surface *surface = retired; surface; surface = surface->next) {
        surface->age++;
    }
    destroy_retired(LONGEST_CALLBACK + 1);
}

static bool may_be_in_callback(void) {
    for (const lglfw_platform *platform = platforms; platform; platform = platform->next) {
        if (platform->current && lglfw_has_callbacks(platform->current)) {
            return true;
        }
    }
    for (const lglfw_surface *surface = retired; surface; surface = surface->next) {
        if (surface->had_callbacks) {
            return true;
        }
    }
    return dispatching;
}

void lglfw_retire(lglfw_surface *surface) {
    if (surface->had_callbacks || may_be_in_callback()) {
        surface->next = retired;
        retired = surface;
    } else {
        destroy_surface(surface);
    }
}

void lglfw_enlist(lglfw_platform *platform) {
    platform->next = platforms;
    platforms = platform;
}

void lglfw_unlist(lglfw_platform *platform) {
    lglfw_platform **link = &platforms;
    while (*link != platform) {
        link = &(*link)->next;
    }
    *link = platform->next;
    if (platform->is_main || !platforms) {
        destroy_retired(0);
    }
}

/* Calls one callback at most, since that may close or replace any window. */
static void release_one(lglfw_platform *platform) {
    GLFWwindow *window = platform->current;
    GLFWkeyfun on_key = glfwSetKeyCallback(window, NULL);
    GLFWmousebuttonfun on_button = glfwSetMouseButtonCallback(window, NULL);
    glfwSetKeyCallback(window, on_key);
    glfwSetMouseButtonCallback(window, on_button);
    for (int key = 0; on_key && key <= GLFW_KEY_LAST; key++) {
        if (platform->held.keys[key]) {
            platform->held.keys[key] = false;
            on_key(window, key, glfwGetKeyScancode(key), GLFW_RELEASE, 0);
            return;
        }
    }
    for (int button = 0; on_button && button <= GLFW_MOUSE_BUTTON_LAST; button++) {
        if (platform->held.buttons[button]) {
            platform->held.buttons[button] = false;
            on_button(window, button, GLFW_RELEASE, 0);
            return;
        }
    }
    platform->held = (lglfw_held){0};
}

/* A new window never saw its predecessor's presses, so GLFW would drop their releases. */
static void release_held(void) {
    for (lglfw_platform *platform = platforms; platform;) {
        if (platform->held.any) {
            release_one(platform);
            platform = platforms;
        } else {
            platform = platform->next;
        }
    }
}

void lglfw_dispatch(void) {
    if (dispatching) {
        return; /* GLFW cannot poll from a callback */
    }
    dispatching = true;
    release_held();
    glfwPollEvents();
    dispatching = false;
    destroy_retired(0);
}
