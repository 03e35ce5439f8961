#include "discovery/manifest.h"

#include "fixture.h"

static lcore_arena arena;
static lum_manifest manifest;

/* The tests write ' for ". */
static lum_result parse(const char *text) {
    char *json = lcore_arena_strdup(&arena, text);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    return lcore_manifest_parse(path_of("here/m.json"), json, strlen(json), &arena, &manifest);
}

static const char *const spellings[] = {
    "{'manifest_version': 1, 'name': 'gl46', 'description': 'Modern GL', 'library': 'lib/gl.so',"
    " 'abi': 1, 'priority': -20, 'api': 'opengl', 'api_version': '4.6', 'api_version_min': '4.5',"
    " 'shader_format': 'glsl450', 'unknown': {'name': [1, null]}}",
    "{'Manifest_Version': '1', 'NAME': ' gl46 ', 'Description': 'Modern\\nGL', 'abi': 1.0,"
    " 'Library': '.\\\\lib\\\\gl.so', 'priority': '-20', 'API': 'OpenGL', 'api_version': 4.6,"
    " 'api_version_min': '4.5.0', 'shader_format': 'GLSL450'}",
};

START_TEST(every_field_is_read_however_it_is_spelt) {
    ASSERT_OK(parse(spellings[_i]));
    ck_assert_str_eq(manifest.name, "gl46");
    ck_assert_str_eq(manifest.description, "Modern GL");
    ck_assert_str_eq(manifest.library, path_of("here/lib/gl.so"));
    ck_assert_int_eq(manifest.priority, -20);
    ck_assert_uint_eq(manifest.abi, 1);
    ck_assert_int_eq(manifest.api, LUM_API_OPENGL);
    ck_assert_uint_eq(manifest.api_version, 406);
    ck_assert_uint_eq(manifest.api_version_min, 405);
    ck_assert_int_eq(manifest.shader_format, LUM_SHADER_FORMAT_GLSL450);
    lcore_arena_free(&arena);
}
END_TEST

#define VERSIONS "'manifest_version': 1, 'abi': 1, "
#define START VERSIONS "'name': 'x', 'library': 'x.so', "

START_TEST(optional_fields_have_defaults) {
    ASSERT_OK(parse("{" START "'api': 'vulkan', 'api_version': '1.3', 'priority': null}"));
    ck_assert_str_eq(manifest.description, "");
    ck_assert_int_eq(manifest.priority, 0);
    ck_assert_uint_eq(manifest.api_version_min, 103);
    ck_assert_int_eq(manifest.shader_format, LUM_SHADER_FORMAT_NONE);
    lcore_arena_free(&arena);
}
END_TEST

static const struct {
    const char *keys, *reason;
} faults[] = {
    {"", "\"manifest_version\" is missing"},
    {"'manifest_version': 2, 'library': {}", "\"manifest_version\" is 2"},
    {"'manifest_version': 1", "\"abi\" is missing"},
    {"'manifest_version': 1, 'abi': 0", "ABI version 0 is too old"},
    {"'manifest_version': 1, 'abi': 2", "ABI version 2 is too new"},
    {VERSIONS "'library': 'x.so', 'api': 'none', 'name': ' '", "\"name\" is missing"},
    {VERSIONS "'library': 'x.so', 'api': 'none', 'name': 'a,b'", "\"name\" cannot have a comma"},
    {VERSIONS "'name': ['x']", "\"name\" must be a string, not a list"},
    {VERSIONS "'name': 'x', 'api': 'none'", "\"library\" is missing"},
    {VERSIONS "'name': 'x', 'library': 'C:\\new\\thing.dll'",
     "\"library\" has a control character"},
    {START "'Name': 'y'", "\"name\" is there twice"},
    {START "'priority': 1", "\"api\" is missing"},
    {START "'api': 'metal'", "must be opengl, vulkan or none, not \"metal\""},
    {START "'api': 'opengl'", "\"api_version\" is missing"},
    {START "'api': 'opengl', 'api_version': '330'", "such as \"3.3\", not \"330\""},
    {START "'api': 'opengl', 'api_version': '3.'", "such as \"3.3\", not \"3.\""},
    {START "'api': 'opengl', 'api_version': '3.3', 'api_version_min': '4'", "is above"},
    {START "'api': 'none', 'shader_format': 'hlsl'", "or none, not \"hlsl\""},
    {START "'priority': 1.5", "\"priority\" must be a whole number that fits 32 bits, not 1.5"},
    {START "'priority': 4294967297", "not 4294967297"},
    {START "'priority': 1e999", "\"priority\" must be a whole number"},
    {START "'priority': 'high'", "not \"high\""},
};

START_TEST(a_fault_is_named_with_its_file) {
    ck_assert_int_ne(parse(text_of("{%s}", faults[_i].keys)), LUM_OK);
    ASSERT_HAS(lcore_failure_text(), path_of("here/m.json"));
    ASSERT_HAS(lcore_failure_text(), faults[_i].reason);
    lcore_arena_free(&arena);
}
END_TEST

START_TEST(a_name_has_at_most_64_bytes) {
    ASSERT_OK(parse(text_of("{" VERSIONS "'library': 'x', 'api': 'none', 'name': '%064d'}", 0)));
    ck_assert_int_eq(
        parse(text_of("{" VERSIONS "'library': 'x', 'api': 'none', 'name': '%065d'}", 0)),
        LUM_ERROR_CONFIG);
    ASSERT_HAS(lcore_failure_text(), "65 bytes; the limit is 64");
    lcore_arena_free(&arena);
}
END_TEST

void add_manifest_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "manifest");
    tcase_add_loop_test(tests, every_field_is_read_however_it_is_spelt, 0, LUM_COUNT(spellings));
    tcase_add_test(tests, optional_fields_have_defaults);
    tcase_add_loop_test(tests, a_fault_is_named_with_its_file, 0, LUM_COUNT(faults));
    tcase_add_test(tests, a_name_has_at_most_64_bytes);
}
