#include "base/text.h"

#include "fixture.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *text;
} decodings[] = {
    {BYTES(""), ""},
    {BYTES("\xef\xbb\xbf"), ""},
    {BYTES("\xef\xbb\xbf{}"), "{}"},
    {BYTES("a\r\nb\rc\n\r\n"), "a\nb\nc\n\n"},
    {BYTES("caf\xe9"), "caf\xe9"},
    {BYTES("text\0\0"), "text"},
    {BYTES("\xff\xfe{\0\r\0\n\0}\0"), "{\n}"},
    {BYTES("\xfe\xff\0{\0\r\0\n\0}"), "{\n}"},
    {BYTES("{\0}\0"), "{}"},
    {BYTES("\0{\0}"), "{}"},
    /* U+00E9, U+65E5, U+1F600 and U+FF21 */
    {BYTES("\xff\xfe\xe9\0\xe5\x65\x3d\xd8\x00\xde\x21\xff"),
     "\xc3\xa9\xe6\x97\xa5\xf0\x9f\x98\x80\xef\xbc\xa1"},
    /* Half a pair, and half a unit, become U+FFFD. */
    {BYTES("\xff\xfe\x3d\xd8x\0\x00\xdey"), "\xef\xbf\xbdx\xef\xbf\xbd\xef\xbf\xbd"},
};

START_TEST(text_becomes_utf8_with_plain_line_ends) {
    char *text = NULL;
    size_t length = 0;
    ASSERT_OK(lcore_text_decode(decodings[_i].bytes, decodings[_i].size, &text, &length));
    ck_assert_str_eq(text, decodings[_i].text);
    ck_assert_uint_eq(length, strlen(decodings[_i].text));
    lcore_free(text);
}
END_TEST

START_TEST(a_null_character_is_refused_with_its_line) {
    char *text = NULL;
    size_t length = 0;
    ck_assert_int_eq(lcore_text_decode(BYTES("one\r\ntw\0o"), &text, &length), LUM_ERROR_FILE);
    ASSERT_HAS(lcore_failure_text(), "line 2");
    ck_assert_ptr_null(text);
}
END_TEST

START_TEST(only_the_shortest_form_of_a_scalar_value_is_utf8) {
    ck_assert_uint_eq(lcore_text_character_length("a"), 1);
    ck_assert_uint_eq(lcore_text_character_length("\xc2\x80"), 2);
    ck_assert_uint_eq(lcore_text_character_length("\xef\xbf\xbf"), 3);
    ck_assert_uint_eq(lcore_text_character_length("\xf4\x8f\xbf\xbf"), 4);
    static const char *const invalid[] = {"\x80",         "\xc1\xbf",         "\xe0\x9f\xbf",
                                          "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe6\x97"};
    for (size_t i = 0; i < LUM_COUNT(invalid); i++) {
        ck_assert_uint_eq(lcore_text_character_length(invalid[i]), 0);
    }
}
END_TEST

void add_text_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "text");
    tcase_add_loop_test(tests, text_becomes_utf8_with_plain_line_ends, 0, LUM_COUNT(decodings));
    tcase_add_test(tests, a_null_character_is_refused_with_its_line);
    tcase_add_test(tests, only_the_shortest_form_of_a_scalar_value_is_utf8);
}
