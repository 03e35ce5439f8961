/* Reporting: each thread's last error, and the loggers. */
#include "fail.h"

#include "os/os.h"

#include <stdio.h>
#include <string.h>

static _Thread_local struct {
    lum_result code;
    char text[LUM_MESSAGE_SIZE];
} reported;

static lum_mutex process_log_lock = LUM_MUTEX_INIT;
static lum_log process_log;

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

lum_result lum_report(const lum_log *log, lum_result code) {
    if (code != LUM_OK && code != LUM_BUSY) {
        reported.code = code;
        memcpy(reported.text, lum_failure_text(), strlen(lum_failure_text()) + 1);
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
    lum_message_format(text, format, arguments);
    va_end(arguments);
    lum_emit(log, &(lum_message){.level = level, .text = text});
}
