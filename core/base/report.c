/* Reporting: each thread's last error, and the loggers. */
#include "base/fail.h"

#include "os/os.h"

#include <stdio.h>
#include <string.h>

static _Thread_local struct {
    lum_result code;
    char text[LCORE_MESSAGE_SIZE];
} reported;

static lcore_mutex process_log_lock = LCORE_MUTEX_INIT;
static lcore_log process_log;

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

lum_result lcore_report(const lcore_log *log, lum_result code) {
    if (code != LUM_OK && code != LUM_BUSY) {
        reported.code = code;
        memcpy(reported.text, lcore_failure_text(), strlen(lcore_failure_text()) + 1);
        lcore_log_message(
            log, &(lum_message){.level = LUM_LOG_ERROR, .code = code, .text = reported.text});
    }
    return code;
}

void lum_set_logger(lum_logger logger, void *user) {
    lcore_mutex_lock(&process_log_lock);
    process_log = (lcore_log){logger, user};
    lcore_mutex_unlock(&process_log_lock);
}

void lcore_log_message(const lcore_log *log, const lum_message *message) {
    lcore_log chosen = log ? *log : (lcore_log){0};
    if (!chosen.function) {
        lcore_mutex_lock(&process_log_lock);
        chosen = process_log;
        lcore_mutex_unlock(&process_log_lock);
    }
    if (chosen.function) {
        chosen.function(chosen.user, message);
    } else if (message->level != LUM_LOG_INFO || lcore_os_env_toggle("LUM_VERBOSE") == LUM_ON) {
        static const char *const levels[] = {"error", "warning", "info"};
        (void)fprintf(stderr, "lum: %s: %s\n", levels[message->level], message->text);
    }
}

void lcore_logf(const lcore_log *log, lum_log_level level, const char *format, ...) {
    char text[LCORE_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lcore_message_format(text, format, arguments);
    va_end(arguments);
    lcore_log_message(log, &(lum_message){.level = level, .text = text});
}
