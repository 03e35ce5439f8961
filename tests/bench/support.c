#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

_Noreturn void bench_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
    _Exit(EXIT_FAILURE);
}

void *bench_allocate(size_t size) {
    void *memory = calloc(1, size ? size : 1);
    if (!memory) {
        bench_fail("no memory for %zu bytes", size);
    }
    return memory;
}

double bench_now(void) {
    struct timespec now;
    if (!timespec_get(&now, TIME_UTC)) {
        bench_fail("cannot read the clock");
    }
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
