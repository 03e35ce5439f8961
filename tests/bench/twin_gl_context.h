/* An OpenGL context with no window, for the twin. */
#ifndef LUM_BENCH_TWIN_GL_CONTEXT_H
#define LUM_BENCH_TWIN_GL_CONTEXT_H

#include <EGL/egl.h>
#include <GL/glcorearb.h>

/* clang-format off */
#define TWIN_GL_FUNCTIONS(X) \
    X(AttachShader, ATTACHSHADER) X(BindBuffer, BINDBUFFER) X(BindBufferRange, BINDBUFFERRANGE) \
    X(BindFramebuffer, BINDFRAMEBUFFER) X(BindTexture, BINDTEXTURE) \
    X(BindVertexArray, BINDVERTEXARRAY) X(BlendFunc, BLENDFUNC) X(BufferData, BUFFERDATA) \
    X(BufferStorage, BUFFERSTORAGE) X(ClearBufferfv, CLEARBUFFERFV) \
    X(ClientWaitSync, CLIENTWAITSYNC) X(CompileShader, COMPILESHADER) \
    X(CreateProgram, CREATEPROGRAM) X(CreateShader, CREATESHADER) X(DeleteSync, DELETESYNC) \
    X(Disable, DISABLE) X(DrawArrays, DRAWARRAYS) X(Enable, ENABLE) \
    X(EnableVertexAttribArray, ENABLEVERTEXATTRIBARRAY) X(FenceSync, FENCESYNC) X(Finish, FINISH) \
    X(Flush, FLUSH) X(FramebufferTexture2D, FRAMEBUFFERTEXTURE2D) X(GenBuffers, GENBUFFERS) \
    X(GenFramebuffers, GENFRAMEBUFFERS) X(GenTextures, GENTEXTURES) \
    X(GenVertexArrays, GENVERTEXARRAYS) X(GetError, GETERROR) X(GetIntegerv, GETINTEGERV) \
    X(GetString, GETSTRING) X(LinkProgram, LINKPROGRAM) X(MapBufferRange, MAPBUFFERRANGE) \
    X(ReadPixels, READPIXELS) X(ShaderSource, SHADERSOURCE) X(TexImage2D, TEXIMAGE2D) \
    X(TexParameteri, TEXPARAMETERI) X(TexSubImage2D, TEXSUBIMAGE2D) X(UnmapBuffer, UNMAPBUFFER) \
    X(UseProgram, USEPROGRAM) X(VertexAttribPointer, VERTEXATTRIBPOINTER) X(Viewport, VIEWPORT)

typedef struct twin_gl_context {
#define MEMBER(name, NAME) PFNGL##NAME##PROC name;
    TWIN_GL_FUNCTIONS(MEMBER)
#undef MEMBER
    EGLDisplay display, previous_display;
    EGLContext context, previous_context;
} twin_gl_context;
/* clang-format on */

/* A core profile on the first GPU, or else on the software driver. */
void twin_gl_create(twin_gl_context *gl, int major, int minor);
void twin_gl_destroy(const twin_gl_context *gl);

/* Makes it current, and then the one before it again, which may be lum's. */
void twin_gl_enter(twin_gl_context *gl);
void twin_gl_leave(const twin_gl_context *gl);

#endif
