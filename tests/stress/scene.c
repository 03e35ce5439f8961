#include "scene.h"

#include <string.h>

enum { SKIN, TINT, BLUE };

static const lum_attribute attributes[] = {{"position", LUM_VERTEX_VEC2}};
static const lum_vertex_semantics semantics = {"Corner", attributes, 1};
static const lum_vertex_field fields[] = {{"position", 0}};
static const lum_vertex_layout layout = {"Corner", fields, 1, 2 * sizeof(float)};
static const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
static const uint8_t indices[] = {0, 1, 2, 2, 1, 3};

static const lum_uniform_desc uniforms[] = {
    [SKIN] = {.name = "skin", .type = LUM_TYPE_SAMPLER_2D},
    [TINT] = {.name = "Tint", .type = LUM_TYPE_UNIFORM_BLOCK},
    [BLUE] = {.name = "blue", .type = LUM_TYPE_FLOAT},
};
const lum_uniform_interface scene_uniforms = {"Scene", uniforms, LUM_COUNT(uniforms)};

const lum_sources scene_sources = {
    .vertex.text = "in vec2 position;\n"
                   "void main() { gl_Position = vec4(position, 0, 1); }",
    .fragment.text = "uniform sampler2D skin;\n"
                     "layout(std140) uniform Tint { vec4 tint; };\n"
                     "uniform float blue;\n"
                     "out vec4 color;\n"
                     "void main() {\n"
                     "    color = vec4(texelFetch(skin, ivec2(0), 0).r, tint.g, blue, 1);\n"
                     "}",
};

lum_result scene_create_skin(scene *self) {
    uint8_t texels[PIXELS * 3];
    memset(texels, self->color.red, sizeof texels);
    TRY(lum_texture_destroy(self->skin));
    self->skin = lum_texture_create(self->context, &(lum_texture_desc){
                                                       .label = "skin",
                                                       .format = LUM_FORMAT_RGB8,
                                                       .size = {SIDE, SIDE},
                                                       .data = LUM_DATA(texels),
                                                   });
    return MADE(self->skin);
}

lum_result scene_create_tint(scene *self) {
    const float tint[4] = {0, (float)self->color.green / 255};
    TRY(lum_buffer_destroy(self->tint));
    self->tint = lum_buffer_create(self->context,
                                   &(lum_buffer_desc){.label = "tint", .data = LUM_DATA(tint)});
    return MADE(self->tint);
}

lum_result scene_create_quad(scene *self) {
    TRY(lum_tess_destroy(self->quad));
    self->quad = lum_tess_create(self->context, &(lum_tess_desc){
                                                    .label = "quad",
                                                    .semantics = &semantics,
                                                    .mode = LUM_MODE_TRIANGLE,
                                                    .vertex_layout = &layout,
                                                    .vertices = lum_bytes(corners, sizeof corners),
                                                    .indices = LUM_DATA(indices),
                                                });
    return MADE(self->quad);
}

lum_result scene_create_program(scene *self) {
    TRY(lum_program_destroy(self->program));
    self->program = lum_program_create(self->context, &(lum_program_desc){
                                                          .label = "painter",
                                                          .sources = scene_sources,
                                                          .inputs = &semantics,
                                                          .uniforms = &scene_uniforms,
                                                      });
    return MADE(self->program);
}

lum_result scene_create_target(scene *self) {
    const lum_framebuffer_desc desc = {
        .label = "target",
        .size = {SIDE, SIDE},
        .color = {{.format = LUM_FORMAT_RGBA8}},
        .depth.format = LUM_FORMAT_DEPTH24_STENCIL8,
    };
    TRY(lum_framebuffer_destroy(self->target));
    self->target = lum_framebuffer_create(self->context, &desc);
    return MADE(self->target);
}

lum_result scene_record(scene *self) {
    TRY(lum_commands_destroy(self->commands));
    self->commands = lum_commands_create(self->context, "recording");
    TRY(MADE(self->commands));
    lum_pipeline pipeline = lum_commands_begin_pipeline(self->commands, self->target, NULL);
    scene_paint(self, pipeline);
    return lum_pipeline_end(pipeline);
}

