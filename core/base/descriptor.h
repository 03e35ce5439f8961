/* Reading descriptors from programs that were built with other headers than this library. */
#ifndef LCORE_BASE_DESCRIPTOR_H
#define LCORE_BASE_DESCRIPTOR_H

#include <lum/error.h>

/* Copies a caller's descriptor, which may be null, older or newer, into one of core's size; missing
 * fields become zero. False, with the reason noted, if a newer descriptor sets a field that core
 * does not know. */
bool lcore_read_desc(void *copy, size_t core_size, const void *user_desc, size_t user_size);

/* LUM_ERROR_UNSUPPORTED unless all of these bytes are zero. */
lum_result lcore_check_unknown_fields(const void *fields, size_t size);

#endif
