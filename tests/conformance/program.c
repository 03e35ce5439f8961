/* Programs: their interfaces, warnings, adapting and reloading. */
#include "harness/mesh.h"

#include <string.h>

static const char mixer_fragment[] =
    "uniform vec3 color; uniform float alpha; uniform int steps[4];\n"
    "out vec4 result;\n"
    "void main() { result = vec4(color, alpha); }";

static lum_program try_uniform(lum_uniform_desc uniform) {
    return TRY_PROGRAM(.label = "mixer", STAGES(cover_stage, mixer_fragment),
                       .uniforms = &(lum_uniform_interface){"Mix", &uniform, 1});
}

static lum_program make_mixer(void) {
    return own_program(try_uniform((lum_uniform_desc){"color", LUM_TYPE_VEC3}));
}

static void expect_words(const char *got, const char *wanted) {
    if (!strstr(got, wanted)) {
        fail_test("expected \"%s\" in \"%s\"", wanted, got);
    }
}

TEST(a_typo_is_reported_with_its_file_and_line, DRAWING) {
    NO_HANDLE(TRY_PROGRAM(.label = "broken", .sources.vertex = {cover_stage},
                          .sources.fragment = {"out vec4 result;\nvoid main() { result = glow; }",
                                               .path = "sky.frag"}),
              SHADER, "broken|sky.frag:2|glow");
    NO_HANDLE(TRY_PROGRAM(STAGES(cover_stage, "in vec3 uv; out vec4 result;\n"
                                              "void main() { result = uv.xyzz; }")),
              SHADER, "uv");
    NO_HANDLE(TRY_PROGRAM(.sources.vertex = {cover_stage},
                          .sources.fragment = {.path = "no such folder/sky.frag"}),
              FILE, "sky.frag");
    NO_HANDLE(TRY_PROGRAM(.sources.vertex = {cover_stage}), ARGUMENT, "fragment");
}

static bool include_color(void *user, const char *name, const char *from, lum_source *source) {
    (void)from;
    source->text = user;
    return strcmp(name, "color.glsl") == 0;
}

TEST(includes_and_defines_reach_the_picture, DRAWING) {
    char included[] = "const vec4 color = vec4(RED, 0, BLUE, 1);\n";
    lum_define defines[] = {{"RED"}, {"BLUE", "0.5"}};
    gates open = open_pixel(
        PROGRAM(STAGES(cover_stage,
                       "#include \"color.glsl\"\nout vec4 result; void main() { result = color; }"),
                .sources.defines = defines, .sources.define_count = 2,
                .sources.includer = include_color, .sources.includer_user = included));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 0, 0.5, 1);
}

static lum_program try_input(const char *declaration) {
    const char *vertex = text("in %s; void main() { gl_Position = vec4(%s[0]); }", declaration,
                              strchr(declaration, ' '));
    return TRY_PROGRAM(.inputs = &mesh_semantics, STAGES(vertex, green_stage));
}

TEST(an_input_that_does_not_fit_the_semantics_is_refused, DRAWING) {
    NO_HANDLE(try_input("vec3 normal"), NOT_FOUND, "normal|Mesh");
    NO_HANDLE(try_input("ivec2 position"), TYPE, "position|ivec2|vec2|Mesh");
}

static lum_program try_output(const lum_color_semantics *outputs, const char *type,
                              const char *name) {
    const char *fragment = text("out vec4 first; out %s %s;\n"
                                "void main() { first = vec4(1); %s = %s(1); }",
                                type, name, name, type);
    return TRY_PROGRAM(.outputs = outputs, STAGES(cover_stage, fragment));
}

TEST(an_output_that_fits_no_slot_is_refused, DRAWING) {
    NO_HANDLE(try_output(&two_slots, "vec4", "third"), NOT_FOUND, "third|Pair");
    NO_HANDLE(try_output(&two_slots, "uvec4", "second"), TYPE, "second|uvec4|vec4|Pair");
    NO_HANDLE(try_output(&two_slots, "vec2", "second"), TYPE, "second|vec2|vec4");
    NO_HANDLE(try_output(NULL, "vec4", "second"), NOT_FOUND, "second|semantics");
}

TEST(a_framebuffer_of_other_semantics_is_refused, DRAWING) {
    lum_framebuffer pair = FRAMEBUFFER(.label = "pair", .size = {1, 1}, .semantics = &two_slots,
                                       .color = {{LUM_FORMAT_R8}, {LUM_FORMAT_R8}});
    REFUSED(paint(pair, NULL, (stroke){RED}), TYPE, "pair|Pair");
    REFUSED(draw_pixel(open_pixel(make_two_slot_program())), TYPE, "twin|Pair|canvas");
    REFUSED(paint(make_target(LUM_FORMAT_R8UI, 1, 1), NULL, (stroke){RED}), TYPE, "float|r8ui");
}

TEST(a_uniform_that_does_not_fit_the_shader_is_refused, DRAWING) {
    static const struct {
        lum_uniform_desc uniform;
        lum_result code;
        const char *words;
    } mistakes[] = {
        {{"colour", LUM_TYPE_VEC3}, LUM_ERROR_NOT_FOUND, "mixer|Mix|colour"},
        {{"color", LUM_TYPE_VEC4}, LUM_ERROR_TYPE, "color|vec3|vec4"},
        {{"color", LUM_TYPE_VEC4, .optional = true}, LUM_ERROR_TYPE, "color|vec3|vec4"},
        {{"steps", LUM_TYPE_INT, 3}, LUM_ERROR_TYPE, "steps|4|3"},
        {{"steps[4]", LUM_TYPE_INT}, LUM_ERROR_RANGE, "steps[4]"},
        {{"alpha[0]", LUM_TYPE_FLOAT}, LUM_ERROR_NOT_FOUND, "alpha[0]"},
        {{NULL, LUM_TYPE_INT}, LUM_ERROR_ARGUMENT, "name"},
    };
    lum_program program = make_mixer();
    ck_assert(lum_program_has_uniform(program, &(lum_uniform_desc){"steps", LUM_TYPE_INT, 4}));
    for (size_t i = 0; i < LUM_COUNT(mistakes); i++) {
        subject("mistake %d", (int)i);
        expect_nothing(try_uniform(mistakes[i].uniform).id, mistakes[i].code, mistakes[i].words);
        ck_assert(!lum_program_has_uniform(program, &mistakes[i].uniform));
    }
}

