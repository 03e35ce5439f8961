#include "barrier.h"

#include "gl/pass.h"

enum { WRITES = LUM_USE_STORAGE_WRITE | LUM_USE_IMAGE_WRITE };

static GLbitfield kinds_of(uint32_t uses) {
    static const struct {
        uint32_t uses;
        GLbitfield kind;
    } table[] = {
        {LUM_USE_VERTICES, GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT},
        {LUM_USE_INDICES, GL_ELEMENT_ARRAY_BARRIER_BIT},
        {LUM_USE_UNIFORM, GL_UNIFORM_BARRIER_BIT},
        {LUM_USE_INDIRECT, GL_COMMAND_BARRIER_BIT},
        {LUM_USE_STORAGE_READ | LUM_USE_STORAGE_WRITE, GL_SHADER_STORAGE_BARRIER_BIT},
        {LUM_USE_SAMPLED, GL_TEXTURE_FETCH_BARRIER_BIT},
        {LUM_USE_IMAGE_READ | LUM_USE_IMAGE_WRITE, GL_SHADER_IMAGE_ACCESS_BARRIER_BIT},
    };
    GLbitfield kinds = 0;
    for (size_t i = 0; i < LUM_COUNT(table); i++) {
        kinds |= uses & table[i].uses ? table[i].kind : 0;
    }
    return kinds;
}

lum_result gl_execute_in_order(lum_device *device, const lum_pass *pass) {
    uint32_t uses = 0;
    for (uint32_t i = 0; i < pass->use_count; i++) {
        uses |= pass->uses[i].how;
    }
    device->pending_barriers |=
        kinds_of(uses & WRITES); /* a write must also wait for earlier reads */
    gl_barrier(device, kinds_of(uses) | (pass->target ? GL_FRAMEBUFFER_BARRIER_BIT : 0));
    lum_result result = gl_execute(device, pass);
    if (uses & WRITES) {
        device->pending_barriers = GL_ALL_BARRIER_BITS;
    }
    return result;
}
