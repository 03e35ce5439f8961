#include "window.h"

#include "debug.h"
#include "texture.h"

typedef struct gl_window {
    const lum_surface *surface;
    GladGLContext gl;   /* of the surface's context */
    GLuint framebuffer; /* to read the presented texture; not shared between contexts */
    bool vsync;
    bool has_alpha;
} gl_window;

static lum_result make_current(lum_device *device, const lum_surface *surface) {
    if (device->make_current(surface)) {
        return LUM_OK;
    }
    return device->host->fail(device->host, LUM_ERROR_BACKEND,
                              "cannot make a window's OpenGL context current");
}

/* Returns `result`, unless the main context cannot be made current. */
static lum_result restore_main_context(lum_device *device, lum_result result) {
    lum_result restored = make_current(device, device->surface);
    return restored == LUM_OK ? result : restored;
}

static void prepare(gl_window *window) {
    GLint alpha_bits = 0;
    window->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    window->gl.GetFramebufferAttachmentParameteriv(
        GL_DRAW_FRAMEBUFFER, GL_BACK_LEFT, GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE, &alpha_bits);
    window->has_alpha = alpha_bits > 0;
    window->gl.ClearColor(0.0F, 0.0F, 0.0F, 1.0F);
    window->gl.GenFramebuffers(1, &window->framebuffer);
}

static lum_result prepare_other(lum_device *device, gl_window *window) {
    lum_result result = make_current(device, window->surface);
    if (result == LUM_OK) {
        result = gl_context_start(device, window->surface, &window->gl);
    }
    if (result == LUM_OK) {
        prepare(window);
    }
    return restore_main_context(device, result);
}

static lum_result create(lum_device *device, const lum_surface *surface, bool vsync,
                         void **created) {
    gl_window *window = gl_allocate(device, sizeof *window);
    if (!window) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    window->surface = surface;
    window->vsync = vsync;
    if (surface == device->surface) {
        window->gl = device->gl;
        prepare(window);
    } else {
        lum_result result = prepare_other(device, window);
        if (result != LUM_OK) {
            gl_free(device, window);
            return result;
        }
    }
    *created = window;
    return LUM_OK;
}

static void destroy(lum_device *device, void *object) {
    gl_window *window = object;
    if (window->surface == device->surface) {
        window->gl.DeleteFramebuffers(1, &window->framebuffer);
    } else {
        if (device->make_current(window->surface)) {
            window->gl.DeleteFramebuffers(1, &window->framebuffer);
            gl_debug_stop(device, &window->gl);
        }
        device->make_current(device->surface);
    }
    gl_free(device, window);
}

/* The window's context must be current, with no mask or scissor in the way. The texture is attached
 * anew each time, which also makes another context's drawing visible in it. */
static void blit_to_window(const gl_window *window, const gl_texture *texture, lum_rect area) {
    const GladGLContext *gl = &window->gl;
    bool scaled = texture->width != area.width || texture->height != area.height;
    gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    gl->Viewport(0, 0, (GLsizei)area.width, (GLsizei)area.height); /* some drivers resize here */
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, window->framebuffer);
    gl->FramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture->resource.name, 0);
    gl->BlitFramebuffer(0, 0, (GLint)texture->width, (GLint)texture->height, 0, 0,
                        (GLint)area.width, (GLint)area.height, GL_COLOR_BUFFER_BIT,
                        scaled ? GL_LINEAR : GL_NEAREST);
    gl->FramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 0, 0);
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, 0); /* or Mesa remarks that it is incomplete */
    if (window->has_alpha) {
        gl->ColorMaski(0, GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
        gl->Clear(GL_COLOR_BUFFER_BIT); /* Mesa's glClearBuffer misses a single-buffered surface */
        gl->ColorMaski(0, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    }
}

/* Returns a fence for another context to wait for, which is allowed only after a flush. If no fence
 * can be made, this finishes the work and returns null. */
static GLsync insert_shared_fence(const GladGLContext *gl) {
    GLsync sync = gl->FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (sync) {
        gl->Flush();
    } else {
        gl->Finish();
    }
    return sync;
}

/* Makes the device, not the calling thread, wait for the fence. */
static void wait_on_device(const GladGLContext *gl, GLsync sync) {
    if (sync) {
        gl->WaitSync(sync, 0, GL_TIMEOUT_IGNORED);
        gl->DeleteSync(sync);
    }
}

static lum_result present_other(lum_device *device, const gl_window *window,
                                const gl_texture *texture, lum_rect area) {
    GLsync sync = insert_shared_fence(&device->gl);
    lum_result result = make_current(device, window->surface);
    if (result == LUM_OK) {
        wait_on_device(&window->gl, sync);
        blit_to_window(window, texture, area);
        sync = insert_shared_fence(
            &window->gl); /* the next frame must not draw before this has read */
        window->surface->gl_swap(window->surface->user, window->vsync);
    }
    result = restore_main_context(device, result);
    wait_on_device(&device->gl, sync);
    return result == LUM_OK ? gl_check_reset(device) : result;
}

static lum_result present(lum_device *device, void *object, void *texture) {
    const gl_window *window = object;
    const lum_surface *surface = window->surface;
    lum_rect area = {0};
    surface->get_size(surface->user, &area.width, &area.height);
    if (area.width == 0 || area.height == 0) {
        return LUM_OK;
    }
    gl_mark_used(device, texture);
    if (surface != device->surface) {
        return present_other(device, window, texture, area);
    }
    gl_state_unmask(device, area, 1);
    gl_state_set_srgb(device, false);
    blit_to_window(window, texture, area);
    surface->gl_swap(surface->user, window->vsync);
    return LUM_OK;
}

const lum_backend_windows gl_window_group = {
    .size = sizeof gl_window_group,
    .create = create,
    .destroy = destroy,
    .present = present,
};
