#include "extension.h"

#include <string.h>

bool gl_has_extension(const lum_device *device, const char *name, size_t length) {
    GLint count = gl_integer(device, GL_NUM_EXTENSIONS);
    for (GLint i = 0; i < count; i++) {
        const char *listed = (const char *)device->gl.GetStringi(GL_EXTENSIONS, (GLuint)i);
        if (listed && strncmp(listed, name, length) == 0 && listed[length] == '\0') {
            return true;
        }
    }
    return false;
}

/* Emitted code has no comments, and spells every directive alike. */
lum_result gl_check_required_extensions(const lum_device *device, const char *glsl) {
    static const char directive[] = "#extension ";
    static const char required[] = " : require";
    for (const char *name = strstr(glsl, directive); name; name = strstr(name, directive)) {
        name += strlen(directive);
        size_t length = strcspn(name, " \n");
        if (strncmp(name + length, required, strlen(required)) == 0 &&
            !gl_has_extension(device, name, length)) {
            return device->host->fail(device->host, LUM_ERROR_UNSUPPORTED,
                                      "the program needs %.*s, which the OpenGL driver lacks",
                                      (int)length, name);
        }
    }
    return LUM_OK;
}
