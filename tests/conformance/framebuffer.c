/* Framebuffers: slots, layers, shared textures and resizing. */
#include "harness/expect.h"

static lum_framebuffer make_pair(void) {
    return FRAMEBUFFER(.label = "pair", .size = {1, 1}, .semantics = &two_slots,
                       .color = {{LUM_FORMAT_RGB8}, {LUM_FORMAT_RGBA16}});
}

TEST(outputs_find_their_slots_by_name, DRAWING) {
    lum_framebuffer target = make_pair();
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, make_two_slot_program(), NULL);
    SET_FLOATS(open, "first_color", VEC4, 1, 0, 0, 1);
    SET_FLOATS(open, "second_color", VEC4, 0, 1, 0, 1);
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "R");
    EXPECT_TEXELS(lum_framebuffer_color(target, "second"), NULL, "G");
}

TEST(locations_in_the_shader_do_not_beat_names, DRAWING) {
    lum_framebuffer target = make_pair();
    lum_program program =
        PROGRAM(.outputs = &two_slots,
                STAGES(cover_stage, "layout(location = 0) out vec4 second;\n"
                                    "layout(location = 1) out vec4 first;\n"
                                    "void main() { first = vec4(1); second = vec4(0, 0, 1, 1); }"));
    OK(draw_tess(target, program, make_quad()));
    EXPECT_PICTURE(target, "W");
    EXPECT_TEXELS(lum_framebuffer_color(target, "second"), NULL, "B");
}

TEST(a_slot_that_the_shader_does_not_write_is_left_alone, DRAWING) {
    lum_framebuffer target = make_pair();
    lum_program program =
        PROGRAM(.outputs = &two_slots,
                STAGES(cover_stage, "out vec4 second; void main() { second = vec4(1); }"));
    lum_tess quad = make_quad();
    gates open = open_gates(target, PIPELINE(.clear_color = BLUE), program, NULL);
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "B");
    EXPECT_TEXELS(lum_framebuffer_color(target, "second"), NULL, "W");
}

TEST(slots_of_every_scalar_are_cleared_and_drawn_together, DRAWING) {
    static const lum_color_slot slots[] = {
        {"id", LUM_TYPE_UINT}, {"light", LUM_TYPE_VEC2}, {"step", LUM_TYPE_IVEC2}};
    lum_color_semantics semantics = {"Mixed", slots, 3};
    lum_framebuffer target =
        FRAMEBUFFER(.size = {2, 1}, .semantics = &semantics,
                    .sampler = {.mag_filter = LUM_FILTER_LINEAR},
                    .color = {{LUM_FORMAT_R32UI}, {LUM_FORMAT_RG32F}, {LUM_FORMAT_RG16I}});
    lum_program program =
        PROGRAM(.outputs = &semantics,
                STAGES(cover_stage,
                       "out ivec2 step; out uint id; out vec2 light;\n"
                       "void main() { id = ~0u; light = vec2(0.5, 8); step = ivec2(-7, 9); }"));
    lum_tess quad = make_quad();
    gates open = open_gates(target, PIPELINE(.clear_color = {2.5F, -3}), program,
                            STATE(.scissor = {1, 0, 1, 1}));
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_BYTES(lum_framebuffer_color(target, "id"), NULL, ARRAY(uint32_t, 2, UINT32_MAX));
    EXPECT_BYTES(lum_framebuffer_color(target, "light"), NULL, ARRAY(float, 2.5F, -3, 0.5F, 8));
    EXPECT_BYTES(lum_framebuffer_color(target, "step"), NULL, ARRAY(int16_t, 2, -3, -7, 9));
}

