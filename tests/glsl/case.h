/* The files in cases/. Each case is a title, lines that say how to draw it, and its stages:
 *
 *     == title
 *     set NAME 1,2,3         a uniform's value
 *     texture NAME KIND      see resources.h
 *     mode MODE VERTICES     as `lum render` names them; triangle 3
 *     instances COUNT
 *     error FILE:LINE WORDS  it is refused there, with those words in the message
 *     code limit             or file; else the result is LUM_ERROR_SHADER
 *     -- frag                or vert, tesc, tese, geom, comp; again for another source of the stage
 *
 * A case that is not refused draws nothing but green. A fragment stage with no main() has
 * `bool ok()`, and with no vertex stage it covers the target. A compute stage is dispatched first,
 * as one work group. CORNER is a vertex of a triangle over the target, and NEAR(a, b) compares.
 * cases/folding.txt explains SAME and CLOSE. */
#ifndef LUM_TEST_GLSL_CASE_H
#define LUM_TEST_GLSL_CASE_H

#include <lum/shader.h>

enum { CASE_MOST_SETTINGS = 16, CASE_MOST_ADDITIONAL = 4 };

typedef struct case_setting {
    const char *verb, *name, *value; /* the value is the rest of the line */
} case_setting;

typedef struct glsl_case {
    const char *title;
    case_setting settings[CASE_MOST_SETTINGS];
    size_t setting_count;
    const char *stages[LUM_STAGE_COUNT];
    lum_stage_source additional[CASE_MOST_ADDITIONAL];
    size_t additional_count;
} glsl_case;

/* The cases last as long as the process. A file that is not valid ends it. */
const glsl_case *cases_read(char **paths, int path_count, int *count);

/* The first with this verb and, unless that is null, this name; or null. */
const case_setting *case_find(const glsl_case *entry, const char *verb, const char *name);

/* Both last until the next call. A source's name is its stage's, such as "frag"; the
 * additional ones are "more1" and so on. */
lum_sources case_draw_sources(const glsl_case *entry);
lum_sources case_compute_sources(const glsl_case *entry);

#endif
