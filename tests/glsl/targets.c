/* What backends of different abilities are given, and what they are spared. No driver here has the
 * least limits that the specifications allow, so backends that only take notes stand in. */
#include "null_backend.h"
#include "run.h"

#include <lum/headless.h>
#include <lum/lum.h>

#include <stdio.h>
#include <string.h>

enum { MOST_BYTES = 1 << 16, OP_CAPABILITY = 2 << 16 | 17, SAMPLER_ARRAY_INDEXING = 29 };

static lum_context context;
static bool narrow; /* whether the next backend to start reports the least limits */
static uint32_t conventions;
static struct {
    uint32_t fragment[MOST_BYTES / 4];
    size_t table_bytes;
    uint32_t table_stages;
} given;

static void describe(lum_backend_caps *caps) {
    caps->uniform_alignment = 16;
    caps->shader_conventions = conventions;
    caps->features =
        LUM_FEATURE_GEOMETRY | LUM_FEATURE_TESSELLATION | LUM_FEATURE_GLSL_4 | LUM_FEATURE_STORAGE;
    lum_limits *limits = caps->limits;
    limits->color_slots = limits->storage_blocks = 1;
    limits->uniform_blocks = 2;
    limits->textures = narrow ? 16 : 32;
    limits->uniform_block_size = limits->storage_block_size = narrow ? 16384 : 65536;
    limits->patch_size = narrow ? 16 : 32;
    for (size_t stage = 0; narrow && stage < LUM_STAGE_COUNT; stage++) {
        limits->input_components[stage] = stage == LUM_STAGE_FRAGMENT ? 56 : 64;
        limits->output_components[stage] = 68;
    }
    if (narrow) {
        limits->control_components = 512;
        limits->geometry_vertices = 128;
        limits->geometry_components = 1024;
        limits->texel_offset_min = limits->gather_offset_min = -8;
        limits->texel_offset_max = limits->gather_offset_max = 7;
    }
}

static void note_program(const lum_backend_program_desc *desc) {
    lum_backend_code code = desc->stages[LUM_STAGE_FRAGMENT];
    ck_assert_uint_lt(code.size, MOST_BYTES);
    memset(&given, 0, sizeof given);
    memcpy(given.fragment, code.bytes, code.size);
    given.table_bytes = desc->tables.size;
    given.table_stages = desc->table_stages;
}

static void ignore(void *user, const lum_message *message) {
    (void)user, (void)message;
}

static void start(const char *backend, uint32_t reported) {
    static const lum_linked_backend backends[] = {
        {sizeof backends[0], "spirv", .shader_format = LUM_SHADER_FORMAT_SPIRV,
         .entry = null_backend_entry},
        {sizeof backends[0], "glsl", .shader_format = LUM_SHADER_FORMAT_GLSL450,
         .entry = null_backend_entry},
    };
    static const lum_linked_backend *const linked[] = {&backends[0], &backends[1]};
    null_backend = (null_backend_hooks){.describe = describe, .note_program = note_program};
    narrow = false;
    conventions = reported;
    context = lum_headless_create(
        0, 0,
        &(lum_context_desc){
            .backend = backend, .linked = linked, .linked_count = 2, .logger = ignore});
    ck_assert_msg(context.id, "%s", lum_last_error_message());
}

static void stop(void) {
    lum_context_destroy(context);
}

/* Every stage can use N. */
static lum_program try_program(lum_sources sources, int number) {
    char value[16];
    (void)snprintf(value, sizeof value, "%d", number);
    sources.defines = &(lum_define){"N", value};
    sources.define_count = 1;
    sources.vertex.text = sources.vertex.text ? sources.vertex.text : "void main() {}";
    sources.fragment.text = sources.fragment.text ? sources.fragment.text : "void main() {}";
    return lum_program_create(context, &(lum_program_desc){.sources = sources});
}

/* Each text starts at line 2 of the file "at". */
#define STAGE(text)                                                                                \
    { "#version 430 core\n" text, 0, "at" }
