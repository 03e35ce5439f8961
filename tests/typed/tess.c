#include "scene.h"

LUM_VERTEX(Shift, Attributes, shift);
LUM_VERTEX(Placement, Attributes, model);
LUM_TESS(Bytes, Vertex, u8, none, interleaved);
LUM_TESS(Shorts, Vertex, u16, none, interleaved);
LUM_TESS(Longs, Vertex, u32, none, interleaved);
LUM_TESS(Crowd, Vertex, none, Shift, interleaved);
LUM_TESS(Placed, Vertex, none, Placement, interleaved);
LUM_TESS(Split, Vertex, none, Shift, deinterleaved);

static Colored moved_by(const char *declaration, const char *position) {
    const lum_define defines[] = {{"DECLARATION", declaration}, {"POSITION", position}};
    return lum_new_program(
        Colored, context, .defines = defines, .define_count = 2,
        .vertex.text = "in vec2 position; in vec3 color; DECLARATION; out vec3 tint;\n"
                       "void main() { gl_Position = POSITION; tint = color; }",
        .fragment.text = "in vec3 tint; out vec4 frag; void main() { frag = vec4(tint, 1); }");
}

static Colored shifted(void) {
    return moved_by("in float shift", "vec4(position.x + shift / 2, 0, 0, 1)");
}

static Mesh three_points(void) {
    const Vertex vertices[] = {point(0, RED), point(1, GREEN), point(3, BLUE)};
    return lum_new_tess(Mesh, context, LUM_VERTICES(vertices));
}

START_TEST(floats_that_follow_three_bytes_are_found) {
    ck_assert_uint_eq(offsetof(Vertex, position), 4);
    DRAW(canvas, colored, three_points());
    EXPECT_ROW(RED, GREEN, BLACK, BLUE);
}

START_TEST(indices_of_each_type_pick_vertices) {
    const Vertex all[] = {point(0, RED), point(1, GREEN), point(2, BLUE), point(3, WHITE)};
    const uint8_t bytes[] = {3, 0};
    const uint16_t shorts[] = {1, 2};
    const uint32_t longs[] = {2, 3};
    DRAW(canvas, colored, lum_new_tess(Bytes, context, LUM_VERTICES(all), LUM_INDICES(bytes)));
    EXPECT_ROW(RED, BLACK, BLACK, WHITE);
    DRAW(canvas, colored, lum_new_tess(Shorts, context, LUM_INDICES(shorts), LUM_VERTICES(all)));
    EXPECT_ROW(BLACK, GREEN, BLUE, BLACK);
    Longs tess = lum_new_tess(Longs, context, LUM_VERTICES(all), LUM_INDICES(longs, 1));
    DRAW(canvas, colored, tess);
    EXPECT_ROW(BLACK, BLACK, BLUE, BLACK);
    EXPECT_OK(lum_resize_indices(tess, 2));
    DRAW(canvas, colored, tess);
    EXPECT_ROW(RED, BLACK, BLUE, BLACK);
    EXPECT_OK(lum_replace(lum_indices_of(tess), longs));
    DRAW(canvas, colored, tess);
    EXPECT_ROW(BLACK, BLACK, BLUE, WHITE);
}

START_TEST(instances_can_be_added_and_rewritten) {
    const Vertex vertex = point(0, RED);
    const Shift shifts[] = {{1}, {3}};
    Colored program = shifted();
    Crowd crowd = lum_new_tess(Crowd, context, LUM_VERTICES(&vertex, 1), LUM_INSTANCES(shifts));
    DRAW(canvas, program, crowd);
    EXPECT_ROW(BLACK, RED, BLACK, RED);
    EXPECT_OK(lum_resize_instances(crowd, 3));
    EXPECT_OK(lum_put(lum_instances_of(crowd), 2, &(Shift){2}));
    DRAW(canvas, program, crowd);
    EXPECT_ROW(BLACK, RED, RED, RED);
}

START_TEST(an_instance_can_be_a_matrix) {
    const Vertex vertex = point(0, GREEN);
    const Placement one_right = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 0, 1}}};
    DRAW(canvas, moved_by("in mat4 model", "model * vec4(position, 0, 1)"),
         lum_new_tess(Placed, context, LUM_VERTICES(&vertex, 1), LUM_INSTANCES(&one_right, 1)));
    EXPECT_ROW(BLACK, BLACK, GREEN, BLACK);
}

