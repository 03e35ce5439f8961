/* Encodings, includes, defines, and the limits on sources. */
#include "compile.h"

#include <stdio.h>
#include <stdlib.h>

#define USES_VALUE "uniform float a = VALUE; out float color; void main() { color = a; }"

static lum_shader_desc of_bytes(const char *bytes, size_t size) {
    return (lum_shader_desc){.sources.fragment = {bytes, size, "frag"}};
}

static const char *const saved[] = {
    "#version 400\n\xEF\xBB\xBF#define\xC2\xA0VALUE 3.0\n" USES_VALUE,
    "\xEF\xBB\xBF#version 400\n#define VALUE 3.0\n" USES_VALUE,
    "#version 400\r\n#define VALUE \\\r\n 3.0\r\n" USES_VALUE "\r\n",
    "#version 400\r#define VALUE 3.0\r" USES_VALUE,
    "/* \xE5\x85\x89 #version 110\n*/ // caf\xE9\n\n  #  version 400 // core\n#define VALUE "
    "3.0\n" USES_VALUE,
};

START_TEST(a_source_is_read_however_it_was_saved) {
    ck_assert_float_eq(initial_float(compile_fragment(saved[_i]), "a"), 3);
}
END_TEST

START_TEST(utf16_is_read_in_both_orders_with_or_without_a_mark) {
    const char *text = saved[2];
    size_t low = (size_t)_i % 2;
    char wide[512] = {0};
    size_t size = 0;
    if (_i >= 2) {
        wide[low] = '\xFF';
        wide[1 - low] = '\xFE';
        size = 2;
    }
    for (; *text; text++, size += 2) {
        wide[size + low] = *text;
    }
    ck_assert_float_eq(initial_float(compile(of_bytes(wide, size)), "a"), 3);
}
END_TEST

START_TEST(lines_count_alike_with_any_line_end) {
    assert_refused(of_bytes("\xEF\xBB\xBF\r\n\r\n\rwrong", 0), LUM_ERROR_SHADER, "frag:4",
                   "syntax");
}
END_TEST

START_TEST(defines_come_after_the_version) {
    lum_define defines[] = {{"VALUE", "(ON + 1.5)"}, {"ON", NULL}};
    lum_shader_desc desc = of_bytes("#version 330\n" USES_VALUE, 0);
    desc.sources.defines = defines;
    desc.sources.define_count = 2;
    ck_assert_float_eq(initial_float(compile(desc), "a"), 2.5F);
    defines[1].value = "2";
    ck_assert_float_eq(initial_float(compile(desc), "a"), 3.5F);
    defines[1].name = NULL;
    assert_refused(desc, LUM_ERROR_ARGUMENT, NULL, "define 1 has no name");
    desc.sources.defines = NULL;
    assert_refused(desc, LUM_ERROR_ARGUMENT, NULL, "defines is null");
}
END_TEST

typedef struct library {
    const char *text; /* of every file but "outer" */
    int calls;
    char from[32];
} library;

static bool include(void *user, const char *name, const char *from, lum_source *source) {
    library *files = user;
    files->calls++;
    (void)snprintf(files->from, sizeof files->from, "%s", from);
    *source = (lum_source){files->text};
    if (strcmp(name, "outer") == 0) {
        *source = (lum_source){"#pragma once\n#include <inner>", 0, "lib/outer.glsl"};
    }
    return true;
}

static lum_shader_desc with_library(const char *text, library *files) {
    lum_shader_desc desc = of_bytes(text, 0);
    desc.sources.includer = include;
    desc.sources.includer_user = files;
    return desc;
}

START_TEST(an_include_is_asked_for_once_and_read_anew_by_each_compilation) {
    library files = {"const float VALUE = 1.0;"};
    lum_shader_desc desc = with_library("#include \"outer\"\n#include \"outer\"\n"
                                        "#if 0\n#include \"never\"\n#endif\n" USES_VALUE,
                                        &files);
    for (int i = 0; i < 2; i++) {
        ck_assert_float_eq(initial_float(compile(desc), "a"), 1);
    }
    files.text = "const float VALUE = 2.0;";
    ck_assert_float_eq(initial_float(compile(desc), "a"), 2);
    ck_assert_int_eq(files.calls, 6);
    ck_assert_str_eq(files.from, "lib/outer.glsl");
}
END_TEST

