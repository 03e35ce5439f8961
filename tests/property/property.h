/* What the two properties share. */
#ifndef PROPERTY_H
#define PROPERTY_H

#include "random.h"

#include <lum/headless.h>
#include <lum/lum.h>

#include <check.h>

/* What lum has logged: the count of errors with the latest one, and the first driver message. */
typedef struct heard_messages {
    unsigned errors;
    char error[1000];
    char driver[1000];
} heard_messages;
extern heard_messages heard;

lum_context start_context(const char *backend);

/* Draws the scene of a seed on each context, and fails unless they agree. */
void check_scene(uint32_t seed, const lum_context *contexts, size_t count);

/* Makes the calls of a seed, then only those that were not refused, and fails unless both end the
 * same. */
void check_calls(uint32_t seed, const char *backend);

#endif
