/* The command line of `lum render`. */
#include "render.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char render_usage[] =
    "usage: lum render FILE... --out FILE.png [OPTION...]\n"
    "Draws attributeless vertices with the given shader stages, offscreen.\n"
    "\n"
    "  --out FILE.png        where the picture goes\n"
    "  --backend NAME        see `lum backends`\n"
    "  --size WxH            256x256\n"
    "  --mode MODE           triangle (the default), triangle-strip, triangle-fan,\n"
    "                        line, line-strip, point, or patch (of 3)\n"
    "  --vertices N          3\n"
    "  --instances N         1\n"
    "  --set NAME=V,V,...    a uniform's value; matrices go by columns\n"
    "  --texture NAME=FILE   a picture for a sampler2D\n";

static const char *const mode_names[LUM_MODE_COUNT] = {
    [LUM_MODE_POINT] = "point",
    [LUM_MODE_LINE] = "line",
    [LUM_MODE_LINE_STRIP] = "line-strip",
    [LUM_MODE_TRIANGLE] = "triangle",
    [LUM_MODE_TRIANGLE_STRIP] = "triangle-strip",
    [LUM_MODE_TRIANGLE_FAN] = "triangle-fan",
    [LUM_MODE_PATCH] = "patch",
};

bool render_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("lum render: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

/* Reads digits alone, as strtoul() does not. Gives what follows them, or null. */
static const char *read_count(const char *text, uint32_t *count) {
    size_t digits = strspn(text, "0123456789");
    unsigned long long number = strtoull(text, NULL, 10);
    if (digits == 0 || number > INT32_MAX) {
        return NULL;
    }
    *count = (uint32_t)number;
    return text + digits;
}

bool render_split_item(const char *name, size_t *length, uint32_t *item) {
    const char *bracket = strrchr(name, '[');
    const char *rest = bracket ? read_count(bracket + 1, item) : NULL;
    if (!rest || strcmp(rest, "]") != 0) {
        return false;
    }
    *length = (size_t)(bracket - name);
    return true;
}

static bool parse_count(const char *flag, const char *value, uint32_t *count) {
    const char *rest = read_count(value, count);
    if (!rest || *rest) {
        return render_fail("%s: expected a number from 0 to %d, got '%s'", flag, INT32_MAX, value);
    }
    return true;
}

static bool parse_size(render_options *options, const char *value) {
    const char *rest = read_count(value, &options->width);
    rest = rest && *rest == 'x' ? read_count(rest + 1, &options->height) : NULL;
    if (!rest || *rest || options->width == 0 || options->height == 0) {
        return render_fail("--size: expected WxH, each at least 1, got '%s'", value);
    }
    return true;
}

static bool parse_mode(render_options *options, const char *value) {
    for (int mode = 0; mode < LUM_MODE_COUNT; mode++) {
        if (strcmp(value, mode_names[mode]) == 0) {
            options->mode = (lum_mode)mode;
            return true;
        }
    }
    fputs("lum render: --mode: expected one of ", stderr);
    for (int mode = 0; mode < LUM_MODE_COUNT; mode++) {
        fprintf(stderr, "%s, ", mode_names[mode]);
    }
    fprintf(stderr, "got '%s'\n", value);
    return false;
}

static bool parse_assignment(render_options *options, char *pair, bool is_texture) {
    char *equals = strchr(pair, '=');
    if (!equals || equals == pair || !equals[1]) {
        return render_fail(
            "%s, got '%s'",
            is_texture ? "--texture: expected NAME=FILE" : "--set: expected NAME=V,V,...", pair);
    }
    *equals = '\0';
    options->assignments[options->assignment_count++] =
        (render_assignment){pair, equals + 1, is_texture};
    return true;
}

typedef enum flag { OUT_FILE, BACKEND, SIZE, MODE, VERTICES, INSTANCES, SET, TEXTURE, FLAGS } flag;

static const char *const flag_names[FLAGS] = {"--out",      "--backend",   "--size", "--mode",
                                              "--vertices", "--instances", "--set",  "--texture"};

/* `value` is null after the last argument. */
static bool parse_flag(render_options *options, const char *name, char *value) {
    int found = 0;
    while (found < FLAGS && strcmp(name, flag_names[found]) != 0) {
        found++;
    }
    if (found == FLAGS) {
        return render_fail("unknown option '%s'; see `lum render --help`", name);
    }
    if (!value) {
        return render_fail("%s needs a value", name);
    }
    switch (found) {
    case OUT_FILE:
        options->out = value;
        return true;
    case BACKEND:
        options->backend = value;
        return true;
    case SIZE:
        return parse_size(options, value);
    case MODE:
        return parse_mode(options, value);
    case VERTICES:
        return parse_count(name, value, &options->vertices);
    case INSTANCES:
        return parse_count(name, value, &options->instances);
    default:
        return parse_assignment(options, value, found == TEXTURE);
    }
}

bool render_options_parse(render_options *options, int argc, char **argv) {
    *options = (render_options){
        .width = 256,
        .height = 256,
        .mode = LUM_MODE_TRIANGLE,
        .vertices = 3,
        .instances = 1,
        .files = calloc((size_t)argc, sizeof *options->files),
        .assignments = calloc((size_t)argc, sizeof *options->assignments),
    };
    if (!options->files || !options->assignments) {
        return render_fail("out of memory");
    }
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            options->help = true;
            return true;
        }
        if (argv[i][0] != '-') {
            options->files[options->file_count++] = argv[i];
            continue;
        }
        if (!parse_flag(options, argv[i], i + 1 < argc ? argv[i + 1] : NULL)) {
            return false;
        }
        i++;
    }
    if (options->file_count == 0) {
        return render_fail("no shader files were given; see `lum render --help`");
    }
    return options->out || render_fail("--out FILE.png is missing");
}

void render_options_free(render_options *options) {
    free(options->files);
    free(options->assignments);
}