START_TEST(deinterleaved_attributes_are_given_and_changed_singly) {
    const lum_vec2 positions[] = {{-0.75F, 0}, {-0.25F, 0}};
    const lum_unorm8x3 colors[] = {{255, 0, 0}, {0, 0, 255}};
    Colored program = shifted();
    Split split =
        lum_new_tess(Split, context, LUM_ATTRIBUTE(position, positions),
                     LUM_INSTANCE_ATTRIBUTE(shift, NULL, 1), LUM_ATTRIBUTE(color, colors));
    DRAW(canvas, program, split);
    EXPECT_ROW(RED, BLUE, BLACK, BLACK);
    LUM_MAP(slice, lum_attribute_of(split, color), LUM_ACCESS_READ_WRITE, LUM_RANGE(1, 1)) {
        ck_assert_uint_eq(slice.count, 1);
        slice.items[0][0] = slice.items[0][1] = slice.items[0][2];
    }
    EXPECT_OK(lum_put(lum_instance_attribute_of(split, shift), 0, &(float){2}));
    DRAW(canvas, program, split);
    EXPECT_ROW(BLACK, BLACK, RED, WHITE);
}

START_TEST(a_view_draws_a_part) {
    Mesh mesh = three_points();
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, colored) {
            LUM_RENDER(gate, shading) {
                lum_draw_view(gate, mesh, lum_view_slice(1, 1));
            }
        }
    }
    EXPECT_ROW(BLACK, GREEN, BLACK, BLACK);
}

START_TEST(reserved_vertices_are_written_read_and_copied) {
    Mesh source = three_points();
    Mesh mesh = lum_new_tess(Mesh, context, LUM_VERTICES(NULL, 1));
    EXPECT_OK(lum_resize_vertices(mesh, 2));
    ck_assert_uint_eq(lum_count(lum_vertices_of(mesh)), 2);
    Vertex last;
    EXPECT_OK(lum_get(lum_vertices_of(source), 2, &last));
    EXPECT_OK(lum_write(lum_vertices_of(mesh), 1, &last, 1));
    EXPECT_OK(lum_copy_elements(context, lum_vertices_of(mesh), 0, lum_vertices_of(source), 1, 1));
    DRAW(canvas, colored, mesh);
    EXPECT_ROW(BLACK, GREEN, BLACK, BLUE);
}

static void whiten_and_return(Mesh mesh) {
    LUM_MAP(slice, lum_vertices_of(mesh), LUM_ACCESS_READ_WRITE) {
        slice.items[1] = point(1, WHITE);
        return;
    }
}

START_TEST(a_mapping_ends_however_its_block_is_left) {
    Mesh mesh = three_points();
    lum_result result = LUM_BUSY;
    LUM_MAP(slice, lum_vertices_of(mesh), LUM_ACCESS_READ_WRITE, LUM_RESULT(&result)) {
        slice.items[0] = point(2, RED);
        break;
    }
    EXPECT_OK(result);
    whiten_and_return(mesh);
    DRAW(canvas, colored, mesh);
    EXPECT_ROW(BLACK, WHITE, RED, BLUE);
}

START_TEST(a_mapping_that_fails_skips_its_block) {
    lum_result result = LUM_OK;
    LUM_MAP(slice, lum_vertices_of(three_points()), LUM_ACCESS_READ, LUM_RANGE(2, 2),
            LUM_RESULT(&result)) {
        ck_abort();
    }
    ck_assert_int_eq(result, LUM_ERROR_RANGE);
    expect_error(LUM_ERROR_RANGE, "Mesh", "");
}

START_TEST(a_mappable_tess_is_read_while_the_device_reads_it) {
    const Vertex vertex = point(2, BLUE);
    Mesh mesh = lum_new_tess(Mesh, context, LUM_VERTICES(&vertex, 1), .mappable = true);
    DRAW(canvas, colored, mesh);
    int blue = 0;
    LUM_TRY_MAP(slice, lum_vertices_of(mesh), LUM_ACCESS_READ) {
        blue = slice.items[0].color[2];
    }
    ck_assert_int_eq(blue, 255);
}

TCase *tess_tests(void) {
    TCase *tests = scene_case("tess");
    tcase_add_test(tests, floats_that_follow_three_bytes_are_found);
    tcase_add_test(tests, indices_of_each_type_pick_vertices);
    tcase_add_test(tests, instances_can_be_added_and_rewritten);
    tcase_add_test(tests, an_instance_can_be_a_matrix);
    tcase_add_test(tests, deinterleaved_attributes_are_given_and_changed_singly);
    tcase_add_test(tests, a_view_draws_a_part);
    tcase_add_test(tests, reserved_vertices_are_written_read_and_copied);
    tcase_add_test(tests, a_mapping_ends_however_its_block_is_left);
    tcase_add_test(tests, a_mapping_that_fails_skips_its_block);
    tcase_add_test(tests, a_mappable_tess_is_read_while_the_device_reads_it);
    return tests;
}
