/* Errors and logging. Failing takes two steps. Any function "notes" a failure with lcore_fail(),
 * which stores it for the calling thread, and its callers may add what they know with
 * lcore_explain(). Only a public function then "reports" it with lcore_report(), once, which logs
 * it and makes it the thread's last error. */
#ifndef LCORE_BASE_FAIL_H
#define LCORE_BASE_FAIL_H

#include <lum/error.h>

#include <stdarg.h>

/* Longer messages are cut. */
#define LCORE_MESSAGE_SIZE 4096

/* Where messages go. A null lcore_log, or a null function, stands for the process's logger. */
typedef struct lcore_log {
    lum_logger function;
    void *user;
} lcore_log;

/* As vsnprintf(), but a message that is too long ends in "..." after a whole character. */
void lcore_message_format(char text[LCORE_MESSAGE_SIZE], const char *format, va_list list)
    LUM_PRINTF(2, 0);

/* These note a failure and return `code`. The arguments may include lcore_failure_text(). */
lum_result lcore_fail(lum_result code, const char *format, ...) LUM_PRINTF(2, 3);
lum_result lcore_fail_list(lum_result code, const char *format, va_list arguments) LUM_PRINTF(2, 0);

/* Puts "WORDS: " before the noted failure, unless `code` is LUM_OK or LUM_BUSY. Returns `code`. */
lum_result lcore_explain(lum_result code, const char *format, ...) LUM_PRINTF(2, 3);

/* The code and the message of the failure that the calling thread noted last. */
lum_result lcore_failure(void);
const char *lcore_failure_text(void);
void lcore_forget_failure(void);

/* Reports the noted failure, unless `code` is LUM_OK or LUM_BUSY. Returns `code`. */
lum_result lcore_report(const lcore_log *log, lum_result code);

/* These only log a message, and leave the thread's errors alone. */
void lcore_logf(const lcore_log *log, lum_log_level level, const char *format, ...)
    LUM_PRINTF(3, 4);
void lcore_log_message(const lcore_log *log, const lum_message *message);

/* Returns from the calling function unless a call gives LUM_OK. */
#define LCORE_TRY(call)                                                                            \
    do {                                                                                           \
        lum_result tried_ = (call);                                                                \
        if (tried_ != LUM_OK) {                                                                    \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

#endif
