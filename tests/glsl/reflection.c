#include "compile.h"

static void assert_variable(const lum_shader_variable *variable, const char *name, lum_type type,
                            uint32_t location, bool used) {
    ck_assert_str_eq(variable->name, name);
    ck_assert_int_eq(variable->type, type);
    ck_assert_uint_eq(variable->location, location);
    ck_assert_int_eq(variable->used, used);
}

static const char vertex[] = "in mat2 turn; layout(location = 1) in vec4 at; in float weights[2];\n"
                             "void main() { gl_Position = at * turn[0].x * weights[1]; }";
static const char fragment[] = "layout(location = 1) out vec3 glow; out ivec2 id;\n"
                               "void main() { glow = vec3(1); id = ivec2(1); }";

START_TEST(locations_follow_qualifiers_then_the_order_of_declaration) {
    const lum_reflection *found =
        compile((lum_shader_desc){.sources = {.vertex = {vertex}, .fragment = {fragment}}});
    ck_assert_uint_eq(found->input_count, 4);
    assert_variable(&found->inputs[0], "turn", LUM_TYPE_MAT2, 2, true);
    assert_variable(&found->inputs[1], "at", LUM_TYPE_VEC4, 1, true);
    assert_variable(&found->inputs[2], "weights[0]", LUM_TYPE_FLOAT, 4, false);
    assert_variable(&found->inputs[3], "weights[1]", LUM_TYPE_FLOAT, 0, true);
    assert_variable(&found->outputs[0], "glow", LUM_TYPE_VEC3, 1, true);
    assert_variable(&found->outputs[1], "id", LUM_TYPE_IVEC2, 0, true);
}
END_TEST

START_TEST(semantics_overrule_qualifiers) {
    const lum_attribute attributes[] = {
        {"turn", LUM_VERTEX_MAT2}, {"weights[1]", LUM_VERTEX_FLOAT}, {"at", LUM_VERTEX_VEC4}};
    const lum_color_slot slots[] = {{"glow", LUM_TYPE_VEC3}, {"id", LUM_TYPE_IVEC2}};
    const lum_reflection *found = compile((lum_shader_desc){
        .sources = {.vertex = {vertex}, .fragment = {fragment}},
        .inputs = &(lum_vertex_semantics){"inputs", attributes, 3},
        .outputs = &(lum_color_semantics){"outputs", slots, 2},
    });
    assert_variable(&found->inputs[0], "turn", LUM_TYPE_MAT2, 0, true);
    assert_variable(&found->inputs[1], "at", LUM_TYPE_VEC4, 3, true);
    assert_variable(&found->inputs[3], "weights[1]", LUM_TYPE_FLOAT, 2, true);
    assert_variable(&found->outputs[0], "glow", LUM_TYPE_VEC3, 0, true);
    assert_variable(&found->outputs[1], "id", LUM_TYPE_IVEC2, 1, true);
}
END_TEST

START_TEST(old_outputs_take_the_names_of_their_slots) {
    const lum_color_slot slots[] = {{"first", LUM_TYPE_VEC4}, {"second", LUM_TYPE_VEC4}};
    lum_shader_desc desc = {
        .sources.fragment.text = "void main() { gl_FragColor = vec4(1); }",
        .outputs = &(lum_color_semantics){"outputs", slots, 2},
    };
    const lum_reflection *found = compile(desc);
    assert_variable(&found->outputs[0], "first", LUM_TYPE_VEC4, 0, true);
    assert_variable(&found->outputs[1], "second", LUM_TYPE_VEC4, 1, true);
    desc.sources.fragment.text = "void main() { gl_FragData[1] = vec4(1); }";
    found = compile(desc);
    assert_variable(&found->outputs[0], "first", LUM_TYPE_VEC4, 0, false);
    assert_variable(&found->outputs[1], "second", LUM_TYPE_VEC4, 1, true);
}
END_TEST

START_TEST(unused_uniforms_are_listed_but_take_no_room) {
    const lum_reflection *found =
        compile_fragment("uniform mat4 unused; uniform float a = 2.0; uniform mat3 m[2];\n"
                         "uniform sampler2D idle; out vec4 color;\n"
                         "void main() { color.rgb = a * m[1][0]; }");
    ck_assert(!uniform_named(found, "unused")->used);
    ck_assert_uint_eq(resource_named(found, "idle")->stages, 0);
    const lum_shader_uniform *matrices = uniform_named(found, "m");
    ck_assert_uint_eq(matrices->count, 2);
    ck_assert_uint_eq(matrices->offset, 16);
    ck_assert_uint_eq(matrices->stride, 48);
    ck_assert_uint_eq(matrices->matrix_stride, 16);
    ck_assert_uint_eq(found->uniform_size, 16 + 2 * 48);
    ck_assert_float_eq(initial_float(found, "a"), 2);
}
END_TEST

