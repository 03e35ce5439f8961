/* Finding the running executable, which tells one application's cache entries from another's. */
#ifndef LCORE_OS_PROGRAM_PATH_H
#define LCORE_OS_PROGRAM_PATH_H

#include <lum/error.h>

/* The path of the running executable, to lcore_free(). It stays the same when the file is rebuilt,
 * and is empty where the system does not tell. Fails only for lack of memory. */
lum_result lcore_os_program_path(char **path);

#endif