#define WRITES_N STAGE("out vec4 v[N]; void main() {}")
#define LOOKUP(sampler, call)                                                                      \
    .fragment = STAGE("uniform " sampler " s; out vec4 c; void main() { c = vec4(" call "); }")
#define POINTS "layout(points) in; layout(points, max_vertices = "

static const struct {
    lum_sources sources;
    int fits, exceeds;
    const char *words;
} limited[] = {
    {{.vertex = WRITES_N, .fragment = STAGE("in vec4 v[N]; out vec4 c; void main() { c = v[0]; }")},
     14,
     15,
     "fragment shader: expected at most 56 input components"},
    {{.vertex = WRITES_N,
      .geometry = STAGE(POINTS "1) out; in vec4 v[][N]; void main() { gl_Position = v[0][0]; }")},
     15,
     16,
     "geometry shader: expected at most 64 input components"},
    {{.tess_control = STAGE("layout(vertices = 1) out; out vec4 v[][N]; void main() { "
                            "v[gl_InvocationID][0] = vec4(0); }"),
      .tess_evaluation = STAGE("layout(quads) in; void main() {}")},
     15,
     17,
     "control shader: expected at most 68 output components"},
    {{.tess_control = STAGE("layout(vertices = N) out; void main() {}"),
      .tess_evaluation = STAGE("layout(quads) in; void main() {}")},
     16,
     17,
     "16 vertices in a patch"},
    {{.tess_control = STAGE("layout(vertices = 15) out; out vec3 v[][10]; patch out float p[N]; "
                            "void main() { v[gl_InvocationID][0] = vec3(0); p[0] = 0.0; }"),
      .tess_evaluation = STAGE("layout(quads) in; void main() {}")},
     2,
     3,
     "512 output components in a whole patch"},
    {{.vertex = STAGE("out float v[N]; void main() {}"),
      .tess_evaluation =
          STAGE("layout(quads) in; in float v[][N]; void main() { gl_Position.x = v[0][0]; }")},
     11,
     12,
     "512 components in a whole patch, which has 32 vertices"},
    {{.geometry = STAGE(POINTS "N) out; void main() {}")}, 128, 129, "128 for max_vertices"},
    {{.geometry = STAGE(POINTS "N) out; out mat2x3 m; void main() {}"),
      .fragment = STAGE("in mat2x3 m; out vec3 c; void main() { c = m[0]; }")},
     102,
     103,
     "1024 output components in all"},
    {{LOOKUP("sampler2D", "texelFetchOffset(s, ivec2(0), 0, ivec2(0, N))")},
     -8,
     -9,
     "texel offset from -8 to 7, got -9"},
    {{LOOKUP("sampler3D", "textureProjGradOffset(s, vec4(1), vec3(0), vec3(0), ivec3(-8, 0, N))")},
     7,
     8,
     "texel offset from -8 to 7, got 8"},
    {{LOOKUP("sampler2DShadow", "textureGatherOffset(s, vec2(0), 0.5, ivec2(N, 0))")},
     7,
     8,
     "gather offset from -8 to 7, got 8"},
    {{LOOKUP(
         "sampler2D",
         "textureGatherOffsets(s, vec2(0), ivec2[](ivec2(0), ivec2(1), ivec2(2), ivec2(3, N)))")},
     -8,
     -9,
     "gather offset"},
    {{LOOKUP("sampler2D[N]", "textureSize(s[0], 0).x")}, 16, 17, "16 samplers in a stage"},
    {{LOOKUP("vec4[N]", "s[0]")}, 1024, 1025, "bytes of loose uniforms"},
    {{.fragment = STAGE("buffer Big { vec4 v[N]; }; out vec4 c; void main() { c = v[0]; }")},
     1024,
     1025,
     "Big: expected at most 16384 bytes"},
};

static void assert_past_limit(const char *words) {
    const char *message = lum_last_error_message();
    ck_assert_msg(lum_last_error() == LUM_ERROR_LIMIT && strstr(message, "at:2: error: ") &&
                      strstr(message, words),
                  "expected \"%s\" in \"%s\"", words, message);
}

