/* usage: glsl-compile FILE..., the files of cases that are refused */
#include "compile.h"

#include "case.h"

static const glsl_case *cases;
static lum_shader *latest;

const lum_reflection *compile(lum_shader_desc desc) {
    lum_shader_destroy(latest);
    latest = lum_shader_create(&desc);
    ck_assert_msg(latest != NULL, "%s", lum_last_error_message());
    return lum_shader_reflection(latest);
}

const lum_reflection *compile_fragment(const char *text) {
    return compile((lum_shader_desc){.sources.fragment = {text, 0, "frag"}});
}

void assert_refused(lum_shader_desc desc, lum_result code, const char *place, const char *words) {
    ck_assert_msg(!lum_shader_create(&desc), "expected \"%s\"", words);
    const char *message = lum_last_error_message();
    ck_assert_msg(strstr(message, words), "expected \"%s\" in \"%s\"", words, message);
    ck_assert_msg(!place || (strstr(message, place) == message &&
                             strstr(message, ": error: ") == message + strlen(place)),
                  "expected the place %s in \"%s\"", place, message);
    ck_assert_msg(lum_last_error() == code, "%s for \"%s\"", lum_result_name(lum_last_error()),
                  message);
}

const lum_shader_uniform *uniform_named(const lum_reflection *reflection, const char *name) {
    for (uint32_t i = 0; i < reflection->uniform_count; i++) {
        if (strcmp(reflection->uniforms[i].name, name) == 0) {
            return &reflection->uniforms[i];
        }
    }
    ck_abort_msg("no uniform %s", name);
    return NULL;
}

const lum_shader_resource *resource_named(const lum_reflection *reflection, const char *name) {
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        if (strcmp(reflection->resources[i].name, name) == 0) {
            return &reflection->resources[i];
        }
    }
    ck_abort_msg("no resource %s", name);
    return NULL;
}

float initial_float(const lum_reflection *reflection, const char *name) {
    const char *defaults = reflection->uniform_defaults;
    float value = 0;
    memcpy(&value, defaults + uniform_named(reflection, name)->offset, sizeof value);
    return value;
}

START_TEST(a_case_is_refused_at_its_line) {
    const glsl_case *entry = &cases[_i];
    const case_setting *error = case_find(entry, "error", NULL);
    ck_assert_ptr_nonnull(error);
    lum_shader_desc desc = {
        .sources = entry->stages[LUM_STAGE_COMPUTE] ? case_compute_sources(entry)
                                                    : case_draw_sources(entry),
    };
    lum_result code = case_find(entry, "code", "limit")  ? LUM_ERROR_LIMIT
                      : case_find(entry, "code", "file") ? LUM_ERROR_FILE
                                                         : LUM_ERROR_SHADER;
    assert_refused(desc, code, error->name, error->value);
}
END_TEST

static void ignore(void *user, const lum_message *message) {
    (void)user;
    (void)message;
}

int main(int argc, char **argv) {
    int count = 0;
    cases = cases_read(argv + 1, argc - 1, &count);
    lum_set_logger(ignore, NULL);
    Suite *suite = suite_create("glsl");
    TCase *tests = tcase_create("compile");
    tcase_add_loop_test(tests, a_case_is_refused_at_its_line, 0, count);
    add_reflection_tests(tests);
    add_several_sources_tests(tests);
    add_source_tests(tests);
    suite_add_tcase(suite, tests);
    int status = test_run(suite);
    lum_shader_destroy(latest);
    return status;
}
