#include "discovery/json.h"

#include "fixture.h"

/* Lines and columns are counted by hand, from 1. */
static const struct {
    const char *text, *message;
} mistakes[] = {
    {"", "f:1:1: the file is empty"},
    {" \r\n", "f:2:1: the file is empty"},
    {"[]", "f:1:1: expected a JSON object"},
    {"\n  7", "f:2:3: expected a JSON object"},
    {"backend = gl33", "f:1:1: expected a JSON object"},
    {"{\"a\": 1", "f:1:8: the file ends too early"},
    {"{\"a\": [1,", "f:1:10: the file ends too early"},
    {"{\"a\": 1,", "f:1:9: the file ends too early"},
    {"{", "f:1:2: the file ends too early"},
    {"{\"a\": \"gl", "f:1:7: this string has no closing quote"},
    {"{\"a\": \"gl,\n\"b\": 1}", "f:1:7: this string has no closing quote"},
    {"{\r\n  \"a\": 1\r\n  \"b\": 2\r\n}", "f:3:3: syntax error; is a comma"},
    {"{\"a\" 1}", "f:1:6: syntax error"},
    {"{\"a\": 1} {", "f:1:10: syntax error"},
    {"{\n\"a\": 1,\n}", "f:3:1: JSON allows no comma before"},
    {"{\"a\": [1, ]}", "f:1:11: JSON allows no comma before"},
    {"{a: 1}", "f:1:2: expected a key in double quotes"},
    {"{\"a\": 'b'}", "f:1:7: unexpected character; strings go in straight double quotes"},
    {"{“a”: 1}", "f:1:2: unexpected character; strings go in straight double quotes"},
    {"{\"a\": True}", "f:1:7: expected a value"},
    {"{\"a\": gl33, // the first mistake wins\n}", "f:1:7: expected a value"},
    {"// note\n{}", "f:1:1: JSON has no comments"},
    {"{} # note", "f:1:4: JSON has no comments"},
    {"\xef\xbb\xbf{\"日本語\": x}", "f:1:9: expected a value"},
    {"{\"a\": \"C:\\plugins\"}", "f:1:10: not a valid escape; in a path"},
    {"{\"a\": \"C:\\users\"}", "f:1:10: not a valid escape; in a path"},
    {"{\"a\": \"x\\u0000y\"}", "f:1:9: a string cannot hold a null character"},
    {"{\"a\": \"caf\xe9\"}", "f:1:11: this is not UTF-8"},
    {"{\"a\": \"\\ud83d!\"}", "f:1:8: this escape is half of a surrogate pair"},
    {"{\"a\": \"\\u12", "f:1:8: not a valid escape"},
    {"{\"a\": \"\\", "f:1:8: not a valid escape"},
    {"{\"a\": -}", "f:1:7: expected a value"},
    {"{\"a\": 1e}", "f:1:8: syntax error"},
    {"{\"a\": 3,3}", "f:1:9: expected a key"},
    {"{\"a\": [1}", "f:1:9: syntax error"},
};

START_TEST(a_syntax_error_has_its_line_column_and_cause) {
    lcore_json_document document;
    const char *text = mistakes[_i].text;
    ck_assert_int_eq(lcore_json_parse("f", text, strlen(text), &document), LUM_ERROR_CONFIG);
    ASSERT_HAS(lcore_failure_text(), mistakes[_i].message);
    ck_assert_ptr_null(document.object.children);
}
END_TEST

START_TEST(what_would_be_a_mistake_outside_a_string_is_none_inside) {
    static const char text[] = "{\"a\": \"// # ' , } \\\" \\\\ \\u00e9 \\/\"}";
    lcore_json_document document;
    ASSERT_OK(lcore_json_parse("f", text, strlen(text), &document));
    ck_assert_str_eq(document.object.children->text, "// # ' , } \" \\ é /");
    lcore_json_free(&document);
}
END_TEST

static const struct {
    const char *json, *text;
    bool is_integer;
    int32_t integer;
} values[] = {
    {"\"\\ud83d\\ude00\\u20AC\\t\"", "\xf0\x9f\x98\x80\xe2\x82\xac\t"},
    {"3.30", "3.3"},
    {"-0.25e1", "-2.5"},
    {"12.5E+1", "125", true, 125},
    {"1500e-2", "15", true, 15},
    {"007", "7", true, 7},
    {"1.", "1", true, 1},
    {"-2147483647", "-2147483647", true, -2147483647},
    {"2147483648", "2147483648"},
    {"1e99999999999999999999", "inf"},
};

START_TEST(a_value_is_read_in_any_spelling) {
    const char *text = text_of("{\"b\": [null, {}, []],\f\"a\":%s}", values[_i].json);
    lcore_json_document document;
    ASSERT_OK(lcore_json_parse("f", text, strlen(text), &document));
    const lcore_json_value *value = document.object.children->next;
    ck_assert_str_eq(value->key, "a");
    ck_assert_str_eq(value->text, values[_i].text);
    ck_assert(value->is_integer == values[_i].is_integer);
    ck_assert_int_eq(value->integer, values[_i].integer);
    lcore_json_free(&document);
}
END_TEST

static lum_result parse_nested(size_t depth) {
    char text[256] = "{\"a\":";
    size_t length = strlen(text);
    memset(text + length, '[', depth - 1);
    memset(text + length + depth - 1, ']', depth - 1);
    text[length + 2 * (depth - 1)] = '}';
    lcore_json_document document;
    lum_result result = lcore_json_parse("f", text, strlen(text), &document);
    lcore_json_free(&document);
    return result;
}

START_TEST(nesting_ends_at_32) {
    ASSERT_OK(parse_nested(32));
    ck_assert_int_eq(parse_nested(33), LUM_ERROR_CONFIG);
    ASSERT_HAS(lcore_failure_text(), "f:1:37: brackets are nested deeper than the limit of 32");
}
END_TEST

void add_json_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "json");
    tcase_add_loop_test(tests, a_syntax_error_has_its_line_column_and_cause, 0,
                        LUM_COUNT(mistakes));
    tcase_add_test(tests, what_would_be_a_mistake_outside_a_string_is_none_inside);
    tcase_add_loop_test(tests, a_value_is_read_in_any_spelling, 0, LUM_COUNT(values));
    tcase_add_test(tests, nesting_ends_at_32);
}
