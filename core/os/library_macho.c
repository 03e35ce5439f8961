/* Mach-O, the format of shared objects on macOS. */
#include "os/library_format.h"

#include "base/fail.h"

/* dyld itself compares the segments with the file's size, and reports what is wrong. */
lum_result lcore_library_check_file(FILE *file, const char *path, uint64_t size) {
    (void)file;
    return size ? LUM_OK
                : lcore_fail(LUM_ERROR_BACKEND, "%s is not a shared library: it is empty", path);
}

/* dyld never unloads a library that has Objective-C or thread-local data, as graphics drivers do.
 */
void lcore_library_keep_dependencies(void *handle) {
    (void)handle;
}
