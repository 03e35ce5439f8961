/* The workloads in plain OpenGL. Each frame in flight has its own uniform buffer and streamed
 * vertices, which are written in place: through a persistent mapping in 4.5, and an unsynchronised
 * one in 3.3. */
#include "renderer.h"
#include "twin_gl_context.h"

#include <stdlib.h>
#include <string.h>

enum { SLOTS = FRAMES_IN_FLIGHT + 1 };

#define BLOCK                                                                                      \
    "#version 330\n"                                                                               \
    "layout(std140) uniform Block { mat4 transform; vec4 color; };\n"
#define FRAGMENT(factor)                                                                           \
    BLOCK "uniform sampler2D skin;\n"                                                              \
          "in vec2 place;\n"                                                                       \
          "out vec4 result;\n"                                                                     \
          "void main() { result = color * " factor "; }\n"

static const char vertex_source[] = BLOCK "layout(location = 0) in vec2 position;\n"
                                          "layout(location = 1) in vec2 uv;\n"
                                          "out vec2 place;\n"
                                          "void main() {\n"
                                          "    place = uv;\n"
                                          "    gl_Position = transform * vec4(position, 0, 1);\n"
                                          "}\n";

static const char *const fragment_sources[PROGRAM_COUNT] = {
    [PROGRAM_PLAIN] = FRAGMENT("vec4(place, 1, 1)"),
    [PROGRAM_TEXTURED] = FRAGMENT("texture(skin, place)"),
    [PROGRAM_SWIZZLED] = FRAGMENT("texture(skin, place).bgra"),
};

typedef struct dynamic_buffer {
    GLuint name;
    GLsizeiptr size;
    uint8_t *mapping; /* if it is persistent */
} dynamic_buffer;

typedef struct frame_slot {
    GLsync fence;
    dynamic_buffer uniforms, vertices;
    GLuint vertex_array;
} frame_slot;

typedef struct twin {
    twin_gl_context gl;
    const scene *drawn;
    bool persistent;
    const char *device;
    size_t stride;
    GLuint programs[PROGRAM_COUNT], meshes[MESHES], textures[TEXTURES];
    frame_slot slots[SLOTS];
} twin;

static GLuint make_program(const twin_gl_context *gl, const char *fragment_source) {
    const char *sources[] = {vertex_source, fragment_source};
    GLuint program = gl->CreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = gl->CreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        gl->ShaderSource(shader, 1, &sources[i], NULL);
        gl->CompileShader(shader);
        gl->AttachShader(program, shader);
    }
    gl->LinkProgram(program);
    gl->UseProgram(program);
    return program;
}

static GLuint make_texture(const twin_gl_context *gl, GLsizei side, const void *texels) {
    GLuint texture = 0;
    gl->GenTextures(1, &texture);
    gl->BindTexture(GL_TEXTURE_2D, texture);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return texture;
}

/* Over the buffer that is bound. */
static GLuint make_vertex_array(const twin_gl_context *gl) {
    GLuint array = 0;
    gl->GenVertexArrays(1, &array);
    gl->BindVertexArray(array);
    for (GLuint i = 0; i < 2; i++) {
        size_t offset = i ? offsetof(scene_vertex, uv) : offsetof(scene_vertex, position);
        gl->VertexAttribPointer(i, 2, GL_FLOAT, GL_FALSE, sizeof(scene_vertex), (void *)offset);
        gl->EnableVertexAttribArray(i);
    }
    return array;
}

static GLuint bind_new_buffer(const twin_gl_context *gl) {
    GLuint buffer = 0;
    gl->GenBuffers(1, &buffer);
    gl->BindBuffer(GL_ARRAY_BUFFER, buffer);
    return buffer;
}

