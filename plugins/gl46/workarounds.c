#include "workarounds.h"

#include <string.h>

static bool says(const lum_device *device, GLenum name, const char *word) {
    const char *text = (const char *)device->gl.GetString(name);
    return text && strstr(text, word);
}

uint32_t gl_find_workarounds(const lum_device *device) {
    /* Mesa's drivers for Intel's GPUs give the same vendor as Intel's own. */
    if (says(device, GL_VENDOR, "Intel") && !says(device, GL_RENDERER, "Mesa")) {
        return GL_WORKAROUND_BUFFERS | GL_WORKAROUND_VERTEX_ARRAYS | GL_WORKAROUND_TEXTURE_UNITS;
    }
    return says(device, GL_VENDOR, "NVIDIA") ? GL_WORKAROUND_BUFFERS : 0U;
}
