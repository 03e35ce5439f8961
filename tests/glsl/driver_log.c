#include "driver_log.h"

#include <stdio.h>

static char first[1024];

void driver_log_note(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && message->level != LUM_LOG_INFO && !first[0]) {
        (void)snprintf(first, sizeof first, "%s", message->text);
    }
}

const char *driver_log_first(void) {
    return first;
}

void driver_log_clear(void) {
    first[0] = '\0';
}
