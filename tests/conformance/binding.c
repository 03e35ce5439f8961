/* Giving textures to samplers. */
#include "harness/expect.h"

static lum_program make_viewer(void) {
    static const lum_uniform_desc image = {"image", LUM_TYPE_SAMPLER_2D};
    return PROGRAM(.label = "viewer", STAGES(cover_stage, image_stage),
                   .uniforms = &(lum_uniform_interface){"Viewer", &image, 1});
}

static void give(gates open, lum_binding binding) {
    lum_shading_set(open.shading, 0, LUM_TYPE_SAMPLER_2D, &binding, sizeof binding);
}

TEST_EACH(of_two_samplers_the_second_alone_may_be_used, DRAWING, 0, 2) {
    gates open = open_pixel(shared_program(cover_stage,
                                           "uniform sampler2D first, second; out vec4 result;\n"
                                           "void main() { result = texture(second, vec2(0)); }"));
    set_texture(open, "second", LUM_TYPE_SAMPLER_2D, make_image("G"));
    if (item) {
        set_texture(open, "first", LUM_TYPE_SAMPLER_2D, make_image("R"));
    }
    OK(draw_pixel(open));
    EXPECT_PICTURE(open.target, "G");
}

TEST(sixteen_textures_are_sampled_at_once_from_an_array, DRAWING) {
    enum { COUNT = 16 };
    const char *sum = "0.0";
    for (int i = 0; i < COUNT; i++) {
        sum = text("%s + %d.0 * texture(digits[%d], vec2(0)).r", sum, 1 << i, i);
    }
    lum_texture digits[] = {make_image("."), make_image("R")};
    gates open = open_pixel(
        shared_program(cover_stage, text("uniform sampler2D digits[16]; out vec4 result;\n"
                                         "void main() { result = vec4(%s, 0, 0, 1); }",
                                         sum)));
    lum_binding bindings[COUNT];
    for (int i = 0; i < COUNT; i++) {
        bindings[i] = lum_pipeline_bind_texture(open.pipeline, digits[0xb0d1 >> i & 1]);
    }
    set_data(open.shading, "digits", LUM_TYPE_SAMPLER_2D, LUM_DATA(bindings));
    cover(open);
    EXPECT_PIXEL(open.target, 0, 0, 0.1, 0xb0d1, 0, 0, 1);
    set_texture(open, "digits[1]", LUM_TYPE_SAMPLER_2D, digits[1]);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0.1, 0xb0d3, 0, 0, 1);
}

TEST(programs_keep_their_own_textures_in_one_pipeline, DRAWING) {
    lum_program programs[] = {make_viewer(), make_viewer()};
    lum_texture images[] = {make_image("R"), make_image("G")};
    gates open = open_gates(make_canvas(4, 1), NULL, programs[0], NULL);
    for (int x = 0; x < 4; x++) {
        change_program(&open, programs[x % 2]);
        change_state(&open, STATE(.scissor = {x, 0, 1, 1}));
        if (x < 2) {
            give(open, lum_pipeline_bind_texture(open.pipeline, images[x]));
        }
        cover(open);
    }
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, "RGRG");
}

TEST(a_sampler_needs_a_texture_and_keeps_it_while_that_lives, DRAWING) {
    lum_program program = make_viewer();
    lum_texture image = make_image("G");
    REFUSED(draw_pixel(open_pixel(program)), STATE, "viewer|image|not been set");
    gates open = open_pixel(program);
    give(open, lum_pipeline_bind_texture(open.pipeline, image));
    OK(close_gates(open));
    open = open_pixel(program);
    OK(draw_pixel(open));
    EXPECT_PICTURE(open.target, "G");
    OK(lum_texture_destroy(image));
    make_image("R");
    REFUSED(draw_pixel(open_pixel(program)), STATE, "image|destroyed");
}

TEST(only_a_binding_of_this_pipeline_and_kind_is_taken, DRAWING) {
    lum_program program = make_viewer();
    lum_buffer buffer = BUFFER(.count = 16);
    gates open = open_pixel(program);
    lum_binding old = lum_pipeline_bind_texture(open.pipeline, make_image("G"));
    give(open, (lum_binding){0});
    REFUSED(close_gates(open), STATE, "image|no binding");
    open = open_pixel(program);
    give(open, old);
    REFUSED(close_gates(open), STATE, "another");
    open = open_pixel(program);
    give(open, lum_pipeline_bind_buffer(open.pipeline, buffer));
    REFUSED(close_gates(open), TYPE, "texture|buffer");
}

TEST(a_texture_of_another_dimension_or_class_is_refused, DRAWING) {
    const lum_texture textures[] = {
        TEXTURE(.label = "odd", .dimension = LUM_DIM_CUBE, .size = {1}),
        TEXTURE(.label = "odd", .format = LUM_FORMAT_R8UI, .size = {1, 1}),
        TEXTURE(.label = "odd", .format = LUM_FORMAT_DEPTH32F, .size = {1, 1},
                .sampler = {.compare = LUM_COMPARE_LESS}),
    };
    static const char *const words[] = {"odd|sampler2D|samplerCube", "usampler2D", "compares"};
    lum_program program = make_viewer();
    for (size_t i = 0; i < LUM_COUNT(textures); i++) {
        gates open = open_pixel(program);
        give(open, lum_pipeline_bind_texture(open.pipeline, textures[i]));
        REFUSED(close_gates(open), TYPE, words[i]);
    }
}

TEST(the_target_being_drawn_to_cannot_be_sampled, DRAWING) {
    lum_program program = make_viewer();
    lum_framebuffer target = make_deep_canvas(1, 1);
    lum_framebuffer twin = FRAMEBUFFER(.color = {{.texture = color_of(target)}});
    gates open = open_gates(target, NULL, program, NULL);
    lum_pipeline_bind_texture(open.pipeline, lum_framebuffer_depth(target));
    REFUSED(close_gates(open), STATE, "depth of canvas|being drawn to");
    open = open_gates(twin, NULL, program, NULL);
    lum_pipeline_bind_texture(open.pipeline, color_of(target));
    REFUSED(close_gates(open), STATE, "being drawn to");

    /* Nor through a value that the program kept. */
    open = open_pixel(program);
    give(open, lum_pipeline_bind_texture(open.pipeline, color_of(target)));
    OK(draw_pixel(open));
    REFUSED(draw_tess(target, program, make_quad()), STATE, "image|being drawn to");
}

TEST(more_samplers_than_the_limit_are_refused, DRAWING) {
    uint32_t count = limits()->textures + 1;
    const char *fragment = text("uniform sampler2D many[%u]; out vec4 result;\n"
                                "void main() { result = texture(many[%u], vec2(0)); }",
                                count, count - 1);
    NO_HANDLE(TRY_PROGRAM(STAGES(cover_stage, fragment)), LIMIT, "");
}
