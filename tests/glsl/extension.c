/* Every extension that the compiler lists, in every version of GLSL. */
#include "case.h"
#include "run.h"

#include <lum/error.h>

#include <stdio.h>
#include <string.h>

enum { MOST_TEXT_BYTES = 1 << 13 };

static const glsl_case *cases;
static int case_count;
static const char *list_path;

/* The text, with its first line replaced if that is a #version. */
static void set_version(lum_source *source, const char *version, char text[MOST_TEXT_BYTES]) {
    if (source->text && strncmp(source->text, "#version", strlen("#version")) == 0) {
        (void)snprintf(text, MOST_TEXT_BYTES, "#version %s%s", version, strchr(source->text, '\n'));
        source->text = text;
    }
}

static bool mentions(const glsl_case *entry, const char *words) {
    for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        if (entry->stages[stage] && strstr(entry->stages[stage], words)) {
            return true;
        }
    }
    return false;
}

static void compile_as(const glsl_case *entry, const char *version) {
    static char texts[LUM_STAGE_COUNT][MOST_TEXT_BYTES];
    lum_sources sources =
        entry->stages[LUM_STAGE_COMPUTE] ? case_compute_sources(entry) : case_draw_sources(entry);
    lum_source *stages[LUM_STAGE_COUNT] = {
        &sources.vertex,   &sources.tess_control, &sources.tess_evaluation,
        &sources.geometry, &sources.fragment,     &sources.compute,
    };
    for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        set_version(stages[stage], version, texts[stage]);
    }
    lum_shader *shader = lum_shader_create(&(lum_shader_desc){.sources = sources});
    ck_assert_msg(shader, "%s in %s: %s", entry->title, version, lum_last_error_message());
    ck_assert_str_eq(lum_shader_reflection(shader)->warnings, "");
    lum_shader_destroy(shader);
}

START_TEST(an_extension_works_in_every_version) {
    static const char *const desktop[] = {"110", "120", "130", "140", "150", "330", "400",
                                          "410", "420", "430", "440", "450", "460"};
    const glsl_case *entry = &cases[_i];
    if (mentions(entry, "#version 100")) {
        compile_as(entry, "100");
    } else if (mentions(entry, "#version 310 es")) {
        compile_as(entry, "310 es");
        compile_as(entry, "320 es");
    } else {
        for (size_t i = 0; i < LUM_COUNT(desktop); i++) {
            compile_as(entry, desktop[i]);
        }
    }
}
END_TEST

START_TEST(every_listed_extension_has_a_case) {
    FILE *list = fopen(list_path, "r");
    ck_assert_ptr_nonnull(list);
    int listed = 0;
    for (char line[256]; fgets(line, sizeof line, list);) {
        const char *name = strstr(line, "{\"GL_");
        if (name) {
            char directive[256];
            (void)snprintf(directive, sizeof directive,
                           "#extension %.*s :", (int)strcspn(name + 2, "\""), name + 2);
            bool found = false;
            for (int i = 0; i < case_count; i++) {
                found = found || mentions(&cases[i], directive);
            }
            ck_assert_msg(found, "no case has %s", directive);
            listed++;
        }
    }
    ck_assert_int_eq(fclose(list), 0);
    ck_assert_int_ge(listed, case_count);
}
END_TEST

/* usage: glsl-extensions LIST CASES, where LIST is the compiler's extensions.hpp */
int main(int argc, char **argv) {
    list_path = argv[1];
    cases = cases_read(argv + 2, argc - 2, &case_count);
    Suite *suite = suite_create("glsl");
    TCase *tests = tcase_create("extensions");
    tcase_add_loop_test(tests, an_extension_works_in_every_version, 0, case_count);
    tcase_add_test(tests, every_listed_extension_has_a_case);
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
