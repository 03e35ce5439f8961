/* The command line that all examples take. */
#ifndef LUM_EXAMPLES_OPTIONS_H
#define LUM_EXAMPLES_OPTIONS_H

#include "runner.h"

typedef struct options {
    const char *backend;
    const char *config;
    const char *screenshot;
    const char *file;
    uint32_t width, height;
    uint32_t frames; /* 0: until the window closes */
    bool headless;
    bool hold;
    bool flag;
} options;

/* Exits after --help or a bad argument. */
options options_parse(int argc, char **argv, const example_desc *desc);

#endif
