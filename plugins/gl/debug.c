#include "debug.h"

#include <string.h>

/* The longest label that every driver accepts. */
#define MAX_LABEL_LENGTH 255

static lum_log_level level_of(GLenum source, GLenum type, GLenum severity) {
    if (type == GL_DEBUG_TYPE_ERROR) {
        return LUM_LOG_ERROR;
    }
    /* The driver's shader messages are about generated code. Messages about the user's code come
     * from lum's compiler. */
    if (source == GL_DEBUG_SOURCE_SHADER_COMPILER && type == GL_DEBUG_TYPE_OTHER) {
        return LUM_LOG_INFO;
    }
    bool fault = type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR ||
                 type == GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR || type == GL_DEBUG_TYPE_PORTABILITY ||
                 severity == GL_DEBUG_SEVERITY_HIGH;
    return fault ? LUM_LOG_WARNING : LUM_LOG_INFO;
}

static void GLAD_API_PTR receive(GLenum source, GLenum type, GLuint id, GLenum severity,
                                 GLsizei length, const GLchar *text, const void *user) {
    (void)id;
    (void)length;
    const lum_host *host = user;
    if (type != GL_DEBUG_TYPE_PUSH_GROUP && type != GL_DEBUG_TYPE_POP_GROUP) {
        host->log(host, level_of(source, type, severity), true, text);
    }
}

void gl_debug_start(const lum_device *device, const GladGLContext *gl) {
    if (!device->debug) {
        return;
    }
    if (!gl->DebugMessageCallback) {
        device->host->log(device->host, LUM_LOG_INFO, false,
                          "the driver lacks GL_KHR_debug, so it will send no messages");
        return;
    }
    gl->DebugMessageCallback(receive, device->host);
    gl->DebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    gl->Enable(GL_DEBUG_OUTPUT);
    gl->Enable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
}

/* Removes the debug callback, because the context may outlive this library. */
void gl_debug_stop(const lum_device *device, const GladGLContext *gl) {
    if (device->debug && gl->DebugMessageCallback) {
        gl->Disable(GL_DEBUG_OUTPUT);
        gl->DebugMessageCallback(NULL, NULL);
    }
}

static GLsizei label_length(const char *label) {
    size_t length = strlen(label);
    if (length > MAX_LABEL_LENGTH) {
        length = MAX_LABEL_LENGTH;
        while (length > 0 && ((unsigned char)label[length] & 0xc0) == 0x80) {
            length--; /* to the start of a UTF-8 character */
        }
    }
    return (GLsizei)length;
}

void gl_label(const lum_device *device, GLenum kind, GLuint name, const char *label) {
    if (label && device->gl.ObjectLabel) {
        device->gl.ObjectLabel(kind, name, label_length(label), label);
    }
}

void gl_group_begin(const lum_device *device, const char *label) {
    if (label && device->gl.PushDebugGroup) {
        device->gl.PushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, label_length(label), label);
    }
}

void gl_group_end(const lum_device *device, const char *label) {
    if (label && device->gl.PopDebugGroup) {
        device->gl.PopDebugGroup();
    }
}
