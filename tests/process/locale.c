/* A locale with a decimal comma, in which the lower case of I is not i. with-locale.sh builds it.
 */
#include "scene.h"

#include <ctype.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

START_TEST(manifests_configs_and_shaders_are_read_alike_in_any_locale) {
    char config[] = "config-XXXXXX";
    FILE *file = fdopen(mkstemp(config), "w");
    ck_assert(file && fputs("{\"VSYNC\": 10.0e-1, \"DEVICE\": \"LLVMPIPE\"}", file) >= 0);
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "tr_TR"));
    ck_assert(strcmp(localeconv()->decimal_point, ",") == 0 && tolower('I') != 'i');

    lum_context context =
        lum_headless_create(1, 1, &(lum_context_desc){.config = config, .cache = LUM_OFF});
    unlink(config);
    scene own = scene_in(context, "uniform vec4 value; uniform float half_ = 0.5; out vec4 color;"
                                  "void main() { color = value * 1234.5 + half_; }");
    MADE(own.program);
    float pixel[4] = {0};
    OK(scene_read(&own, (const float[4]){2}, pixel));
    ck_assert_float_eq(pixel[0], 2469.5F);
    ck_assert_str_eq(setlocale(LC_NUMERIC, NULL), "tr_TR");
    OK(lum_context_destroy(context));
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "C"));
}
END_TEST

TCase *locale_tests(void) {
    TCase *tests = tcase_create("locale");
    tcase_set_tags(tests, "locale");
    tcase_add_test(tests, manifests_configs_and_shaders_are_read_alike_in_any_locale);
    return tests;
}
