/* Keeps the first warning or error that a driver or a validation layer gives. */
#ifndef LUM_TEST_GLSL_DRIVER_LOG_H
#define LUM_TEST_GLSL_DRIVER_LOG_H

#include <lum/lum.h>

/* The logger to give to a context. */
void driver_log_note(void *user, const lum_message *message);

/* Empty if there was none since driver_log_clear(). */
const char *driver_log_first(void);

void driver_log_clear(void);

#endif