static dynamic_buffer make_dynamic(const twin *own, size_t size) {
    GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    dynamic_buffer buffer = {bind_new_buffer(&own->gl), (GLsizeiptr)size, NULL};
    if (own->persistent) {
        own->gl.BufferStorage(GL_ARRAY_BUFFER, buffer.size, NULL, access);
        buffer.mapping = own->gl.MapBufferRange(GL_ARRAY_BUFFER, 0, buffer.size, access);
    } else {
        own->gl.BufferData(GL_ARRAY_BUFFER, buffer.size, NULL, GL_STREAM_DRAW);
    }
    return buffer;
}

static uint8_t *map(const twin *own, const dynamic_buffer *buffer) {
    if (buffer->mapping) {
        return buffer->mapping;
    }
    own->gl.BindBuffer(GL_ARRAY_BUFFER, buffer->name);
    uint8_t *mapping = own->gl.MapBufferRange(GL_ARRAY_BUFFER, 0, buffer->size,
                                              GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT);
    if (!mapping) {
        bench_fail("OpenGL cannot map a buffer");
    }
    return mapping;
}

static void unmap(const twin *own, const dynamic_buffer *buffer) {
    if (!buffer->mapping) {
        own->gl.UnmapBuffer(GL_ARRAY_BUFFER);
    }
}

static void make_target(const twin_gl_context *gl) {
    GLuint framebuffer = 0;
    gl->GenFramebuffers(1, &framebuffer);
    gl->BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    gl->FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                             make_texture(gl, TARGET_SIDE, NULL), 0);
    gl->Viewport(0, 0, TARGET_SIDE, TARGET_SIDE);
    gl->Disable(GL_DITHER);
    gl->BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void make_resources(twin *own) {
    const twin_gl_context *gl = &own->gl;
    const scene *drawn = own->drawn;
    for (scene_program i = 0; i < PROGRAM_COUNT; i++) {
        own->programs[i] = scene_uses(drawn, i) ? make_program(gl, fragment_sources[i]) : 0;
    }
    for (uint32_t i = 0; i < scene_mesh_count(drawn); i++) {
        bind_new_buffer(gl);
        gl->BufferData(GL_ARRAY_BUFFER, sizeof drawn->meshes[i], drawn->meshes[i], GL_STATIC_DRAW);
        own->meshes[i] = make_vertex_array(gl);
    }
    for (uint32_t i = 0; i < scene_texture_count(drawn); i++) {
        own->textures[i] = drawn->workload == WORKLOAD_UPLOAD
                               ? make_texture(gl, UPLOAD_SIDE, NULL)
                               : make_texture(gl, TEXTURE_SIDE, drawn->texels[i]);
    }
}

static void *open_twin(const scene *drawn, const char *backend) {
    if (drawn->workload > WORKLOAD_UPLOAD) {
        bench_fail("%s has no twin", workload_names[drawn->workload]);
    }
    twin *own = bench_allocate(sizeof *own);
    own->drawn = drawn;
    own->persistent = !backend || strcmp(backend, "gl33") != 0;
    twin_gl_create(&own->gl, own->persistent ? 4 : 3, own->persistent ? 5 : 3);
    twin_gl_enter(&own->gl);
    own->device = (const char *)own->gl.GetString(GL_RENDERER);
    GLint alignment = 1;
    own->gl.GetIntegerv(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, &alignment);
    own->stride = ((sizeof(scene_uniforms) - 1) / (size_t)alignment + 1) * (size_t)alignment;
    make_target(&own->gl);
    make_resources(own);
    twin_gl_leave(&own->gl);
    return own;
}

/* Waits until the device is done with the slot, which gets its buffers when it is first used. */
static void claim(const twin *own, frame_slot *slot) {
    if (slot->fence) {
        own->gl.ClientWaitSync(slot->fence, 0, UINT64_MAX / 2);
        own->gl.DeleteSync(slot->fence);
        return;
    }
    slot->uniforms = make_dynamic(own, own->stride * own->drawn->draws);
    if (own->drawn->workload == WORKLOAD_STREAM) {
        slot->vertices = make_dynamic(own, STREAM_BYTES);
        slot->vertex_array = make_vertex_array(&own->gl);
    }
}

