/* A plugin that can draw in name only, for tests of what core gives to a backend. */
#ifndef LUM_TEST_NULL_BACKEND_H
#define LUM_TEST_NULL_BACKEND_H

#include <lum/backend.h>

/* `describe` fills in what the device reports. The other two may be null. */
typedef struct null_backend_hooks {
    void (*describe)(lum_backend_caps *caps);
    void (*note_program)(const lum_backend_program_desc *desc);
    void (*note_pass)(const lum_pass *pass);
} null_backend_hooks;

/* For all such backends in the process. Set it before one starts. */
extern null_backend_hooks null_backend;

/* The entry for a lum_linked_backend. */
const lum_plugin *null_backend_entry(uint32_t oldest, uint32_t newest);

#endif