START_TEST(errors_in_and_after_an_include_have_their_own_places) {
    library files = {"\n\nfloat a = missing;"};
    lum_shader_desc desc = with_library("#include \"outer\"\nfloat b = absent;", &files);
    assert_refused(desc, LUM_ERROR_SHADER, "inner:3", "missing");
    files.text = "\n\n\n";
    assert_refused(desc, LUM_ERROR_SHADER, "frag:2", "absent");
    files.text = NULL;
    assert_refused(desc, LUM_ERROR_ARGUMENT, "lib/outer.glsl:2", "neither text nor a path");
}
END_TEST

START_TEST(a_file_that_includes_itself_is_refused) {
    library files = {"#include \"again\""};
    assert_refused(with_library(files.text, &files), LUM_ERROR_LIMIT, "again:1", "32 nested");
}
END_TEST

/* `start`, then `part` so many times, to free(). */
static char *repeat(const char *start, const char *part, size_t times) {
    size_t length = strlen(start);
    size_t step = strlen(part);
    char *text = malloc(length + step * times + 1);
    ck_assert_ptr_nonnull(text);
    memcpy(text, start, length + 1);
    for (size_t i = 0; i < times; i++) {
        memcpy(text + length + i * step, part, step + 1);
    }
    return text;
}

static const struct {
    const char *start, *part;
    size_t times;
    const char *words;
} excesses[] = {
    {"", " ", (4 << 20) + 1, "4194304 bytes in a source"},
    {"float a = ", "(", 300, "256 nested brackets"},
    {"#if ", "-+", 300, "256 levels"},
    {"float ", "a", 1001, "1000 characters"},
    {"float a = b", "+b", 20000, "operators in an expression"},
    {"float a", "[1]", 11, "8 array dimensions"},
};

START_TEST(a_source_past_a_limit_is_refused) {
    char *text = repeat(excesses[_i].start, excesses[_i].part, excesses[_i].times);
    assert_refused(of_bytes(text, 0), LUM_ERROR_LIMIT, "frag:1", excesses[_i].words);
    free(text);
}
END_TEST

START_TEST(stages_must_form_a_program) {
    lum_source any = {"void main() {}"};
    assert_refused((lum_shader_desc){0}, LUM_ERROR_ARGUMENT, NULL, "a vertex and a fragment stage");
    assert_refused((lum_shader_desc){.sources = {.vertex = any, .fragment = any, .compute = any}},
                   LUM_ERROR_ARGUMENT, NULL, "compute stage alone");
    assert_refused(
        (lum_shader_desc){.sources = {.vertex = any, .tess_control = any, .fragment = any}},
        LUM_ERROR_ARGUMENT, NULL, "needs a tessellation evaluation stage");
    assert_refused((lum_shader_desc){.sources.vertex.path = "absent.vert"}, LUM_ERROR_FILE, NULL,
                   "absent.vert");
    assert_refused(of_bytes("", 0), LUM_ERROR_SHADER, "frag:1", "entry point");
}
END_TEST

void add_source_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_source_is_read_however_it_was_saved, 0, LUM_COUNT(saved));
    tcase_add_loop_test(tests, utf16_is_read_in_both_orders_with_or_without_a_mark, 0, 4);
    tcase_add_test(tests, lines_count_alike_with_any_line_end);
    tcase_add_test(tests, defines_come_after_the_version);
    tcase_add_test(tests, an_include_is_asked_for_once_and_read_anew_by_each_compilation);
    tcase_add_test(tests, errors_in_and_after_an_include_have_their_own_places);
    tcase_add_test(tests, a_file_that_includes_itself_is_refused);
    tcase_add_loop_test(tests, a_source_past_a_limit_is_refused, 0, LUM_COUNT(excesses));
    tcase_add_test(tests, stages_must_form_a_program);
}