TEST(warnings_name_what_is_not_used_from_the_first_build_on, DRAWING) {
    lum_uniform_desc fog = {"fog", LUM_TYPE_FLOAT, .optional = true};
    lum_program program =
        PROGRAM(.inputs = &mesh_semantics, .outputs = &two_slots,
                .uniforms = &(lum_uniform_interface){"Weather", &fog, 1},
                STAGES("in vec2 position; in vec3 color; void main() { gl_Position = color.xyzz; }",
                       "out vec4 first; void main() { first = vec4(1); }"));
    const char *warnings = lum_program_warnings(program);
    expect_words(warnings, "attribute position");
    expect_words(warnings, "attribute shift");
    expect_words(warnings, "slot second");
    expect_words(warnings, "uniform fog");
    ck_assert(!strstr(warnings, "color") && !strstr(warnings, "first"));
    ck_assert_str_eq(lum_program_warnings(make_mixer()), "");
}

TEST(the_reflection_lists_what_the_shader_declares, DRAWING) {
    const lum_reflection *reflection = lum_program_reflection(make_mixer());
    ck_assert_uint_eq(reflection->stages, 1U << LUM_STAGE_VERTEX | 1U << LUM_STAGE_FRAGMENT);
    ck_assert_uint_eq(reflection->output_count, 1);
    ck_assert_str_eq(reflection->outputs[0].name, "result");
    ck_assert_uint_eq(reflection->uniform_count, 3);
    for (size_t i = 0; i < 3; i++) {
        bool is_steps = strcmp(reflection->uniforms[i].name, "steps") == 0;
        ck_assert_uint_eq(reflection->uniforms[i].count, is_steps ? 4 : 0);
        ck_assert(reflection->uniforms[i].used != is_steps);
    }
}

TEST(adapting_changes_the_interface_and_keeps_the_values, DRAWING) {
    lum_program program = make_mixer();
    lum_uniform_desc alpha = {"alpha", LUM_TYPE_INT};
    lum_uniform_interface interface = {"Fade", &alpha, 1};
    NO_HANDLE(lum_program_adapt(program, &interface), TYPE, "Fade|alpha");
    gates open = open_pixel(program);
    lum_shading_set(open.shading, 0, LUM_TYPE_VEC3, (float[]){1, 2, 3}, 12);
    OK(close_gates(open));

    alpha.type = LUM_TYPE_FLOAT;
    open = open_pixel(own_program(lum_program_adapt(program, &interface)));
    ck_assert(!lum_is_alive(program.id));
    lum_shading_set(open.shading, 0, LUM_TYPE_FLOAT, (float[]){4}, 4);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 3, 4);
}

static lum_result reload(lum_program program, const char *fragment) {
    return lum_program_reload(program, &(lum_sources){{cover_stage}, .fragment = {fragment}});
}

TEST(reloading_keeps_the_handle_and_the_values_that_were_set, DRAWING) {
    lum_program program =
        PROGRAM(STAGES(cover_stage, "uniform mat2 turn; uniform float bias = 1.0, gain;\n"
                                    "uniform sampler2D image; out vec4 result;\n"
                                    "void main() { result = vec4(turn[0], bias, gain); }"));
    gates open = open_pixel(program);
    SET_FLOATS(open, "turn", MAT2, 1, 2, 3, 4);
    SET_FLOATS(open, "gain", FLOAT, 5);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, make_image("G"));
    OK(reload(program, "uniform int gain; uniform float bias = 7.0; uniform mat2 turn;\n"
                       "uniform sampler2D image; out vec4 result;\n"
                       "void main() {\n"
                       "    result = vec4(turn[1].y, texture(image, vec2(0)).g, bias, gain);\n"
                       "}"));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 1, 5);
    open = open_pixel(program);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 4, 1, 7, 0);
}

TEST(a_stage_from_several_sources_is_reloaded_with_them, DRAWING) {
    lum_stage_source library = {LUM_STAGE_FRAGMENT, {"vec4 shade() { return vec4(1, 2, 3, 4); }"}};
    lum_sources sources = {
        .vertex = {cover_stage},
        .fragment = {"vec4 shade(); out vec4 result; void main() { result = shade(); }"},
        .additional = &library,
        .additional_count = 1,
    };
    lum_program program = PROGRAM(.sources = sources);
    gates open = open_pixel(program);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 3, 4);
    library.source.text = "vec4 shade() { return vec4(5, 6, 7, 8); }";
    OK(lum_program_reload(program, &sources));
    open = open_pixel(program);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 5, 6, 7, 8);
}

TEST(a_reload_that_fails_leaves_the_old_stages, DRAWING) {
    lum_program program = make_mixer();
    REFUSED(reload(program, "void main() { oops }"), SHADER, "mixer");
    REFUSED(reload(program, green_stage), NOT_FOUND, "color");
    REFUSED(lum_program_reload(program, NULL), ARGUMENT, "null");
    gates open = open_pixel(program);
    SET_FLOATS(open, "color", VEC3, 1, 2, 3);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 3, 0);
}