TEST(as_many_slots_as_the_limit_are_drawn_at_once, DRAWING) {
    uint32_t count = limits()->color_slots;
    ck_assert_uint_ge(count, 4);
    lum_color_slot slots[LUM_MAX_COLOR_SLOTS];
    lum_color_semantics semantics = {"Many", slots, count};
    lum_framebuffer_desc desc = {.size = {1, 1}, .semantics = &semantics};
    const char *body = "";
    for (uint32_t i = 0; i < LUM_MAX_COLOR_SLOTS; i++) {
        slots[i] = (lum_color_slot){text("many[%u]", i), LUM_TYPE_FLOAT};
        desc.color[i].format = i < count ? LUM_FORMAT_R8 : LUM_FORMAT_NONE;
        body = i < count ? text("%s many[%u] = %u.0 / 255.0;", body, i, 10 + i) : body;
    }
    lum_framebuffer target = own_framebuffer(lum_framebuffer_create(context, &desc));
    const char *fragment = text("out float many[%u]; void main() { %s }", count, body);
    OK(draw_tess(target, PROGRAM(.outputs = &semantics, STAGES(cover_stage, fragment)),
                 make_quad()));
    for (uint32_t i = 0; i < count; i++) {
        EXPECT_BYTES(lum_framebuffer_color(target, slots[i].name), NULL,
                     ARRAY(uint8_t, (uint8_t)(10 + i)));
    }
    if (count < LUM_MAX_COLOR_SLOTS) {
        desc.color[semantics.count++].format = LUM_FORMAT_R8;
        NO_HANDLE(lum_framebuffer_create(context, &desc), LIMIT, "colour slots");
    }
}

TEST(a_depth_only_framebuffer_makes_a_shadow_map, DRAWING) {
    lum_framebuffer map = FRAMEBUFFER(.size = {2, 1}, .depth = {LUM_FORMAT_DEPTH32F},
                                      .sampler = {NEAREST, .compare = LUM_COMPARE_LESS});
    lum_tess quad = make_quad();
    gates open = open_gates(map, NULL, shared_program(cover_stage, "void main() {}"),
                            STATE(.scissor = {0, 0, 1, 1}));
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    lum_texture depth = lum_framebuffer_depth(map);
    EXPECT_BYTES(depth, NULL, ARRAY(float, 0.5F, 1));
    EXPECT_PICTURE(
        sample(depth, LUM_TYPE_SAMPLER_2D_SHADOW, "texture(image, vec3(uv, 0.75))", 2, 1), "0W");
    NO_HANDLE(lum_framebuffer_color(map, NULL), NOT_FOUND, "no colour slot");
    REFUSED(paint(map, NULL, (stroke){RED}), TYPE, "no colour");
}

/* With and without depth. */
static lum_framebuffer make_stack(int item) {
    lum_dimension dimension = (lum_dimension)(item % LUM_DIM_COUNT);
    lum_format depth = item < LUM_DIM_COUNT ? LUM_FORMAT_NONE : LUM_FORMAT_DEPTH32F_STENCIL8;
    return FRAMEBUFFER(.label = "stack", .dimension = dimension,
                       .size = size_in(dimension, 1, 1, 6), .color = {{LUM_FORMAT_RGBA8}},
                       .depth = {depth});
}

static uint32_t layers_of(lum_framebuffer framebuffer) {
    lum_size size = lum_framebuffer_size(framebuffer);
    return size.depth * size.layers;
}

TEST_EACH(all_layers_are_cleared_together_or_one_alone, FRAMEBUFFERS, 0, 2 * LUM_DIM_COUNT) {
    lum_framebuffer stack = make_stack(item);
    uint32_t layers = layers_of(stack);
    OK(clear_target(stack, PIPELINE(.clear_color = RED)));
    EXPECT_PICTURE(stack, layers > 1 ? "RRRRRR" : "R");
    lum_framebuffer one = own_framebuffer(lum_framebuffer_create_layer(stack, layers / 2, 0));
    ck_assert_uint_eq(layers_of(one), 1);
    OK(clear_target(one, PIPELINE(.clear_color = GREEN, .clear_depth = 0.5F)));
    EXPECT_PICTURE(stack, layers > 1 ? "RRRGRR" : "G");
    uint8_t pixel[4];
    OK(lum_framebuffer_read(one, LUM_OUT(pixel)));
    EXPECT_SAME(LUM_DATA(pixel), texels_of("G"));
    NO_HANDLE(lum_framebuffer_create_layer(stack, layers, 0), RANGE, "stack|layer");
    NO_HANDLE(lum_framebuffer_create_layer(stack, 0, 1), RANGE, "stack|level");
}

