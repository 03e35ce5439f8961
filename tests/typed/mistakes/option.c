/* A value with no name or keyword, which would initialise some other field. */
#include "types.h"

static uint8_t texels[4];
static Vertex vertices[3];

void objects(lum_context context, GBuffer gbuffer, const char *vertex, const char *fragment) {
    /* WRONG (void)lum_new_texture(Image, context, LUM_SIZE_2D(1, 1), texels);
     * SAYS lum: an option needs its name, .* and data its keyword */
    (void)lum_new_texture(Image, context, LUM_SIZE_2D(1, 1), LUM_TEXELS(texels));
    /* WRONG (void)lum_new_tess(Mesh, context, vertices, .mode = LUM_MODE_TRIANGLE);
     * SAYS an option needs its name */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(vertices), .mode = LUM_MODE_TRIANGLE);
    /* WRONG (void)lum_new_tess(Mesh, context, .mode = LUM_MODE_TRIANGLE, 3);
     * SAYS an option needs its name */
    (void)lum_new_tess(Mesh, context, .mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
    /* WRONG (void)lum_new_buffer(Lamps, context, 100);
     * SAYS an option needs its name */
    (void)lum_new_buffer(Lamps, context, .count = 100);
    /* WRONG (void)lum_new_framebuffer(GBuffer, context, LUM_SIZE_2D(1, 1), 4);
     * SAYS an option needs its name */
    (void)lum_new_framebuffer(GBuffer, context, LUM_SIZE_2D(1, 1), .samples = 4);
    /* WRONG (void)lum_new_program(Lit, context, "void main() {}", "void main() {}");
     * SAYS an option needs its name */
    (void)lum_new_program(Lit, context, .vertex = {vertex}, .fragment = {fragment});
    /* WRONG lum_blit(context, gbuffer, gbuffer, LUM_FILTER_LINEAR);
     * SAYS an option needs its name */
    lum_blit(context, gbuffer, gbuffer, .filter = LUM_FILTER_LINEAR);
}

void gates(lum_context context, GBuffer gbuffer, LUM_SHADING_GATE(Lit) shading) {
    /* WRONG LUM_PIPELINE(pipeline, context, gbuffer, {0, 0, 1, 1}) {
     * SAYS an option needs its name */
    LUM_PIPELINE(pipeline, context, gbuffer, .clear_color = {0, 0, 1, 1}) {
    }
    /* WRONG LUM_PIPELINE(pipeline, context, gbuffer, .clear_color = {0, 0, 1, 1}, true) {
     * SAYS an option needs its name */
    LUM_PIPELINE(pipeline, context, gbuffer, .clear_color = {0, 0, 1, 1}, .srgb = true) {
    }
    /* WRONG LUM_RENDER(gate, shading, LUM_CULL_BACK) {
     * SAYS an option needs its name */
    LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
    }
    /* WRONG LUM_RENDER(gate, shading, .depth_bias = 1, 2, .scissor = {0, 0, 1, 1}) {
     * SAYS an option needs its name */
    LUM_RENDER(gate, shading, .depth_bias = 1, .scissor = {0, 0, 1, 1}) {
    }
}
