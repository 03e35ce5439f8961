#include "base/fail.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

typedef struct failure {
    lum_result code;
    char text[LCORE_MESSAGE_SIZE];
} failure;

static _Thread_local failure noted;

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

const char *lum_version(void) {
    return VERSION_TEXT(LUM_VERSION_MAJOR, LUM_VERSION_MINOR, LUM_VERSION_PATCH);
}

const char *lum_result_name(lum_result result) {
#define NAME(name) #name,
    static const char *const names[] = {LUM_RESULTS(NAME)};
#undef NAME
    return (size_t)result < LUM_COUNT(names) ? names[result] : "an unknown result";
}

void lcore_message_format(char text[LCORE_MESSAGE_SIZE], const char *format, va_list list) {
    if (vsnprintf(text, LCORE_MESSAGE_SIZE, format, list) >= LCORE_MESSAGE_SIZE) {
        memcpy(text + lcore_text_fit(text, LCORE_MESSAGE_SIZE - sizeof "..."), "...", sizeof "...");
    }
}

lum_result lcore_fail_list(lum_result code, const char *format, va_list arguments) {
    char text[LCORE_MESSAGE_SIZE];
    lcore_message_format(text, format, arguments);
    memcpy(noted.text, text, strlen(text) + 1);
    noted.code = code;
    return code;
}

lum_result lcore_fail(lum_result code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lcore_fail_list(code, format, arguments);
    va_end(arguments);
    return code;
}

lum_result lcore_explain(lum_result code, const char *format, ...) {
    if (code == LUM_OK || code == LUM_BUSY) {
        return code;
    }
    char words[LCORE_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lcore_message_format(words, format, arguments);
    va_end(arguments);
    return lcore_fail(code, "%s: %s", words, noted.text);
}

lum_result lcore_failure(void) {
    return noted.code;
}

const char *lcore_failure_text(void) {
    return noted.text;
}

void lcore_forget_failure(void) {
    noted.code = LUM_OK;
    noted.text[0] = '\0';
}