static const char compute[] =
    "#version 430\n"
    "layout(local_size_x = 4, local_size_z = 2) in;\n"
    "struct Item { vec3 at; float mass; };\n"
    "layout(std430) buffer Items { uint count; Item items[]; };\n"
    "layout(std430) buffer Table { layout(row_major) mat2x3 m; };\n"
    "uniform Settings { float gain; }; uniform sampler2D maps[2], last;\n"
    "layout(r32f) uniform image2D image; shared vec4 kept[8];\n"
    "void main() { kept[0] = texture(maps[1], vec2(gain)) + texture(last, m[0].xy);\n"
    "    items[0].mass = imageLoad(image, ivec2(0)).x; }";

START_TEST(a_compute_stage_states_its_group_and_what_it_writes) {
    const lum_reflection *found = compile((lum_shader_desc){.sources.compute = {compute}});
    ck_assert_mem_eq(found->group_size, ((uint32_t[]){4, 1, 2}), sizeof found->group_size);
    ck_assert_uint_eq(found->shared_memory, 128);
    ck_assert(resource_named(found, "Items")->written);
    ck_assert(!resource_named(found, "Table")->written);
    ck_assert(!resource_named(found, "image")->written);
    ck_assert_int_eq(resource_named(found, "image")->format, LUM_FORMAT_R32F);
}
END_TEST

START_TEST(slots_count_up_in_each_class) {
    const lum_reflection *found = compile((lum_shader_desc){.sources.compute = {compute}});
    ck_assert_uint_eq(resource_named(found, "Table")->slot, 1);
    ck_assert_uint_eq(resource_named(found, "Settings")->slot, 1);
    ck_assert_uint_eq(resource_named(found, "last")->slot, 2);
    ck_assert_uint_eq(resource_named(found, "image")->slot, 0);
    ck_assert_uint_eq(resource_named(found, "image")->binding, 5);
}
END_TEST

START_TEST(blocks_have_their_layouts) {
    const lum_reflection *found = compile((lum_shader_desc){.sources.compute = {compute}});
    const lum_layout *block = resource_named(found, "Items")->layout;
    const lum_member *items = &block->members[1];
    ck_assert_uint_eq(block->size, 16);
    ck_assert_uint_eq(items->count, LUM_UNSIZED);
    ck_assert_uint_eq(items->offset, 16);
    ck_assert_uint_eq(items->stride, 16);
    ck_assert_str_eq(items->layout->members[1].name, "mass");
    ck_assert_uint_eq(items->layout->members[1].offset, 12);
    const lum_member *matrix = resource_named(found, "Table")->layout->members;
    ck_assert(matrix->row_major);
    ck_assert_uint_eq(matrix->matrix_stride, 8);
}
END_TEST

START_TEST(needs_and_warnings_have_their_lines) {
    const lum_reflection *found = compile_fragment("#version 400\n"
                                                   "#extension GL_VENDOR_unheard_of : enable\n"
                                                   "out int bits; void main() {\n"
                                                   "    bits = bitCount(int(gl_FragCoord.x)); }");
    ck_assert_str_eq(found->warnings,
                     "frag:2: warning: the extension GL_VENDOR_unheard_of is not supported\n");
    ck_assert_uint_eq(found->need_count, 1);
    ck_assert_uint_eq(found->needs[0].feature, LUM_FEATURE_GLSL_4);
    ck_assert_str_eq(found->needs[0].construct, "'bitCount'");
    ck_assert_str_eq(found->needs[0].file, "frag");
    ck_assert_uint_eq(found->needs[0].line, 4);
}
END_TEST

START_TEST(a_stage_between_two_is_checked_alone) {
    const lum_reflection *found = compile((lum_shader_desc){
        .sources.geometry.text = "layout(lines) in; layout(points, max_vertices = 1) out;\n"
                                 "in float a[]; void main() { gl_Layer = int(a[1]);\n"
                                 "gl_ClipDistance[2] = gl_in[0].gl_PointSize; EmitVertex(); }"});
    ck_assert_uint_eq(found->stages, 1U << LUM_STAGE_GEOMETRY);
    ck_assert_int_eq(found->primitive, LUM_PRIMITIVE_LINES);
    ck_assert_uint_eq(found->clip_distances, 3);
    ck_assert(found->writes_layer);
}
END_TEST

void add_reflection_tests(TCase *tests) {
    tcase_add_test(tests, locations_follow_qualifiers_then_the_order_of_declaration);
    tcase_add_test(tests, semantics_overrule_qualifiers);
    tcase_add_test(tests, old_outputs_take_the_names_of_their_slots);
    tcase_add_test(tests, unused_uniforms_are_listed_but_take_no_room);
    tcase_add_test(tests, a_compute_stage_states_its_group_and_what_it_writes);
    tcase_add_test(tests, slots_count_up_in_each_class);
    tcase_add_test(tests, blocks_have_their_layouts);
    tcase_add_test(tests, needs_and_warnings_have_their_lines);
    tcase_add_test(tests, a_stage_between_two_is_checked_alone);
}