TEST_EACH(each_layer_is_drawn_to_with_its_own_depth, DRAWING, LUM_DIM_COUNT, 2 * LUM_DIM_COUNT) {
    lum_framebuffer stack = make_stack(item);
    uint32_t layers = layers_of(stack);
    OK(clear_target(stack, NULL));
    for (uint32_t layer = 0; layer < layers; layer += 2) {
        lum_framebuffer one = own_framebuffer(lum_framebuffer_create_layer(stack, layer, 0));
        PAINT(one, NULL, GREEN, .depth = 0.25F + 0.0625F * (float)layer);
        PAINT(one, NULL, RED, .depth = 0.75F);
    }
    EXPECT_PICTURE(stack, layers > 1 ? "G.G.G." : "G");
}

TEST_EACH(a_geometry_stage_picks_the_layer, DRAWING | GEOMETRY, 0, 2 * LUM_DIM_COUNT) {
    lum_framebuffer stack = make_stack(item);
    lum_program program =
        PROGRAM(.label = "picker", STAGES("void main() {}", green_stage),
                .sources.geometry = {"layout(points) in; layout(points, max_vertices = 2) out;\n"
                                     "void main() {\n"
                                     "    for (int layer = 1; layer < 6; layer += 3) {\n"
                                     "        gl_Layer = layer;\n"
                                     "        gl_Position = vec4(0, 0, 0, 1);\n"
                                     "        EmitVertex();\n"
                                     "    }\n"
                                     "}"});
    lum_tess point = TESS(.vertex_count = 1);
    if (layers_of(stack) > 1) {
        OK(draw_tess(stack, program, point));
        EXPECT_PICTURE(stack, ".G..G.");
    } else {
        REFUSED(draw_tess(stack, program, point), TYPE, "picker|gl_Layer|stack");
    }
}

TEST(levels_are_drawn_to_one_by_one_or_generated_on_demand, DRAWING) {
    lum_framebuffer target = FRAMEBUFFER(.size = {4, 2}, .mipmaps = 1, .color = {{LUM_FORMAT_RGB8}},
                                         .depth = {LUM_FORMAT_DEPTH32F});
    lum_framebuffer small = own_framebuffer(lum_framebuffer_create_layer(target, 0, 1));
    ck_assert_uint_eq(lum_framebuffer_size(small).width, 2);
    OK(clear_target(small, PIPELINE(.clear_color = BLUE)));
    PAINT(small, NULL, WHITE, {1, 0, 1, 1});
    OK(clear_target(target, PIPELINE(.clear_color = RED)));
    PAINT(target, NULL, GREEN, {0, 0, 2, 2});
    EXPECT_TEXELS(color_of(target), REGION(.level = 1), "BW");
    OK(lum_texture_generate_mipmaps(color_of(target)));
    EXPECT_TEXELS(color_of(target), REGION(.level = 1), "GR");
}

TEST(a_slot_goes_with_its_framebuffer_unless_it_is_kept, FRAMEBUFFERS) {
    lum_framebuffer target = make_pair();
    lum_texture first = lum_framebuffer_color(target, "first");
    lum_texture second = lum_framebuffer_color(target, "second");
    OK(clear_target(target, PIPELINE(.clear_color = GREEN)));
    REFUSED(lum_texture_destroy(first), STATE, "first of pair");
    OK(lum_texture_keep(second));
    own_texture(second);
    REFUSED(lum_texture_keep(second), STATE, "already");
    OK(lum_framebuffer_destroy(target));
    ck_assert(!lum_is_alive(first.id));
    EXPECT_TEXELS(second, NULL, "G");
    OK(lum_texture_resize(second, (lum_size){2, 1}, 0, (lum_data){0}));
}

TEST(a_framebuffer_over_a_texture_keeps_its_texels_and_keeps_it_alive, FRAMEBUFFERS) {
    lum_texture image = make_image("RG");
    lum_framebuffer target = FRAMEBUFFER(.color = {{.texture = image}});
    ck_assert_uint_eq(color_of(target).id, image.id);
    OK(clear_target(target, PIPELINE(.clear_color = BLUE, .clear_scissor = {0, 0, 1, 1})));
    EXPECT_TEXELS(image, NULL, "BG");
    REFUSED(lum_texture_resize(image, (lum_size){1, 1}, 0, (lum_data){0}), STATE, "framebuffer");
    REFUSED(lum_framebuffer_resize(target, (lum_size){1, 1}), STATE, "image");
    OK(lum_texture_destroy(image));
    OK(clear_target(target, PIPELINE(.clear_color = WHITE, .clear_scissor = {1, 0, 1, 1})));
    uint8_t pixels[8];
    OK(lum_framebuffer_read(target, LUM_OUT(pixels)));
    EXPECT_SAME(LUM_DATA(pixels), texels_of("BW"));
    NO_HANDLE(color_of(target), HANDLE, "image");
}