START_TEST(a_limit_holds_at_a_switch_and_at_creation) {
    start("spirv", 0);
    lum_program fitting = try_program(limited[_i].sources, limited[_i].fits);
    lum_program exceeding = try_program(limited[_i].sources, limited[_i].exceeds);
    ck_assert_msg(fitting.id && exceeding.id, "%s", lum_last_error_message());
    narrow = true;
    ck_assert_int_eq(lum_context_switch(context, "glsl"), LUM_ERROR_LIMIT);
    assert_past_limit(limited[_i].words);
    ck_assert_int_eq(lum_program_destroy(exceeding), LUM_OK);
    ck_assert_msg(lum_context_switch(context, "glsl") == LUM_OK, "%s", lum_last_error_message());
    ck_assert(!try_program(limited[_i].sources, limited[_i].exceeds).id);
    assert_past_limit(limited[_i].words);
}
END_TEST

/* Compiles a fragment stage, and gives the code that the backend got. */
static const char *compile(const char *declarations, const char *body) {
    static char text[2048];
    (void)snprintf(
        text, sizeof text,
        "#version 430 core\nuniform int n; in float x; out vec4 c;\n%s\nvoid main() { %s }",
        declarations, body);
    lum_sources sources = {.vertex.text = "out float x; void main() {}", .fragment.text = text};
    ck_assert_msg(try_program(sources, 0).id, "%s: %s", body, lum_last_error_message());
    return (const char *)given.fragment;
}

#define TABLE                                                                                      \
    "vec4[](vec4(0), vec4(1), vec4(2), vec4(3), vec4(4), vec4(5), vec4(6), vec4(7), vec4(8), "     \
    "vec4(9))"

static const struct {
    const char *declarations, *body;
    bool is_table;
} tables[] = {
    {"const vec4 t[] = " TABLE ";", "c = t[n];", true},
    {"vec4 t[] = " TABLE ";", "c = t[n];", true},
    {"", "vec4 t[] = " TABLE ", u[] = t; c = u[n];", true},
    {"vec4 at(vec4 t[10]) { return t[n]; }", "c = at(" TABLE ");", true},
    {"struct S { vec4 t[10]; } s = S(" TABLE ");", "c = s.t[n];", true},
    {"vec4 t[] = " TABLE ";", "t[1].x = x; c = t[n];", false},
    {"const vec4 t[] = " TABLE ";", "c = t[3];", false},
    /* The backend has room for one storage block. */
    {"const vec4 t[] = " TABLE "; buffer B { vec4 b; };", "c = t[n] + b;", false},
};

START_TEST(a_table_goes_in_a_buffer_only_if_the_backend_binds_one) {
    bool binds = _i % 2;
    start("spirv", binds ? LUM_SHADER_CONSTANT_TABLES : 0);
    compile(tables[_i / 2].declarations, tables[_i / 2].body);
    bool expected = binds && tables[_i / 2].is_table;
    ck_assert_uint_eq(given.table_bytes, expected ? 160 : 0);
    ck_assert_uint_eq(given.table_stages, expected ? 1U << LUM_STAGE_FRAGMENT : 0);
}
END_TEST

START_TEST(spirv_indexes_samplers_only_if_the_backend_can) {
    start("spirv", _i ? LUM_SHADER_INDEXED_SAMPLERS : 0);
    compile("uniform sampler2D s[4];", "c = texture(s[n], vec2(x));");
    enum { HEADER_WORDS = 5, OP_IMAGE_SAMPLE_IMPLICIT_LOD = 87 };
    int lookups = 0;
    bool declared = false;
    for (const uint32_t *at = given.fragment + HEADER_WORDS; *at; at += *at >> 16) {
        lookups += (*at & 0xffff) == OP_IMAGE_SAMPLE_IMPLICIT_LOD;
        declared = declared || (at[0] == OP_CAPABILITY && at[1] == SAMPLER_ARRAY_INDEXING);
    }
    ck_assert_int_eq(lookups, _i ? 1 : 4);
    ck_assert_int_eq(declared, _i);
}
END_TEST

/* Each body's code either has a mark or lacks it. */
typedef struct code_case {
    const char *declarations, *body;
    bool has_mark;
} code_case;