lum_result scene_create(scene *self) {
    TRY(scene_create_skin(self));
    TRY(scene_create_tint(self));
    TRY(scene_create_quad(self));
    TRY(self->program.id ? LUM_OK : scene_create_program(self));
    TRY(scene_create_target(self));
    return scene_record(self);
}

void scene_destroy(scene *self) {
    REQUIRE_OK(lum_texture_destroy(self->skin));
    REQUIRE_OK(lum_buffer_destroy(self->tint));
    REQUIRE_OK(lum_tess_destroy(self->quad));
    REQUIRE_OK(lum_framebuffer_destroy(self->target));
    REQUIRE_OK(lum_commands_destroy(self->commands));
    *self = (scene){.context = self->context, .color = self->color, .program = self->program};
}

lum_result scene_fill(scene *self) {
    const uint8_t texel[3] = {self->color.red};
    const float green = (float)self->color.green / 255;
    TRY(lum_texture_write_async(self->skin, &(lum_region){.size = {1, 1}}, LUM_DATA(texel)));
    TRY(lum_buffer_write(self->tint, 1, LUM_ITEMS(&green, 1)));
    TRY(lum_buffer_write(lum_tess_vertices(self->quad), 0, lum_bytes(corners, sizeof corners)));
    return lum_buffer_write(lum_tess_indices(self->quad), 0, LUM_DATA(indices));
}

static void draw_quad(const scene *self, lum_shading shading) {
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw(render, self->quad);
    lum_render_end(render);
    lum_shading_end(shading);
}

void scene_paint(const scene *self, lum_pipeline pipeline) {
    const float blue = (float)self->color.blue / 255;
    lum_binding skin = lum_pipeline_bind_texture(pipeline, self->skin);
    lum_binding tint = lum_pipeline_bind_buffer(pipeline, self->tint);
    lum_shading shading = lum_shading_begin(pipeline, self->program);
    lum_shading_set(shading, SKIN, LUM_TYPE_SAMPLER_2D, &skin, sizeof skin);
    lum_shading_set(shading, TINT, LUM_TYPE_UNIFORM_BLOCK, &tint, sizeof tint);
    lum_shading_set_named(shading, "blue", LUM_TYPE_FLOAT, &blue, sizeof blue);
    draw_quad(self, shading);
}

lum_result scene_draw(const scene *self, lum_framebuffer target) {
    lum_pipeline pipeline = lum_pipeline_begin(self->context, target, NULL);
    scene_paint(self, pipeline);
    return lum_pipeline_end(pipeline);
}

lum_result scene_draw_as_before(const scene *self) {
    lum_pipeline pipeline = lum_pipeline_begin(self->context, self->target, NULL);
    draw_quad(self, lum_shading_begin(pipeline, self->program));
    return lum_pipeline_end(pipeline);
}

void require_color(const picture *pixels, color expected) {
    for (size_t i = 0; i < PIXELS; i++) {
        const uint8_t *pixel = pixels->bytes + 4 * i;
        REQUIRE(pixel[0] == expected.red && pixel[1] == expected.green && pixel[2] == expected.blue,
                "expected %d %d %d in pixel %zu, got %d %d %d", expected.red, expected.green,
                expected.blue, i, pixel[0], pixel[1], pixel[2]);
    }
}

lum_result expect_color(lum_framebuffer target, color expected) {
    picture pixels;
    TRY(lum_framebuffer_read(target, LUM_OUT(pixels.bytes)));
    require_color(&pixels, expected);
    return LUM_OK;
}

lum_result scene_check(scene *self) {
    TRY(scene_draw_as_before(self));
    TRY(expect_color(self->target, self->color));
    TRY(lum_pipeline_end(lum_pipeline_begin(self->context, self->target, NULL)));
    TRY(lum_commands_submit(self->commands, NULL));
    return expect_color(self->target, self->color);
}