TEST(two_framebuffers_share_a_depth_slot, DRAWING) {
    lum_framebuffer first = make_deep_canvas(2, 1);
    lum_framebuffer second = FRAMEBUFFER(.color = {{LUM_FORMAT_RGBA8}},
                                         .depth = {.texture = lum_framebuffer_depth(first)});
    OK(clear_target(first, NULL));
    PAINT(first, NULL, RED, {0, 0, 1, 1}, 0.25F);
    PAINT(second, NULL, GREEN, .depth = 0.5F);
    PAINT(first, NULL, BLUE, .depth = 0.75F);
    EXPECT_PICTURE(first, "R.");
    EXPECT_PICTURE(second, "0G");
    REFUSED(lum_framebuffer_resize(first, (lum_size){1, 1}), STATE, "depth of canvas");
}

TEST(resizing_keeps_the_handles_and_zeroes_the_slots, FRAMEBUFFERS) {
    lum_framebuffer target =
        FRAMEBUFFER(.size = {2, 1}, .mipmaps = LUM_ALL, .color = {{LUM_FORMAT_RGBA8}},
                    .depth = {LUM_FORMAT_DEPTH32F});
    lum_texture slot = color_of(target);
    OK(clear_target(target, PIPELINE(.clear_color = RED)));
    REFUSED(lum_framebuffer_resize(target, (lum_size){limits()->framebuffer_size + 1, 1}), LIMIT,
            "");
    REFUSED(lum_framebuffer_resize(target, (lum_size){2, 2, 2}), TYPE, "depth");
    EXPECT_TEXELS(slot, NULL, "RR");
    OK(lum_framebuffer_resize(target, (lum_size){4, 2}));
    ck_assert_uint_eq(lum_texture_mipmaps(slot), 2);
    EXPECT_TEXELS(slot, NULL, "0000 0000");
    lum_pipeline pipeline = lum_pipeline_begin(context, target, PIPELINE(.clear_color = GREEN));
    REFUSED(lum_framebuffer_resize(target, (lum_size){1, 1}), STATE, "open pipeline");
    OK(lum_pipeline_end(pipeline));
    EXPECT_TEXELS(slot, NULL, "GGGG GGGG");
    EXPECT_DEPTH_STENCIL(target, 3, 1, 1, 0);
}

TEST_EACH(resizing_keeps_the_mipmaps_that_were_asked_for, FRAMEBUFFERS, 0, 4) {
    static const uint32_t asked[] = {0, 2, 3, LUM_ALL}; /* 3 is all that the first size has */
    static const struct {
        uint32_t side, most;
    } sizes[] = {{1, 0}, {32, 5}, {4, 2}, {64, 6}, {2, 1}, {8, 3}};
    lum_framebuffer target =
        FRAMEBUFFER(.size = {8, 8}, .mipmaps = asked[item], .color = {{LUM_FORMAT_RGBA8}},
                    .depth = {LUM_FORMAT_DEPTH32F});
    for (size_t i = 0; i < LUM_COUNT(sizes); i++) {
        uint32_t wanted = asked[item] < sizes[i].most ? asked[item] : sizes[i].most;
        OK(lum_framebuffer_resize(target, (lum_size){sizes[i].side, sizes[i].side}));
        ck_assert_uint_eq(lum_texture_mipmaps(color_of(target)), wanted);
        ck_assert_uint_eq(lum_texture_mipmaps(lum_framebuffer_depth(target)), wanted);
        EXPECT_TEXELS(color_of(target), REGION(.size = {1, 1}, .level = wanted), "0");
    }
}

