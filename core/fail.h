/* Failing takes two steps. Any function notes a failure with lum_fail(), and its callers may add
 * what they know with lum_explain(). Only a public function then calls lum_report(), once, which
 * logs it and makes it the thread's last error. */
#ifndef LUM_CORE_FAIL_H
#define LUM_CORE_FAIL_H

#include <lum/error.h>

#include <stdarg.h>

/* Longer messages are cut. */
#define LUM_MESSAGE_SIZE 4096

/* Where messages go. A null pointer to one, or a null function, means the process's logger. */
typedef struct lum_log {
    lum_logger function;
    void *user;
} lum_log;

/* As vsnprintf(), but a message that is too long ends in "..." after a whole character. */
void lum_message_format(char text[LUM_MESSAGE_SIZE], const char *format, va_list list)
    LUM_PRINTF(2, 0);

/* Return `code`. The arguments may include lum_failure_text(). */
lum_result lum_fail(lum_result code, const char *format, ...) LUM_PRINTF(2, 3);
lum_result lum_fail_list(lum_result code, const char *format, va_list arguments) LUM_PRINTF(2, 0);

/* Puts "WORDS: " before the noted failure, unless `code` is LUM_OK or LUM_BUSY. Returns `code`. */
lum_result lum_explain(lum_result code, const char *format, ...) LUM_PRINTF(2, 3);

/* The noted failure. */
lum_result lum_failure(void);
const char *lum_failure_text(void);
void lum_forget_failure(void);

/* Returns `code`, and does nothing else if that is LUM_OK or LUM_BUSY. */
lum_result lum_report(const lum_log *log, lum_result code);

void lum_say(const lum_log *log, lum_log_level level, const char *format, ...) LUM_PRINTF(3, 4);
void lum_emit(const lum_log *log, const lum_message *message);

/* Returns from the calling function unless a call gives LUM_OK. */
#define LUM_TRY(call)                                                                              \
    do {                                                                                           \
        lum_result tried_ = (call);                                                                \
        if (tried_ != LUM_OK) {                                                                    \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

#endif
