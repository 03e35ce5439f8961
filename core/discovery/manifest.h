/* A plugin's manifest; docs/backends.md has its format. */
#ifndef LCORE_DISCOVERY_MANIFEST_H
#define LCORE_DISCOVERY_MANIFEST_H

#include "base/arena.h"

#include <lum/backend.h>

/* `path` must be absolute, and the manifest points to it. After a failure the manifest still has
 * the fields that were read before it. */
lum_result lcore_manifest_parse(const char *path, const void *bytes, size_t size,
                                lcore_arena *arena, lum_manifest *manifest);

/* Makes and checks the manifest of a backend that is linked into the program. The manifest borrows
 * the backend's strings. */
lum_result lcore_manifest_of_linked(const lum_linked_backend *linked, lum_manifest *manifest);

/* Replaces the manifest's strings with copies in the arena. */
lum_result lcore_manifest_copy_strings(lum_manifest *manifest, lcore_arena *arena);

/* LUM_ERROR_BACKEND unless core speaks this version of the plugin ABI. */
#define LCORE_ABI_OLDEST 1
lum_result lcore_abi_check(int64_t abi);

#endif
