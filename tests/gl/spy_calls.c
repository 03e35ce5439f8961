/* The functions that stand in front of the driver's. */
#include "spy.h"

#include <EGL/egl.h>
#include <check.h>
#include <stdio.h>
#include <string.h>

#define MAX_SYNCS 256

#define REAL(TYPE, name) ((PFNGL##TYPE##PROC)eglGetProcAddress("gl" #name))

spy_state spy;

/* The last spy.fences of them, oldest first. */
static GLsync unreached[MAX_SYNCS];

static const GLubyte *spy_GetString(GLenum name) {
    if (name == GL_VENDOR && spy.vendor) {
        return (const GLubyte *)spy.vendor;
    }
    bool renamed = name == GL_RENDERER && spy.renderer;
    return renamed ? (const GLubyte *)spy.renderer : REAL(GETSTRING, GetString)(name);
}

static bool is_hidden(const char *extension) {
    const char *const *listed = spy.extensions;
    while (listed && *listed && strcmp(*listed, extension) != 0) {
        listed++;
    }
    return spy.hide_extensions || (listed && !*listed) ||
           (spy.hidden_extension && strcmp(spy.hidden_extension, extension) == 0);
}

static const GLubyte *spy_GetStringi(GLenum name, GLuint index) {
    const GLubyte *text = REAL(GETSTRINGI, GetStringi)(name, index);
    bool hidden = name == GL_EXTENSIONS && is_hidden((const char *)text);
    return hidden ? (const GLubyte *)"GL_hidden" : text;
}

static void spy_GetQueryObjectuiv(GLuint query, GLenum name, GLuint *value) {
    REAL(GETQUERYOBJECTUIV, GetQueryObjectuiv)(query, name, value);
    if (name == GL_QUERY_RESULT_AVAILABLE && spy.queries_lag) {
        *value = GL_FALSE;
    }
}

/* It stands for functions of any type, so it never returns. */
static void forbidden_function(void) {
    ck_abort_msg("a function that this driver gets wrong was called");
}

static void spy_GetIntegerv(GLenum name, GLint *values) {
    REAL(GETINTEGERV, GetIntegerv)(name, values);
    for (const spy_integer *answer = spy.integers; answer && answer->name; answer++) {
        if (answer->name == name) {
            values[0] = answer->value;
        }
    }
}

static GLenum take(GLenum *value) {
    GLenum taken = *value;
    *value = GL_NO_ERROR;
    return taken;
}

static GLenum spy_GetError(void) {
    spy.calls.error_checks++;
    return spy.next_error ? take(&spy.next_error) : REAL(GETERROR, GetError)();
}

static GLenum spy_GetGraphicsResetStatus(void) {
    return take(&spy.reset_status);
}

static void spy_ShaderSource(GLuint shader, GLsizei count, const GLchar *const *texts,
                             const GLint *lengths) {
    static const GLchar *const spoilt = "#version 330\nvoid main() { not_declared_here; }\n";
    REAL(SHADERSOURCE, ShaderSource)(shader, count, spy.spoil_source ? &spoilt : texts, lengths);
}

static void spy_DrawArraysInstanced(GLenum mode, GLint first, GLsizei count, GLsizei instances) {
    spy.calls.draws++;
    REAL(DRAWARRAYSINSTANCED, DrawArraysInstanced)(mode, first, count, instances);
}

static void spy_BindBufferRange(GLenum target, GLuint index, GLuint buffer, GLintptr offset,
                                GLsizeiptr size) {
    spy.calls.range_binds++;
    REAL(BINDBUFFERRANGE, BindBufferRange)(target, index, buffer, offset, size);
}

static void spy_Scissor(GLint x, GLint y, GLsizei width, GLsizei height) {
    spy.calls.scissors++;
    REAL(SCISSOR, Scissor)(x, y, width, height);
}

static void spy_MemoryBarrier(GLbitfield barriers) {
    spy.calls.barriers |= barriers;
    REAL(MEMORYBARRIER, MemoryBarrier)(barriers);
}

static void spy_BufferData(GLenum target, GLsizeiptr size, const void *bytes, GLenum hint) {
    spy.buffer_bytes += (uint64_t)size;
    REAL(BUFFERDATA, BufferData)(target, size, bytes, hint);
}

static void spy_NamedBufferStorage(GLuint buffer, GLsizeiptr size, const void *bytes,
                                   GLbitfield flags) {
    spy.buffer_bytes += (uint64_t)size;
    REAL(NAMEDBUFFERSTORAGE, NamedBufferStorage)(buffer, size, bytes, flags);
}

static void spy_BufferSubData(GLenum target, GLintptr offset, GLsizeiptr size, const void *bytes) {
    spy.calls.direct_writes++;
    REAL(BUFFERSUBDATA, BufferSubData)(target, offset, size, bytes);
}

static void spy_NamedBufferSubData(GLuint buffer, GLintptr offset, GLsizeiptr size,
                                   const void *bytes) {
    spy.calls.direct_writes++;
    REAL(NAMEDBUFFERSUBDATA, NamedBufferSubData)(buffer, offset, size, bytes);
}

