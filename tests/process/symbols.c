/* An application that has its own cJSON, glslang, SPIRV-Tools, glad and stb, and exports them. The
 * dynamic loader prefers its symbols to those of any library, so a call that reaches one aborts. */
#include "scene.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

/* clang-format off */
#define SYMBOLS(X) \
    X(cJSON_Parse) X(cJSON_ParseWithOpts) X(cJSON_ParseWithLengthOpts) X(cJSON_Delete) \
    X(cJSON_IsObject) X(cJSON_IsString) X(cJSON_IsNumber) \
    X(ShInitialize) X(_ZN7glslang17InitializeProcessEv) X(_ZN7glslang7TShaderC1E11EShLanguage) \
    X(_ZN7glslang8TProgramC1Ev) X(_ZN7glslang22GetThreadPoolAllocatorEv) \
    X(spvContextCreate) X(spvValidateWithOptions) \
    X(gladLoadGL) X(gladLoadGLUserPtr) X(gladLoadGLContext) X(gladLoadGLContextUserPtr) \
    X(stbi_load) X(stbi_load_from_memory) X(stbi_write_png)

#define DEFINE(name) \
    void name(void); \
    void name(void) { \
        (void)fputs("the application's " #name " was called\n", stderr); \
        abort(); \
    }
#define NAME(name) #name,
/* clang-format on */

SYMBOLS(DEFINE)

START_TEST(lum_calls_none_of_the_applications_symbols) {
    static const char *const names[] = {SYMBOLS(NAME)};
    for (size_t i = 0; i < LUM_COUNT(names); i++) {
        ck_assert_msg(dlsym(RTLD_DEFAULT, names[i]), "%s is not exported", names[i]);
    }
    /* The validation layer is off, as the symbols that it takes are not up to lum. */
    lum_context_desc desc = {.cache = LUM_OFF, .debug = LUM_OFF};
    scene own = scene_in(lum_headless_create(1, 1, &desc), fill_source);
    ck_assert_msg(scene_works(&own), "%s", lum_last_error_message());
    OK(lum_context_destroy(own.context));
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("symbols");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, lum_calls_none_of_the_applications_symbols);
    Suite *suite = suite_create("process");
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
