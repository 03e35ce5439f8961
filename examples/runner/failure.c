#include "failure.h"

#include "embedded.h"
#include "runner.h"
#include "system.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Under the system lock, as messages come from any thread. */
static bool errors;
static bool driver_messages;

void failure_log(void *user, const lum_message *message) {
    (void)user;
    if (message->level == LUM_LOG_INFO) {
        if (getenv("LUM_VERBOSE")) {
            fprintf(stderr, "%s: %s\n", embedded_program, message->text);
        }
        return;
    }
    system_lock();
    fprintf(stderr, "%s: %s: %s\n", embedded_program,
            message->level == LUM_LOG_ERROR ? "error" : "warning", message->text);
    errors |= message->level == LUM_LOG_ERROR;
    driver_messages |= message->from_driver;
    system_unlock();
}

bool failure_seen(void) {
    system_lock();
    bool seen = errors || driver_messages;
    system_unlock();
    return seen;
}

void example_fail(const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    failure_log(NULL, &(lum_message){.level = LUM_LOG_ERROR, .text = text});
}

void example_forgive(void) {
    system_lock();
    errors = false;
    system_unlock();
}

void *example_allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) {
        example_fail("out of memory");
        exit(EXIT_FAILURE);
    }
    return memory;
}