#define SAMPLERS                                                                                   \
    "uniform sampler2D s[4]; uniform Block { int k[2]; };\n#define AT(i) c += texture(s[i], "      \
    "vec2(x))\n"

/* The mark is that of an index that may differ between fragments. */
static const code_case indices[] = {
    {SAMPLERS, "AT(min(n, 2) + k[n]);", false},
    {SAMPLERS, "for (int i = 0; i < n; i++) { if (x > 0.0) continue; AT(i); if (c.x > x) break; }",
     false},
    {SAMPLERS, "if (x > 0.0) { int i = n; if (n > 3) i = 3; AT(i); }", false},
    {SAMPLERS "int g = n; int twice(int i) { return 2 * i; } void f(int i) { AT(i); }",
     "f(twice(g));", false},
    {SAMPLERS, "AT(int(x));", true},
    {SAMPLERS, "AT(k[int(x)]);", true},
    {SAMPLERS, "int i = 0; if (x > 0.0) i = 1; AT(i);", true},
    {SAMPLERS, "int i = 0; while (i < x) i++; AT(i);", true},
    {SAMPLERS, "int i; for (i = 0; i < n; i++) { if (x > 0.0) break; } AT(i);", true},
    {SAMPLERS, "int j = 0; for (int i = 0; i < n; i++) { AT(j); if (x > 0.0) continue; j++; }",
     true},
    {SAMPLERS, "int i = 0, j = 0; for (int m = 0; m < n; m++) { AT(i); i = j; j = int(x); }", true},
    {SAMPLERS, "int i = 0; switch (int(x)) { case 0: i = 1; } AT(i);", true},
    {SAMPLERS, "ivec2 i = ivec2(0); i[int(x)] = 1; AT(i.x);", true},
    {SAMPLERS "int f() { if (x > 0.0) return 1; return 0; }", "AT(f());", true},
    {SAMPLERS "int g; void f() { g = 1; }", "if (x > 0.0) f(); AT(g);", true},
    {SAMPLERS "void f(out int i) { i = int(x); }", "int i; f(i); AT(i);", true},
};

START_TEST(only_a_uniform_index_goes_without_branches) {
    start("glsl", 0);
    const char *code = compile(indices[_i].declarations, indices[_i].body);
    ck_assert_msg(!!strstr(code, "textureGrad(") == indices[_i].has_mark &&
                      !!strstr(code, "lum_p0 == 1") == indices[_i].has_mark,
                  "%s", indices[_i].body);
}
END_TEST

#define LOOP(head) "for (int i = " head ") "
#define ALL LOOP("0; i < 40; i++")

