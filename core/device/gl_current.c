#include "device/gl_current.h"

#include "os/gl_binding.h"

static _Thread_local struct {
    /* The surface that core last made current, or null. Its platform may still believe that it is,
     * so it is released through the platform before any surface is made current. */
    const lum_surface *surface;
    /* What the window system reported just after that. It is kept when `surface` is released. */
    lcore_gl_binding own;
    /* A context that is not lum's, and that was found current since the outermost
     * lcore_gl_begin(). */
    lcore_gl_binding displaced;
    uint32_t depth;
} thread;

static bool own_is_current(void) {
    return thread.surface && lcore_gl_binding_is_current(&thread.own);
}

/* Whether lum's context is of a system, such as OSMesa, that core cannot ask what is current. */
static bool own_system_is_unknown(void) {
    return thread.surface && thread.own.system == LCORE_GL_SYSTEM_NONE;
}

static void release_surface(void) {
    const lum_surface *surface = thread.surface;
    thread.surface = NULL;
    if (surface) {
        surface->gl_make_current(surface->user, false);
    }
}

static void displace_foreign_context(void) {
    lcore_gl_binding found = lcore_gl_binding_find();
    lcore_gl_binding_release(&found);
    if (thread.displaced.system == LCORE_GL_SYSTEM_NONE) {
        thread.displaced = found;
    }
}

bool lcore_gl_make_current(const lum_surface *surface) {
    if (surface == thread.surface && own_system_is_unknown()) {
        return surface->gl_make_current(surface->user, true);
    }
    if (!own_is_current()) {
        displace_foreign_context();
    } else if (surface == thread.surface) {
        return true;
    }
    release_surface();
    if (!surface) {
        return true;
    }
    if (!surface->gl_make_current(surface->user, true)) {
        return false;
    }
    thread.surface = surface;
    thread.own = lcore_gl_binding_find();
    return true;
}

void lcore_gl_begin(void) {
    thread.depth++;
}

void lcore_gl_end(void) {
    if (--thread.depth > 0 || thread.displaced.system == LCORE_GL_SYSTEM_NONE) {
        return;
    }
    if (thread.displaced.system != thread.own.system && thread.displaced.display) {
        release_surface();
        lcore_gl_binding_restore(&thread.displaced);
    }
    thread.displaced.system = LCORE_GL_SYSTEM_NONE;
}

void lcore_gl_release_own(void) {
    if (own_is_current() || own_system_is_unknown()) {
        release_surface();
    }
}

void lcore_gl_forget(const lum_surface *surface) {
    if (thread.surface == surface) {
        thread.surface = NULL;
    }
}
