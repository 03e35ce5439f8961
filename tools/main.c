/* The `lum` command. */
#include "arguments.h"
#include "tools.h"

#include <lum/base.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct command {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"backends", tool_backends, "list the backends, and whether each starts"},
    {"check", tool_check, "compile shader stages, and print their interface"},
    {"render", tool_render, "draw shader stages into a PNG"},
};

static void print_usage(FILE *stream) {
    (void)fputs("usage: lum COMMAND [ARGUMENT...]\n"
                "       lum --help | --version\n\n"
                "commands:\n",
                stream);
    for (size_t i = 0; i < LUM_COUNT(commands); i++) {
        (void)fprintf(stream, "  %-10s%s\n", commands[i].name, commands[i].summary);
    }
    (void)fputs("\n`lum COMMAND --help` lists a command's options.\n", stream);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return TOOL_EXIT_USAGE;
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) {
        print_usage(stdout);
        return EXIT_SUCCESS;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("lum %s\n", lum_version());
        return EXIT_SUCCESS;
    }
    for (size_t i = 0; i < LUM_COUNT(commands); i++) {
        if (strcmp(argv[1], commands[i].name) == 0) {
            return commands[i].run(argc - 1, argv + 1);
        }
    }
    (void)fprintf(stderr, "lum: unknown command \"%s\"\n\n", argv[1]);
    print_usage(stderr);
    return TOOL_EXIT_USAGE;
}

int main(int argc, char **argv) {
    int status = run_with_utf8_arguments(argc, argv, dispatch);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void)fputs("lum: cannot write to the standard output\n", stderr);
        return EXIT_FAILURE;
    }
    return status;
}
