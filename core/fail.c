#include "fail.h"

#include "alloc.h"
#include "os/os.h"

#include <stdio.h>
#include <string.h>

typedef struct failure {
    lum_result code;
    char text[LUM_MESSAGE_SIZE];
} failure;

static _Thread_local failure noted, reported;
static lum_mutex process_log_lock = LUM_MUTEX_INIT;
static lum_log process_log;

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

lum_result lum_last_error(void) {
    return reported.code;
}

const char *lum_last_error_message(void) {
    return reported.text;
}

void lum_clear_error(void) {
    reported.code = LUM_OK;
    reported.text[0] = '\0';
}

static void LUM_PRINTF(2, 0) print(char text[LUM_MESSAGE_SIZE], const char *format, va_list list) {
    if (vsnprintf(text, LUM_MESSAGE_SIZE, format, list) >= LUM_MESSAGE_SIZE) {
        memcpy(text + lum_text_fit(text, LUM_MESSAGE_SIZE - sizeof "..."), "...", sizeof "...");
    }
}

lum_result lum_fail_list(lum_result code, const char *format, va_list arguments) {
    char text[LUM_MESSAGE_SIZE];
    print(text, format, arguments);
    memcpy(noted.text, text, strlen(text) + 1);
    noted.code = code;
    return code;
}

lum_result lum_fail(lum_result code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lum_fail_list(code, format, arguments);
    va_end(arguments);
    return code;
}

lum_result lum_explain(lum_result code, const char *format, ...) {
    if (code == LUM_OK || code == LUM_BUSY) {
        return code;
    }
    char words[LUM_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    print(words, format, arguments);
    va_end(arguments);
    return lum_fail(code, "%s: %s", words, noted.text);
}

lum_result lum_failure(void) {
    return noted.code;
}

const char *lum_failure_text(void) {
    return noted.text;
}

void lum_forget_failure(void) {
    noted.code = LUM_OK;
    noted.text[0] = '\0';
}

lum_result lum_report(const lum_log *log, lum_result code) {
    if (code != LUM_OK && code != LUM_BUSY) {
        reported.code = code;
        memcpy(reported.text, noted.text, strlen(noted.text) + 1);
        lum_emit(log, &(lum_message){.level = LUM_LOG_ERROR, .code = code, .text = reported.text});
    }
    return code;
}

void lum_set_logger(lum_logger logger, void *user) {
    lum_mutex_lock(&process_log_lock);
    process_log = (lum_log){logger, user};
    lum_mutex_unlock(&process_log_lock);
}

void lum_emit(const lum_log *log, const lum_message *message) {
    lum_log chosen = log ? *log : (lum_log){0};
    if (!chosen.function) {
        lum_mutex_lock(&process_log_lock);
        chosen = process_log;
        lum_mutex_unlock(&process_log_lock);
    }
    if (chosen.function) {
        chosen.function(chosen.user, message);
    } else if (message->level != LUM_LOG_INFO || lum_os_env_toggle("LUM_VERBOSE") == LUM_ON) {
        static const char *const levels[] = {"error", "warning", "info"};
        (void)fprintf(stderr, "lum: %s: %s\n", levels[message->level], message->text);
    }
}

void lum_say(const lum_log *log, lum_log_level level, const char *format, ...) {
    char text[LUM_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    print(text, format, arguments);
    va_end(arguments);
    lum_emit(log, &(lum_message){.level = level, .text = text});
}