/* The mark is the loop that zeroes the array. */
static const code_case arrays[] = {
    {"", "float a[40]; " ALL "a[i] = x; c.x = a[n];", false},
    {"", "float a[40]; " LOOP("39; i >= 0; --i") "{ a[i] = x; c.y += a[i]; } c.x = a[n];", false},
    {"", "float a[40]; a[0] = x; " LOOP("1; i <= 39; i += 1") "a[i] = a[i - 1] * x; c.x = a[n];",
     false},
    {"", "float a[40]; " LOOP("0; i < n; i++") "a[i] = x; " LOOP("0; i < n; i++") "c.x += a[i];",
     false},
    {"", "float a[40]; " ALL "{ for (int j = 0; j < i; j++) c.x += a[j]; a[i] = c.x; }", false},
    {"", "float a[40][2]; for (int j = 0; j < 2; j++) " ALL "a[i][j] = x; c.x = a[n][n];", false},
    {"struct S { vec2 v; int k; };",
     "S a[40]; " ALL "{ a[i].k = n; if (x > 0.0) a[i].v = c.xy; else { a[i].v.x = x; a[i].v.y = x; "
     "} } c.xy = a[n].v;",
     false},
    {"void fill(out float b[40]) { " ALL "b[i] = x; }",
     "float a[40]; fill(a); float d[40] = a; c.x = d[n];", false},
    {"", "float a[40]; " LOOP("0; i < 39; i++") "a[i] = x; c.x = a[n];", true},
    {"", "float a[40]; " LOOP("1; i < 40; i++") "a[i] = x; c.x = a[n];", true},
    {"", "float a[40]; " LOOP("0; i < 40; i += 2") "a[i] = x; c.x = a[n];", true},
    {"", "float a[40]; " LOOP("0; i < n; i++") "a[i] = x; c.x = a[n];", true},
    {"", "float a[40]; " ALL "a[i] += x; c.x = a[n];", true},
    {"", "float a[40]; " ALL "{ a[i] = x; i++; } c.x = a[n];", true},
    {"", "float a[40]; " ALL "{ a[i] = x; if (i == n) break; } c.x = a[n];", true},
    {"", "float a[40]; " ALL "{ if (i == n) continue; a[i] = x; } c.x = a[n];", true},
    {"", "float a[40]; " ALL "{ a[i] = x; c.x += a[39 - i]; }", true},
    {"", "float a[40]; " LOOP("0; i < 39; i++") "{ a[i] = x; c.x += a[i + 1]; }", true},
    {"", "float a[40]; if (n > 0) " ALL "a[i] = x; c.x = a[n];", true},
    {"", "float a[40]; int k = n; a[k] = x; k++; c.x = a[k];", true},
    {"", "float a[40]; int k = n; a[k] = float(k++); c.x = a[k];", true},
    {"", "float a[40]; switch (n) { case 0: a[0] = x; case 1: c.x = a[0]; }", true},
    {"", "float a[40][40]; " ALL "a[i][i] = x; c.x = a[n][0];", true},
    {"", "vec2 a[40]; " ALL "a[i].yx.x = x; c.x = a[n].x;", true},
    {"void fill(out float b[40]) { if (n > 0) return; " ALL "b[i] = x; }",
     "float a[40]; fill(a); c.x = a[n];", true},
};

START_TEST(a_large_array_is_zeroed_only_if_it_may_be_read_first) {
    start("glsl", 0);
    const char *code = compile(arrays[_i].declarations, arrays[_i].body);
    ck_assert_msg(!!strstr(code, "lum_i0 < 40") == arrays[_i].has_mark, "%s", arrays[_i].body);
}
END_TEST

START_TEST(a_depth_layout_is_kept) {
    static const char *const layouts[] = {"layout(depth_greater) out float gl_FragDepth;",
                                          "layout(depth_less) out float gl_FragDepth;",
                                          "layout(depth_unchanged) out float gl_FragDepth;"};
    enum { OP_EXECUTION_MODE = 3 << 16 | 16, DEPTH_GREATER = 14 };
    start("glsl", 0);
    ck_assert_ptr_nonnull(strstr(compile(layouts[_i], "gl_FragDepth = x;"), layouts[_i]));
    ck_assert_int_eq(lum_context_switch(context, "spirv"), LUM_OK);
    const uint32_t *at = given.fragment + 5;
    while (*at && (at[0] != OP_EXECUTION_MODE || at[2] != (uint32_t)(DEPTH_GREATER + _i))) {
        at += *at >> 16;
    }
    ck_assert_uint_eq(*at, OP_EXECUTION_MODE);
}
END_TEST

int main(void) {
    Suite *suite = suite_create("glsl");
    TCase *tests = tcase_create("targets");
    tcase_add_checked_fixture(tests, NULL, stop);
    tcase_add_loop_test(tests, a_limit_holds_at_a_switch_and_at_creation, 0,
                        (int)LUM_COUNT(limited));
    tcase_add_loop_test(tests, a_table_goes_in_a_buffer_only_if_the_backend_binds_one, 0,
                        2 * (int)LUM_COUNT(tables));
    tcase_add_loop_test(tests, spirv_indexes_samplers_only_if_the_backend_can, 0, 2);
    tcase_add_loop_test(tests, only_a_uniform_index_goes_without_branches, 0,
                        (int)LUM_COUNT(indices));
    tcase_add_loop_test(tests, a_large_array_is_zeroed_only_if_it_may_be_read_first, 0,
                        (int)LUM_COUNT(arrays));
    tcase_add_loop_test(tests, a_depth_layout_is_kept, 0, 3);
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
