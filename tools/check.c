/* `lum check`: compiles stages with no context, and prints their interface. */
#include "stages.h"
#include "tools.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_usage(FILE *stream) {
    (void)fputs("usage: lum check [--define NAME[=VALUE]]... FILE...\n\n"
                "Compiles and links the stages of a program, or one stage alone, and prints the\n"
                "interface. A file's extension gives its stage, which may have several files:\n"
                "  " STAGE_EXTENSIONS "\n",
                stream);
}

/* Leaves the line open. */
static void print_declaration(const char *kind, lum_type type, const char *name, uint32_t count) {
    printf("%s %s %s", kind, lum_type_describe(type)->name, name);
    if (count == LUM_UNSIZED) {
        printf("[]");
    } else if (count) {
        printf("[%u]", count);
    }
}

static void end_line(bool used) {
    puts(used ? "" : " (unused)");
}

static void print_variables(const char *kind, const lum_shader_variable *variables,
                            uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        print_declaration(kind, variables[i].type, variables[i].name, 0);
        printf(", location %u", variables[i].location);
        end_line(variables[i].used);
    }
}

static void print_members(const lum_layout *layout, int indent) {
    for (uint32_t i = 0; i < layout->count; i++) {
        const lum_member *member = &layout->members[i];
        printf("%*s", indent, "");
        print_declaration("", member->type, member->name, member->count);
        printf(", offset %u", member->offset);
        if (member->count) {
            printf(", stride %u", member->stride);
        }
        puts(member->row_major ? ", row-major" : "");
        if (member->layout) {
            print_members(member->layout, indent + 4);
        }
    }
}

static void print_resource(const lum_shader_resource *resource) {
    print_declaration("resource", resource->type, resource->name, resource->count);
    if (resource->layout) {
        printf(", %u bytes", resource->layout->size);
    }
    if (resource->format != LUM_FORMAT_NONE) {
        printf(", %s", lum_format_describe(resource->format)->name);
    }
    printf("%s", resource->written ? ", written" : "");
    end_line(resource->stages != 0);
    if (resource->layout) {
        print_members(resource->layout, 3);
    }
}

static void print_interface(const lum_reflection *reflection) {
    print_variables("in", reflection->inputs, reflection->input_count);
    print_variables("out", reflection->outputs, reflection->output_count);
    for (uint32_t i = 0; i < reflection->uniform_count; i++) {
        const lum_shader_uniform *uniform = &reflection->uniforms[i];
        print_declaration("uniform", uniform->type, uniform->name, uniform->count);
        end_line(uniform->used);
    }
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        print_resource(&reflection->resources[i]);
    }
    if (reflection->stages >> LUM_STAGE_COMPUTE & 1) {
        printf("work group %u x %u x %u, %u bytes shared\n", reflection->group_size[0],
               reflection->group_size[1], reflection->group_size[2], reflection->shared_memory);
    }
    for (uint32_t i = 0; i < reflection->need_count; i++) {
        const lum_shader_need *need = &reflection->needs[i];
        printf("needs %s, for %s at %s:%u\n", lum_feature_name(need->feature), need->construct,
               need->file, need->line);
    }
}

/* With no prefix, so that editors can follow "file:line:". */
static void print_message(void *user, const lum_message *message) {
    (void)user;
    (void)fprintf(stderr, "%s\n", message->text);
}

static int check(const lum_sources *sources) {
    lum_set_logger(print_message, NULL);
    lum_shader *shader = lum_shader_create(&(lum_shader_desc){.sources = *sources});
    if (!shader) {
        return EXIT_FAILURE;
    }
    const lum_reflection *reflection = lum_shader_reflection(shader);
    (void)fputs(reflection->warnings, stderr);
    print_interface(reflection);
    lum_shader_destroy(shader);
    return EXIT_SUCCESS;
}

/* `defines` has room for one from each argument. */
static int run(int argc, char **argv, lum_define *defines) {
    stage_files files = {.sources.defines = defines};
    bool has_files = false;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_usage(stdout);
            return EXIT_SUCCESS;
        }
        if (strcmp(argv[i], "--define") == 0 && i + 1 < argc) {
            char *equals = strchr(argv[++i], '=');
            defines[files.sources.define_count++] =
                (lum_define){argv[i], equals ? equals + 1 : NULL};
            if (equals) {
                *equals = '\0';
            }
        } else if (argv[i][0] == '-') {
            (void)fprintf(stderr, "lum check: unknown or incomplete option \"%s\"\n\n", argv[i]);
            print_usage(stderr);
            return TOOL_EXIT_USAGE;
        } else if (stages_add(&files, argv[i], "lum check")) {
            has_files = true;
        } else {
            return TOOL_EXIT_USAGE;
        }
    }
    if (!has_files) {
        print_usage(stderr);
        return TOOL_EXIT_USAGE;
    }
    return check(&files.sources);
}

int tool_check(int argc, char **argv) {
    lum_define *defines = calloc((size_t)argc, sizeof *defines);
    if (!defines) {
        (void)fputs("lum check: out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    int status = run(argc, argv, defines);
    free(defines);
    return status;
}
