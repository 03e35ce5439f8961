#include "case.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CASES = 512, MOST_BYTES = 1 << 18, MOST_STAGE_BYTES = 1 << 13 };

static const char *const stage_names[LUM_STAGE_COUNT] = {"vert", "tesc", "tese",
                                                         "geom", "frag", "comp"};

static const lum_define defines[] = {
    {"CORNER", "vec4(gl_VertexID % 3 == 1 ? 3 : -1, gl_VertexID % 3 == 2 ? 3 : -1, 0, 1)"},
    {"NEAR(a, b)", "(abs(float(a) - float(b)) < 0.01)"},
    {"FOLDED(type, e, test)", "{ type at_run_time = e; { VALUES(const) "
                              "float must_be_constant[(e) == (e) ? 1 : 2]; type folded = e; "
                              "if (!(test)) return false; } }"},
    {"SAME(type, e)", "FOLDED(type, e, folded == at_run_time)"},
    {"CLOSE(type, e)",
     "FOLDED(type, e, distance(folded, at_run_time) <= 0.001 * (1.0 + length(folded)))"},
};

static void require(bool holds, const char *what, const char *where) {
    if (!holds) {
        (void)fprintf(stderr, "%s: %s\n", where, what);
        exit(EXIT_FAILURE);
    }
}

/* Ends the text at the first separator, and gives what follows; null if there is none. */
static char *cut(char *text, const char *separator) {
    char *found = text ? strstr(text, separator) : NULL;
    if (found) {
        *found = '\0';
        found += strlen(separator);
    }
    return found;
}

static void read_case(char *text, glsl_case *entry) {
    char *stage = cut(text, "\n-- ");
    entry->title = text;
    for (char *line = cut(text, "\n"); line;) {
        char *next = cut(line, "\n");
        char *name = cut(line, " ");
        require(name && entry->setting_count < CASE_MOST_SETTINGS, "bad setting", entry->title);
        entry->settings[entry->setting_count++] = (case_setting){line, name, cut(name, " ")};
        line = next;
    }
    while (stage) {
        char *next = cut(stage, "\n-- ");
        const char *source = cut(stage, "\n");
        size_t kind = 0;
        while (kind < LUM_STAGE_COUNT && strcmp(stage_names[kind], stage) != 0) {
            kind++;
        }
        require(source && kind < LUM_STAGE_COUNT && strlen(source) < MOST_STAGE_BYTES / 2,
                "bad stage", entry->title);
        if (entry->stages[kind]) {
            static const char *const names[CASE_MOST_ADDITIONAL] = {"more1", "more2", "more3",
                                                                    "more4"};
            size_t index = entry->additional_count++;
            require(index < CASE_MOST_ADDITIONAL && !entry->stages[LUM_STAGE_COMPUTE],
                    "bad additional source", entry->title);
            entry->additional[index] =
                (lum_stage_source){(lum_stage)kind, {source, 0, names[index]}};
        } else {
            entry->stages[kind] = source;
        }
        stage = next;
    }
}

const glsl_case *cases_read(char **paths, int path_count, int *count) {
    static char bytes[MOST_BYTES];
    static glsl_case cases[MOST_CASES];
    size_t used = 0;
    *count = 0;
    for (int i = 0; i < path_count; i++) {
        FILE *file = fopen(paths[i], "r");
        require(file != NULL, "cannot be opened", paths[i]);
        char *text = bytes + used;
        used += fread(text, 1, sizeof bytes - used - 1, file) + 1;
        require(fclose(file) == 0 && used < sizeof bytes, "is too long", paths[i]);
        for (text = cut(text, "\n== "); text;) {
            char *next = cut(text, "\n== ");
            require(*count < MOST_CASES, "has too many cases", paths[i]);
            read_case(text, &cases[(*count)++]);
            text = next;
        }
    }
    return cases;
}

const case_setting *case_find(const glsl_case *entry, const char *verb, const char *name) {
    for (size_t i = 0; i < entry->setting_count; i++) {
        const case_setting *setting = &entry->settings[i];
        if (strcmp(setting->verb, verb) == 0 && (!name || strcmp(setting->name, name) == 0)) {
            return setting;
        }
    }
    return NULL;
}

static lum_source source_of(const glsl_case *entry, lum_stage stage) {
    return (lum_source){entry->stages[stage], 0, entry->stages[stage] ? stage_names[stage] : NULL};
}

lum_sources case_draw_sources(const glsl_case *entry) {
    static char fragment[MOST_STAGE_BYTES];
    lum_sources sources = {
        .vertex = source_of(entry, LUM_STAGE_VERTEX),
        .tess_control = source_of(entry, LUM_STAGE_TESS_CONTROL),
        .tess_evaluation = source_of(entry, LUM_STAGE_TESS_EVALUATION),
        .geometry = source_of(entry, LUM_STAGE_GEOMETRY),
        .fragment = source_of(entry, LUM_STAGE_FRAGMENT),
        .defines = defines,
        .define_count = LUM_COUNT(defines),
        .additional = entry->additional,
        .additional_count = entry->additional_count,
    };
    if (!sources.vertex.text) {
        sources.vertex.text = "void main() { gl_Position = CORNER; }";
    }
    if (sources.fragment.text && !strstr(sources.fragment.text, "void main")) {
        (void)snprintf(fragment, sizeof fragment,
                       "%s\nout vec4 color;\n"
                       "void main() { color = ok() ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }",
                       sources.fragment.text);
        sources.fragment.text = fragment;
    }
    return sources;
}

lum_sources case_compute_sources(const glsl_case *entry) {
    return (lum_sources){.compute = source_of(entry, LUM_STAGE_COMPUTE)};
}
