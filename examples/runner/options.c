#include "options.h"

#include "embedded.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2 };

static void print_help(const example_desc *desc) {
    printf("usage: %s [OPTION...]%s\n%s\n\n", embedded_program, desc->file_about ? " [FILE]" : "",
           desc->text);
    if (desc->file_about) {
        printf("  %-23s%s\n", "FILE", desc->file_about);
    }
    if (desc->flag) {
        printf("  %-23s%s\n", desc->flag, desc->flag_about);
    }
    puts("  --backend NAME         see `lum backends`\n"
         "  --config FILE          a JSON file of settings\n"
         "  --headless             no window; one frame, unless --frames gives more\n"
         "  --frames N             stop after N frames, each 1/60 s after the one before\n"
         "  --hold                 with --frames: keep showing the last one\n"
         "  --screenshot FILE.png  save the last frame\n"
         "  --size WxH             960x540\n"
         "\n"
         "In the window, B moves to the next backend and Escape quits.");
}

static void refuse(const char *argument, const char *problem, const char *value) {
    fprintf(stderr, "%s: %s: %s", embedded_program, argument, problem);
    if (value) {
        fprintf(stderr, ", got '%s'", value);
    }
    fputs("; see --help\n", stderr);
    exit(EXIT_USAGE);
}

/* Reads a number of at least 1 that `end` follows. Gives what comes after that, or null. */
static const char *read_count(const char *text, char end, uint32_t *count) {
    size_t digits = strspn(text, "0123456789");
    unsigned long long number = strtoull(text, NULL, 10);
    if (digits == 0 || text[digits] != end || number == 0 || number > INT32_MAX) {
        return NULL;
    }
    *count = (uint32_t)number;
    return text + digits + 1;
}

static const char *take_value(int argc, char **argv, int *at) {
    if (*at + 1 == argc) {
        refuse(argv[*at], "needs a value", NULL);
    }
    *at += 1;
    return argv[*at];
}

static bool parse_valued(options *parsed, int argc, char **argv, int *at) {
    const char *name = argv[*at];
    if (strcmp(name, "--backend") == 0) {
        parsed->backend = take_value(argc, argv, at);
    } else if (strcmp(name, "--config") == 0) {
        parsed->config = take_value(argc, argv, at);
    } else if (strcmp(name, "--screenshot") == 0) {
        parsed->screenshot = take_value(argc, argv, at);
    } else if (strcmp(name, "--frames") == 0) {
        const char *value = take_value(argc, argv, at);
        if (!read_count(value, '\0', &parsed->frames)) {
            refuse(name, "expected a number of at least 1", value);
        }
    } else if (strcmp(name, "--size") == 0) {
        const char *value = take_value(argc, argv, at);
        const char *height = read_count(value, 'x', &parsed->width);
        if (!height || !read_count(height, '\0', &parsed->height)) {
            refuse(name, "expected WxH, each at least 1", value);
        }
    } else {
        return false;
    }
    return true;
}

options options_parse(int argc, char **argv, const example_desc *desc) {
    options parsed = {.width = 960, .height = 540, .headless = desc->windowless};
    for (int at = 1; at < argc; at++) {
        const char *argument = argv[at];
        if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            print_help(desc);
            exit(EXIT_SUCCESS);
        } else if (strcmp(argument, "--headless") == 0) {
            parsed.headless = true;
        } else if (strcmp(argument, "--hold") == 0) {
            parsed.hold = true;
        } else if (desc->flag && strcmp(argument, desc->flag) == 0) {
            parsed.flag = true;
        } else if (argument[0] != '-' && desc->file_about && !parsed.file) {
            parsed.file = argument;
        } else if (!parse_valued(&parsed, argc, argv, &at)) {
            refuse(argument, argument[0] == '-' ? "unknown option" : "unexpected argument", NULL);
        }
    }
    if (parsed.hold && (parsed.headless || parsed.frames == 0)) {
        refuse("--hold", "needs a window and --frames", NULL);
    }
    if (parsed.headless && parsed.frames == 0) {
        parsed.frames = 1;
    }
    return parsed;
}