static void write_data(const twin *own, const frame_slot *slot, uint32_t frame) {
    const scene_item *items = scene_items(own->drawn, frame);
    uint8_t *uniforms = map(own, &slot->uniforms);
    for (uint32_t i = 0; i < own->drawn->draws; i++) {
        memcpy(uniforms + i * own->stride, &items[i].uniforms, sizeof(scene_uniforms));
    }
    unmap(own, &slot->uniforms);
    if (own->drawn->workload == WORKLOAD_STREAM) {
        memcpy(map(own, &slot->vertices), scene_payload(own->drawn, frame), STREAM_BYTES);
        unmap(own, &slot->vertices);
        own->gl.BindVertexArray(slot->vertex_array);
    } else if (own->drawn->workload == WORKLOAD_UPLOAD) {
        own->gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, UPLOAD_SIDE, UPLOAD_SIDE, GL_RGBA,
                              GL_UNSIGNED_BYTE, scene_payload(own->drawn, frame));
    }
}

static void draw_item(const twin *own, const frame_slot *slot, uint32_t index, GLsizei vertices) {
    own->gl.BindBufferRange(GL_UNIFORM_BUFFER, 0, slot->uniforms.name,
                            (GLintptr)(index * own->stride), sizeof(scene_uniforms));
    own->gl.DrawArrays(GL_TRIANGLES, 0, vertices);
}

static void draw_materials(const twin *own, const frame_slot *slot, const scene_item *items) {
    const twin_gl_context *gl = &own->gl;
    for (uint32_t first = 0; first < own->drawn->draws; first += DRAWS_PER_STATE) {
        if (first % DRAWS_PER_PROGRAM == 0) {
            gl->UseProgram(own->programs[scene_program_at(own->drawn, first)]);
        }
        (scene_blends_at(first) ? gl->Enable : gl->Disable)(GL_BLEND);
        uint32_t end = scene_run_end(own->drawn, first, DRAWS_PER_STATE);
        for (uint32_t i = first; i < end; i++) {
            gl->BindTexture(GL_TEXTURE_2D, own->textures[items[i].texture]);
            gl->BindVertexArray(own->meshes[items[i].mesh]);
            draw_item(own, slot, i, 3);
        }
    }
}

static void draw_frame(twin *own, uint32_t frame) {
    frame_slot *slot = &own->slots[frame % SLOTS];
    claim(own, slot);
    write_data(own, slot, frame);
    own->gl.ClearBufferfv(GL_COLOR, 0, scene_background);
    if (scene_has_materials(own->drawn)) {
        draw_materials(own, slot, scene_items(own->drawn, frame));
    } else {
        GLsizei vertices = (GLsizei)scene_vertex_count(own->drawn);
        for (uint32_t i = 0; i < own->drawn->draws; i++) {
            draw_item(own, slot, i, vertices);
        }
    }
    slot->fence = own->gl.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    own->gl.Flush();
}

static void draw(void *self, uint32_t first, uint32_t count) {
    twin *own = self;
    twin_gl_enter(&own->gl);
    for (uint32_t frame = first; frame < first + count; frame++) {
        draw_frame(own, frame);
    }
    twin_gl_leave(&own->gl);
}

static void finish(void *self) {
    twin *own = self;
    twin_gl_enter(&own->gl);
    own->gl.Finish();
    twin_gl_leave(&own->gl);
}

static void read_picture(void *self, uint8_t pixels[PICTURE_BYTES]) {
    twin *own = self;
    twin_gl_enter(&own->gl);
    own->gl.ReadPixels(0, 0, TARGET_SIDE, TARGET_SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    twin_gl_leave(&own->gl);
}

static const char *device(void *self) {
    return ((const twin *)self)->device;
}

static void close_twin(void *self) {
    twin *own = self;
    twin_gl_destroy(&own->gl);
    free(own);
}

const renderer twin_gl = {open_twin, device, draw, finish, read_picture, close_twin};
