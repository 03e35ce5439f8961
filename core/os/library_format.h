/* The parts of loading a plugin on a POSIX system that depend on the format of its file. */
#ifndef LCORE_OS_LIBRARY_FORMAT_H
#define LCORE_OS_LIBRARY_FORMAT_H

#include <lum/error.h>

#include <stdio.h>

/* Refuses a file of `size` bytes on which the system's loader would crash. */
lum_result lcore_library_check_file(FILE *file, const char *path, uint64_t size);

/* Drivers leave hooks behind, in XCloseDisplay() and at the end of threads, so the libraries that a
 * plugin links are never unloaded. `handle` is dlopen()'s. */
void lcore_library_keep_dependencies(void *handle);

#endif