static void count_texel_write(void) {
    GLint source = 0;
    REAL(GETINTEGERV, GetIntegerv)(GL_PIXEL_UNPACK_BUFFER_BINDING, &source);
    spy.calls.direct_writes += source == 0;
}

static void spy_TexSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                              GLsizei height, GLenum format, GLenum type, const void *texels) {
    count_texel_write();
    REAL(TEXSUBIMAGE2D, TexSubImage2D)(target, level, x, y, width, height, format, type, texels);
}

static void spy_TextureSubImage2D(GLuint name, GLint level, GLint x, GLint y, GLsizei width,
                                  GLsizei height, GLenum format, GLenum type, const void *texels) {
    count_texel_write();
    PFNGLTEXTURESUBIMAGE2DPROC write = REAL(TEXTURESUBIMAGE2D, TextureSubImage2D);
    write(name, level, x, y, width, height, format, type, texels);
}

static void spy_CompressedTexSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                                        GLsizei height, GLenum format, GLsizei size,
                                        const void *blocks) {
    count_texel_write();
    PFNGLCOMPRESSEDTEXSUBIMAGE2DPROC write = REAL(COMPRESSEDTEXSUBIMAGE2D, CompressedTexSubImage2D);
    write(target, level, x, y, width, height, format, size, blocks);
}

static GLsync spy_FenceSync(GLenum condition, GLbitfield flags) {
    GLsync sync = REAL(FENCESYNC, FenceSync)(condition, flags);
    if (spy.slow && spy.fences < MAX_SYNCS) {
        unreached[spy.fences++] = sync;
    }
    return sync;
}

static GLenum spy_ClientWaitSync(GLsync sync, GLbitfield flags, GLuint64 nanoseconds) {
    unsigned count = spy.fences; /* of those up to this one */
    while (count > 0 && unreached[count - 1] != sync) {
        count--;
    }
    if (count > 0 && nanoseconds == 0) {
        return GL_TIMEOUT_EXPIRED;
    }
    spy.calls.waits += count > 0;
    spy.fences -= count;
    memmove(unreached, unreached + count, spy.fences * sizeof(GLsync));
    return REAL(CLIENTWAITSYNC, ClientWaitSync)(sync, flags, nanoseconds);
}

static void note_label(GLsizei length, const GLchar *label) {
    size_t used = strlen(spy.labels);
    (void)snprintf(spy.labels + used, sizeof spy.labels - used, "%.*s\n", length, label);
}

static void spy_ObjectLabel(GLenum kind, GLuint name, GLsizei length, const GLchar *label) {
    note_label(length, label);
    REAL(OBJECTLABEL, ObjectLabel)(kind, name, length, label);
}

static void spy_PushDebugGroup(GLenum source, GLuint id, GLsizei length, const GLchar *label) {
    note_label(length, label);
    spy.open_groups++;
    REAL(PUSHDEBUGGROUP, PushDebugGroup)(source, id, length, label);
}

static void spy_PopDebugGroup(void) {
    spy.open_groups--;
    REAL(POPDEBUGGROUP, PopDebugGroup)();
}

void (*spy_get_proc(void *user, const char *name))(void) {
#define SPIED(name)                                                                                \
    { "gl" #name, (void (*)(void))spy_##name }
    static const struct {
        const char *name;
        void (*function)(void);
    } spied[] = {
        SPIED(BindBufferRange),
        SPIED(BufferData),
        SPIED(BufferSubData),
        SPIED(ClientWaitSync),
        SPIED(CompressedTexSubImage2D),
        SPIED(DrawArraysInstanced),
        SPIED(FenceSync),
        SPIED(GetError),
        SPIED(GetGraphicsResetStatus),
        SPIED(GetIntegerv),
        SPIED(GetQueryObjectuiv),
        SPIED(GetString),
        SPIED(GetStringi),
        SPIED(MemoryBarrier),
        SPIED(NamedBufferStorage),
        SPIED(NamedBufferSubData),
        SPIED(ObjectLabel),
        SPIED(PopDebugGroup),
        SPIED(PushDebugGroup),
        SPIED(Scissor),
        SPIED(ShaderSource),
        SPIED(TexSubImage2D),
        SPIED(TextureSubImage2D),
    };
#undef SPIED
    (void)user;
    if (spy.name_count < SPY_MAX_NAMES) {
        (void)snprintf(spy.names[spy.name_count++], sizeof spy.names[0], "%s", name);
    }
    for (const char *const *part = spy.forbidden; part && *part; part++) {
        if (strstr(name, *part)) {
            return forbidden_function;
        }
    }
    if (spy.lacks_suffixed_functions && strstr(name, "ARB")) {
        return NULL;
    }
    for (size_t i = 0; i < LUM_COUNT(spied); i++) {
        if (strcmp(name, spied[i].name) == 0) {
            return spied[i].function;
        }
    }
    return eglGetProcAddress(name);
}
