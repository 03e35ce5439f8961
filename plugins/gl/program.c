#include "program.h"

#include "debug.h"
#include "extension.h"
#include "tess.h"
#include "version.h"

#include <string.h>

#define MAX_LOG_LENGTH 2048

static const struct {
    GLenum type;
    const char *name;
} stages[LUM_STAGE_COUNT] = {
    [LUM_STAGE_VERTEX] = {GL_VERTEX_SHADER, "the vertex stage"},
    [LUM_STAGE_TESS_CONTROL] = {GL_TESS_CONTROL_SHADER, "the tessellation control stage"},
    [LUM_STAGE_TESS_EVALUATION] = {GL_TESS_EVALUATION_SHADER, "the tessellation evaluation stage"},
    [LUM_STAGE_GEOMETRY] = {GL_GEOMETRY_SHADER, "the geometry stage"},
    [LUM_STAGE_FRAGMENT] = {GL_FRAGMENT_SHADER, "the fragment stage"},
#ifdef GL_COMPUTE_SHADER
    [LUM_STAGE_COMPUTE] = {GL_COMPUTE_SHADER, "the compute stage"},
#endif
};

/* Core checks each stage; OpenGL also limits the sum. */
static lum_result check_slots(const lum_device *device, const lum_reflection *reflection) {
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        uint32_t count = gl_slot_count(resource);
        uint32_t limit = device->slots[resource->resource_class];
        if (count > 0 && resource->slot + count > limit) {
            return device->host->fail(device->host, LUM_ERROR_LIMIT,
                                      "the stages together can bind %u of the kind of \"%s\" on "
                                      "this device, but need at least %u",
                                      limit, resource->name, resource->slot + count);
        }
    }
    return LUM_OK;
}

/* With GL_PROGRAM_POINT_SIZE on, a size that the last stage leaves unwritten is undefined, not 1.
 * Emitted code has no comments or macros to mislead the search, and spells every store alike. */
static bool sets_point_size(const lum_backend_program_desc *desc) {
    for (int stage = LUM_STAGE_GEOMETRY; stage >= LUM_STAGE_VERTEX; stage--) {
        if (desc->stages[stage].bytes) {
            return strstr(desc->stages[stage].bytes, "gl_PointSize = ") != NULL;
        }
    }
    return false;
}

/* Names the first stage that did not compile, or else the link, with the driver's own words. */
static lum_result explain_refusal(lum_device *device, GLuint program,
                                  const GLuint shaders[LUM_STAGE_COUNT]) {
    const GladGLContext *gl = &device->gl;
    char log[MAX_LOG_LENGTH] = "";
    const char *refused = "the program";
    gl->GetProgramInfoLog(program, sizeof log, NULL, log);
    for (int stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        GLint compiled = GL_TRUE;
        if (shaders[stage]) {
            gl->GetShaderiv(shaders[stage], GL_COMPILE_STATUS, &compiled);
        }
        if (!compiled) {
            refused = stages[stage].name;
            gl->GetShaderInfoLog(shaders[stage], sizeof log, NULL, log);
            break;
        }
    }
    for (size_t end = strlen(log); end > 0 && log[end - 1] == '\n'; end--) {
        log[end - 1] = '\0';
    }
    return device->host->fail(device->host, LUM_ERROR_SHADER, "the OpenGL driver refused %s: %s",
                              refused, log[0] ? log : "it gave no reason");
}

/* Asks about the stages only if the link fails, so that the driver can compile them side by side or
 * take the program from its cache. */
static lum_result build(lum_device *device, GLuint program, const lum_backend_program_desc *desc) {
    const GladGLContext *gl = &device->gl;
    GLuint shaders[LUM_STAGE_COUNT] = {0};
    for (int stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        const GLchar *text = desc->stages[stage].bytes;
        if (text) {
            shaders[stage] = gl->CreateShader(stages[stage].type);
            gl->ShaderSource(shaders[stage], 1, &text, NULL);
            gl->CompileShader(shaders[stage]);
            gl->AttachShader(program, shaders[stage]);
        }
    }
    gl->LinkProgram(program);
    GLint linked = GL_FALSE;
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    lum_result result = gl_check(device);
    if (result == LUM_OK && !linked) {
        result = explain_refusal(device, program, shaders);
    }
    for (int stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        if (shaders[stage] && linked) {
            gl->DetachShader(program, shaders[stage]);
        }
        gl->DeleteShader(shaders[stage]);
    }
    return result;
}

static void destroy_program(lum_device *device, void *object) {
    gl_program *program = object;
    device->gl.UseProgram(0); /* a program in use would not be deleted */
    device->gl.DeleteProgram(program->name);
    gl_free(device, program);
}

static lum_result create_program(lum_device *device, const lum_backend_program_desc *desc,
                                 void **created) {
    lum_result result = check_slots(device, desc->reflection);
    for (int stage = 0; result == LUM_OK && stage < LUM_STAGE_COUNT; stage++) {
        if (desc->stages[stage].bytes) {
            result = gl_check_required_extensions(device, desc->stages[stage].bytes);
        }
    }
    if (result != LUM_OK) {
        return result;
    }
    gl_program *program = gl_allocate(device, sizeof *program);
    if (!program) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *program = (gl_program){
        .name = device->gl.CreateProgram(),
        .uniform_size = desc->reflection->uniform_size,
        .clip_distances = desc->reflection->clip_distances,
        .sets_point_size = sets_point_size(desc),
    };
    result = build(device, program->name, desc);
    if (result == LUM_OK) {
        result = gl_program_assign_slots(device, program->name, desc->reflection);
    }
    if (result != LUM_OK) {
        destroy_program(device, program);
        return result;
    }
    gl_label(device, GL_PROGRAM, program->name, desc->label);
    *created = program;
    return LUM_OK;
}

const lum_backend_drawing gl_drawing_group = {
    .size = sizeof gl_drawing_group,
    .create_program = create_program,
    .destroy_program = destroy_program,
    .create_tess = gl_tess_create,
    .destroy_tess = gl_tess_destroy,
};