TEST_EACH(resizing_keeps_the_dimension_and_its_mipmaps, FRAMEBUFFERS, 0, LUM_DIM_COUNT) {
    lum_dimension dimension = (lum_dimension)item;
    if (has_format(LUM_FORMAT_RGBA8, dimension, LUM_SUPPORT_RENDER)) {
        lum_framebuffer target =
            FRAMEBUFFER(.dimension = dimension, .size = size_in(dimension, 1, 1, 1),
                        .mipmaps = LUM_ALL, .color = {{LUM_FORMAT_RGBA8}});
        OK(lum_framebuffer_resize(target,
                                  size_in(dimension, 4, 4, dimension == LUM_DIM_CUBE ? 6 : 8)));
        ck_assert_uint_eq(lum_texture_mipmaps(color_of(target)), dimension == LUM_DIM_3D ? 3 : 2);
        lum_framebuffer last = own_framebuffer(lum_framebuffer_create_layer(target, 0, 2));
        OK(clear_target(last, PIPELINE(.clear_color = RED)));
        lum_region region = layer_region(dimension, 0, 2);
        EXPECT_TEXELS(color_of(target), &region, "R");
    }
}

TEST(a_format_in_the_wrong_kind_of_slot_is_refused, FRAMEBUFFERS) {
    NO_HANDLE(TRY_FRAMEBUFFER(.label = "odd", .size = {1, 1}, .color = {{LUM_FORMAT_DEPTH32F}}),
              TYPE, "odd|colour|depth32f");
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .depth = {LUM_FORMAT_R32F}), TYPE, "depth|r32f");
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .semantics = &two_slots,
                              .color = {{LUM_FORMAT_RGBA8}, {LUM_FORMAT_RGBA8UI}}),
              TYPE, "second|vec4|rgba8ui");
}

TEST(a_descriptor_that_makes_no_framebuffer_is_refused, FRAMEBUFFERS) {
    lum_slot_desc plain = {LUM_FORMAT_RGBA8};
    lum_slot_desc image = {.texture = make_image("RG")};
    NO_HANDLE(lum_framebuffer_create(context, NULL), ARGUMENT, "width");
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .color = {plain, plain}), ARGUMENT, "color[1]");
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .semantics = &two_slots, .color = {plain}), ARGUMENT,
              "second");
    NO_HANDLE(TRY_FRAMEBUFFER(.semantics = &two_slots, .color = {image, image}), ARGUMENT,
              "two slots");
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {3, 1}, .color = {image}), RANGE, "3x1|2x1");
    NO_HANDLE(TRY_FRAMEBUFFER(.color = {{LUM_FORMAT_R8, image.texture}}), TYPE, "r8|rgba8");
    NO_HANDLE(TRY_FRAMEBUFFER(.color = {{.texture = {context.id}}}), HANDLE, "texture");
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .color = {{LUM_FORMAT_COUNT}}), ARGUMENT, "format");
}

TEST(color_semantics_that_make_no_sense_are_refused, FRAMEBUFFERS) {
    static const lum_color_slot pairs[][2] = {
        {{"a", LUM_TYPE_VEC4}, {"a", LUM_TYPE_VEC4}},
        {{"a", LUM_TYPE_VEC4}, {NULL, LUM_TYPE_VEC4}},
        {{"a", LUM_TYPE_VEC4}, {"b", LUM_TYPE_MAT2}},
        {{"a", LUM_TYPE_VEC4}, {"b", LUM_TYPE_BOOL}},
    };
    for (size_t i = 0; i < LUM_COUNT(pairs); i++) {
        NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .color = {{LUM_FORMAT_R8}, {LUM_FORMAT_R8}},
                                  .semantics = &(lum_color_semantics){"Odd", pairs[i], 2}),
                  ARGUMENT, "slot");
    }
}

TEST(a_slot_that_is_not_there_is_not_found, FRAMEBUFFERS) {
    lum_framebuffer target = make_pair();
    NO_HANDLE(lum_framebuffer_color(target, "third"), NOT_FOUND, "pair|third");
    NO_HANDLE(lum_framebuffer_depth(target), NOT_FOUND, "pair|depth");
    uint8_t two[2];
    REFUSED(lum_framebuffer_read(target, LUM_OUT(two)), RANGE, "3|2");
}
