#include "framebuffer.h"

#include "debug.h"
#include "version.h"

typedef struct gl_target {
    GLuint framebuffer;
    GLuint resolved; /* the framebuffer to resolve into; 0 without multisampling */
    lum_backend_attachment colors[LUM_MAX_COLOR_SLOTS];
    uint32_t color_count;
    lum_backend_attachment depth;
    uint32_t width, height;
} gl_target;

static void select_all(lum_device *device, GLuint framebuffer, uint32_t count) {
    GLenum attachments[LUM_MAX_COLOR_SLOTS];
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        attachments[i] = GL_COLOR_ATTACHMENT0 + i;
    }
    gl_framebuffer_select(device, framebuffer, attachments, count);
}

/* Creates a framebuffer of the attachments' textures or, if `resolved`, of their resolve
 * textures. */
static lum_result assemble(lum_device *device, const lum_backend_target_desc *desc, bool resolved,
                           GLuint *framebuffer) {
    *framebuffer = gl_framebuffer_create(device);
    GLint layer = desc->layered ? LGL_ALL_LAYERS : (GLint)desc->layer;
    for (uint32_t i = 0; i <= desc->color_count; i++) {
        bool color = i < desc->color_count;
        const lum_backend_attachment *slot = color ? &desc->colors[i] : &desc->depth;
        const gl_texture *texture = resolved ? slot->resolve : slot->texture;
        if (texture) {
            GLenum attachment = texture->native.attachment + (color ? i : 0);
            gl_framebuffer_attach(device, *framebuffer, attachment, texture, (GLint)desc->level,
                                  layer);
        }
    }
    select_all(device, *framebuffer, desc->color_count);
    GLenum status = gl_framebuffer_status(device, *framebuffer);
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        return result;
    }
    if (status != GL_FRAMEBUFFER_COMPLETE) {
        return device->host->fail(
            device->host, LUM_ERROR_UNSUPPORTED,
            "the OpenGL driver cannot draw into these slots together (framebuffer status 0x%04X)",
            status);
    }
    gl_label(device, GL_FRAMEBUFFER, *framebuffer, desc->label);
    return LUM_OK;
}

lum_result gl_target_create(lum_device *device, const lum_backend_target_desc *desc,
                            void **created) {
    gl_target *target = gl_allocate(device, sizeof *target);
    if (!target) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (uint32_t i = 0; i < desc->color_count; i++) {
        target->colors[i] = desc->colors[i];
    }
    target->color_count = desc->color_count;
    target->depth = desc->depth;
    target->width = desc->width;
    target->height = desc->height;
    lum_result result = assemble(device, desc, false, &target->framebuffer);
    if (result == LUM_OK && desc->samples > 1) {
        result = assemble(device, desc, true, &target->resolved);
    }
    if (result != LUM_OK) {
        gl_target_destroy(device, target);
        return result;
    }
    *created = target;
    return LUM_OK;
}

void gl_target_destroy(lum_device *device, void *object) {
    gl_target *target = object;
    const GLuint framebuffers[] = {target->framebuffer, target->resolved};
    device->gl.DeleteFramebuffers(2, framebuffers);
    gl_free(device, target);
}

void gl_clear_color(const lum_device *device, uint32_t slot, lum_format format,
                    const lum_clear_value *value) {
    lum_encoding encoding = lum_format_describe(format)->encoding;
    if (encoding == LUM_ENCODING_UINT) {
        device->gl.ClearBufferuiv(GL_COLOR, (GLint)slot, value->u);
    } else if (encoding == LUM_ENCODING_SINT) {
        device->gl.ClearBufferiv(GL_COLOR, (GLint)slot, value->i);
    } else {
        device->gl.ClearBufferfv(GL_COLOR, (GLint)slot, value->f);
    }
}

static void clear(lum_device *device, const gl_target *target, const lum_pass *pass) {
    gl_state_unmask(device, pass->clear_rect, target->color_count);
    for (uint32_t i = 0; (pass->clear & LUM_ASPECT_COLOR) && i < target->color_count; i++) {
        const gl_texture *texture = target->colors[i].texture;
        gl_clear_color(device, i, texture->format, &pass->clear_colors[i]);
    }
    const gl_texture *depth = target->depth.texture;
    GLint stencil = (GLint)pass->clear_stencil;
    if (pass->clear & LUM_ASPECT_DEPTH) {
        /* Keeping the stencil bits that only pad DEPTH24 would make the clear slower. */
        if ((pass->clear & LUM_ASPECT_STENCIL) || depth->format == LUM_FORMAT_DEPTH24) {
            device->gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, pass->clear_depth, stencil);
        } else {
            device->gl.ClearBufferfv(GL_DEPTH, 0, &pass->clear_depth);
        }
    } else if (pass->clear & LUM_ASPECT_STENCIL) {
        device->gl.ClearBufferiv(GL_STENCIL, 0, &stencil);
    }
}

static void touch(const lum_device *device, const lum_backend_attachment *attachment) {
    gl_texture *visible = attachment->resolve ? attachment->resolve : attachment->texture;
    if (visible) {
        gl_mark_used(device, &visible->resource);
    }
}

uint32_t gl_target_begin(lum_device *device, const lum_pass *pass) {
    const gl_target *target = pass->target;
    gl_state_set_srgb(device, pass->srgb);
    device->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, target->framebuffer);
    device->gl.Viewport(pass->viewport.x, pass->viewport.y, (GLsizei)pass->viewport.width,
                        (GLsizei)pass->viewport.height);
    if (pass->clear) {
        clear(device, target, pass);
    }
    for (uint32_t i = 0; i < target->color_count; i++) {
        touch(device, &target->colors[i]);
    }
    touch(device, &target->depth);
    return target->color_count;
}

static void resolve(lum_device *device, const gl_target *target, GLbitfield buffers) {
    gl_corners all = {0, 0, (GLint)target->width, (GLint)target->height};
    gl_framebuffer_blit(device, target->framebuffer, all, target->resolved, all, buffers,
                        GL_NEAREST);
}

/* A blit reads one colour attachment and writes to all that are selected. */
static void resolve_each_color(lum_device *device, const gl_target *target) {
    for (uint32_t i = 0; i < target->color_count; i++) {
        GLenum attachment = GL_COLOR_ATTACHMENT0 + i;
        gl_framebuffer_select(device, target->framebuffer, &attachment, 1);
        gl_framebuffer_select(device, target->resolved, &attachment, 1);
        resolve(device, target, GL_COLOR_BUFFER_BIT);
    }
    select_all(device, target->framebuffer, target->color_count);
}

void gl_target_end(lum_device *device, const lum_pass *pass) {
    const gl_target *target = pass->target;
    if (!target->resolved) {
        return;
    }
    gl_state_unmask(device, (lum_rect){0, 0, target->width, target->height}, 1);
    if (target->color_count == 1) {
        resolve(device, target, GL_COLOR_BUFFER_BIT);
    } else if (target->color_count > 1) {
        resolve_each_color(device, target);
    }
    if (target->depth.resolve) {
        gl_state_set_srgb(device, false); /* some drivers would convert the depths */
        resolve(device, target, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }
}
