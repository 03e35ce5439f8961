/* Built with 1.0's headers. C leaves a struct's padding undefined, so each descriptor here has
 * garbage in all of it, and lum must act as if it had none. The pixels show that it did. */
#include <lum/headless.h>
#include <lum/lum.h>

#include <stdio.h>
#include <string.h>

/* Fills the bytes from the end of a field up to an offset. */
#define SPOIL(desc, field, end)                                                                    \
    memset((char *)&(desc).field + sizeof(desc).field, 0xFF,                                       \
           (end) - (size_t)((char *)&(desc).field - (char *)&(desc)) - sizeof(desc).field)
#define SPOIL_TAIL(desc, last) SPOIL(desc, last, sizeof(desc))
#define SPOIL_GAP(desc, field, next)                                                               \
    SPOIL(desc, field, (size_t)((char *)&(desc).next - (char *)&(desc)))

static const uint8_t green[4] = {0, 255, 0, 255};

static bool buffers_copy(lum_context context) {
    lum_buffer_desc desc = {.data = LUM_DATA(green)};
    SPOIL_GAP(desc, usage, layout);
    SPOIL_TAIL(desc, mappable);
    lum_buffer_copy_desc copy = {lum_buffer_create(context, &desc),
                                 lum_buffer_create(context, &desc), 1, 0, 1};
    SPOIL_TAIL(copy, count);
    lum_buffer_copy(&copy);
    uint8_t bytes[4] = {0};
    lum_buffer_read(copy.to, 0, LUM_OUT(bytes));
    return memcmp(bytes, (uint8_t[]){255, 255, 0, 255}, sizeof bytes) == 0;
}

static lum_texture new_green_texture(lum_context context) {
    lum_texture_desc desc = {.size = {1, 1}, .data = LUM_DATA(green)};
    SPOIL_GAP(desc, manual_mipmaps, usage);
    SPOIL_TAIL(desc, usage);
    return lum_texture_create(context, &desc);
}

static lum_tess new_cover(lum_context context) {
    lum_tess_desc desc = {.mode = LUM_MODE_TRIANGLE, .vertex_count = 3};
    SPOIL_GAP(desc, deinterleaved, attributes);
    SPOIL_TAIL(desc, mappable);
    return lum_tess_create(context, &desc);
}

static lum_program new_painter(lum_context context) {
    lum_program_desc desc = {0};
    desc.sources.vertex.text = "void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, "
                               "gl_VertexID / 2 * 4 - 1, 0, 1); }";
    desc.sources.fragment.text = "uniform sampler2D paint; out vec4 pixel;\n"
                                 "void main() { pixel = texture(paint, vec2(0.5)); }";
    SPOIL_GAP(desc.sources, define_count, includer);
    return lum_program_create(context, &desc);
}

static bool draws(lum_context context) {
    lum_texture texture = new_green_texture(context);
    lum_tess cover = new_cover(context);
    lum_program painter = new_painter(context);
    lum_pipeline_desc desc = {0};
    SPOIL_TAIL(desc, srgb);
    lum_render_state state = {0};
    SPOIL_TAIL(state, wireframe);

    lum_pipeline pipeline = lum_pipeline_begin(context, lum_back_buffer(context), &desc);
    lum_shading shading = lum_shading_begin(pipeline, painter);
    lum_binding paint = lum_pipeline_bind_texture(pipeline, texture);
    lum_shading_set_named(shading, "paint", LUM_TYPE_SAMPLER_2D, &paint, sizeof paint);
    lum_render render = lum_render_begin(shading, &state);
    lum_render_draw(render, cover);
    lum_render_end(render);
    lum_shading_end(shading);
    lum_pipeline_end(pipeline);

    uint8_t pixel[4] = {0};
    lum_framebuffer_read(lum_back_buffer(context), LUM_OUT(pixel));
    return memcmp(pixel, green, sizeof pixel) == 0;
}

int main(void) {
    lum_context_desc desc = {0};
    SPOIL_GAP(desc, linked_count, device);
    lum_context context = lum_headless_create(1, 1, &desc);
    bool copied = buffers_copy(context);
    bool drawn = draws(context);
    lum_context_destroy(context);
    printf("the copy is %s, the pixel is %s\n", copied ? "right" : "wrong",
           drawn ? "right" : "wrong");
    return copied && drawn && lum_last_error() == LUM_OK ? 0 : 1;
}
