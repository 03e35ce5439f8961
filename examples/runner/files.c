/* The files that the build has put into an example. */
#include "embedded.h"
#include "runner.h"

#include <stdlib.h>
#include <string.h>

static bool find(void *user, const char *name, const char *from, lum_source *source) {
    (void)user;
    (void)from;
    for (const lum_source *file = embedded_files; file->path; file++) {
        if (strcmp(file->path, name) == 0) {
            *source = *file;
            return true;
        }
    }
    return false;
}

lum_source example_file(const char *name) {
    lum_source source;
    if (!find(NULL, name, NULL, &source)) {
        example_fail("%s is not listed in examples/meson.build", name);
        exit(EXIT_FAILURE);
    }
    return source;
}

lum_sources example_sources_of(const char *const *names, size_t count) {
    lum_sources sources = {.includer = find};
    const struct {
        const char *ending;
        lum_source *source;
    } stages[] = {
        {".vert", &sources.vertex},          {".tesc", &sources.tess_control},
        {".tese", &sources.tess_evaluation}, {".geom", &sources.geometry},
        {".frag", &sources.fragment},        {".comp", &sources.compute},
    };
    for (size_t i = 0; i < count; i++) {
        for (size_t stage = 0; stage < LUM_COUNT(stages); stage++) {
            if (strstr(names[i], stages[stage].ending)) {
                *stages[stage].source = example_file(names[i]);
            }
        }
    }
    return sources;
}
