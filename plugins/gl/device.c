#include "device.h"

#include "caps.h"
#include "debug.h"
#include "version.h"

#include <string.h>

/* A bound on the glGetError() loop: a context queues a few errors, and a lost context may return
 * errors for ever. */
#define MAX_ERRORS 16

void *gl_allocate(lum_device *device, size_t size) {
    void *memory = device->host->reallocate(NULL, size);
    if (!memory) {
        device->host->fail(device->host, LUM_ERROR_OUT_OF_MEMORY, "no memory for %zu bytes", size);
        return NULL;
    }
    return memset(memory, 0, size);
}

void gl_free(lum_device *device, void *memory) {
    if (memory) {
        device->host->reallocate(memory, 0);
    }
}

lum_result gl_check_reset(lum_device *device) {
    /* The status goes back to "no error" when the reset is over, but the context stays lost. */
    if (device->optional.reset_status && device->optional.reset_status() != GL_NO_ERROR) {
        device->lost = true;
    }
    if (device->lost) {
        return device->host->fail(device->host, LUM_ERROR_DEVICE_LOST,
                                  "the device is lost, as the driver has reset the OpenGL context; "
                                  "call lum_context_recover()");
    }
    return LUM_OK;
}

lum_result gl_check(lum_device *device) {
    GLenum cause = GL_NO_ERROR;
    for (int i = 0; i < MAX_ERRORS; i++) {
        GLenum error = device->gl.GetError();
        if (error == GL_NO_ERROR) {
            break;
        }
        if (error == GL_CONTEXT_LOST) {
            device->lost = true;
        }
        if (cause != GL_OUT_OF_MEMORY) {
            cause = error; /* calls on an object that got no memory fail in other ways */
        }
    }
    lum_result result = gl_check_reset(device);
    if (result != LUM_OK || cause == GL_NO_ERROR) {
        return result;
    }
    if (cause == GL_OUT_OF_MEMORY) {
        return device->host->fail(device->host, LUM_ERROR_OUT_OF_MEMORY,
                                  "the OpenGL driver is out of memory");
    }
    return device->host->fail(device->host, LUM_ERROR_BACKEND,
                              "the OpenGL driver reported error 0x%04X; LUM_DEBUG=1 shows the call",
                              cause);
}

static GLADapiproc find_function(void *user, const char *name) {
    const lum_surface *surface = user;
    return surface->gl_get_proc(surface->user, name);
}

lum_result gl_context_start(lum_device *device, const lum_surface *surface, GladGLContext *gl) {
    const lum_host *host = device->host;
    int version = gladLoadGLContextUserPtr(gl, find_function, (void *)surface);
    if (version == 0) {
        return host->fail(host, LUM_ERROR_BACKEND, "cannot load the functions of OpenGL");
    }
    if (version < gl_version_needed) {
        return host->fail(host, LUM_ERROR_BACKEND, "needs OpenGL %d.%d, but the context has %s",
                          GLAD_VERSION_MAJOR(gl_version_needed),
                          GLAD_VERSION_MINOR(gl_version_needed),
                          (const char *)gl->GetString(GL_VERSION));
    }
    gl_debug_start(device, gl);
    gl->Disable(GL_DITHER);
    gl->Enable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    gl->PixelStorei(GL_PACK_ALIGNMENT, 1);
    gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1);
    gl->ClampColor(GL_CLAMP_READ_COLOR, GL_FALSE); /* or negative texels would read back as 0 */
    return LUM_OK;
}

static void destroy(lum_device *device) {
    gl_ring_destroy(device);
    gl_fences_destroy(device);
    device->gl.DeleteFramebuffers(1, &device->read_framebuffer);
    device->gl.DeleteFramebuffers(1, &device->draw_framebuffer);
    gl_debug_stop(device, &device->gl);
    gl_free(device, device);
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **created) {
    const lum_host *host = start->host;
    lum_device *device = host->reallocate(NULL, sizeof *device);
    if (!device) {
        return host->fail(host, LUM_ERROR_OUT_OF_MEMORY, "no memory for the device");
    }
    memset(device, 0, sizeof *device);
    device->host = host;
    device->surface = start->surface;
    device->make_current = start->make_current;
    device->debug = start->debug;
    lum_result result = gl_context_start(device, start->surface, &device->gl);
    if (result != LUM_OK) {
        gl_free(device, device);
        return result;
    }
    gl_describe(device, caps);
    gl_state_start(device);
    device->read_framebuffer = gl_framebuffer_create(device);
    device->draw_framebuffer = gl_framebuffer_create(device);
    result = gl_check(device);
    if (result != LUM_OK) {
        destroy(device);
        return result;
    }
    if (start->device && !strstr(caps->device, start->device)) {
        host->log(host, LUM_LOG_WARNING, false,
                  "OpenGL cannot choose a device, so it runs on the system's own choice");
    }
    *created = device;
    return LUM_OK;
}

static lum_result end_frame(lum_device *device) {
    lum_result result = gl_pace_frame(device);
    gl_ring_trim(device);
    return result == LUM_OK ? gl_check(device) : result;
}

const lum_backend_device gl_device_group = {
    .size = sizeof gl_device_group,
    .create = create,
    .destroy = destroy,
    .end_frame = end_frame,
};
