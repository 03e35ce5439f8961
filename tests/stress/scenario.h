/* A tour of the API in steps. A step stops at its first failure, checks all that it reads, and can
 * be tried again however it ended. */
#ifndef LUM_TEST_STRESS_SCENARIO_H
#define LUM_TEST_STRESS_SCENARIO_H

#include "scene.h"

/* What a step makes for itself. */
typedef struct props {
    lum_texture textures[2];
    lum_buffer buffers[2];
    lum_tess tess;
    lum_framebuffer framebuffers[2];
    lum_program program;
    lum_commands commands;
    lum_fence fence;
    lum_readback readbacks[2];
    lum_query query;
    lum_window window;
} props;

typedef struct stage {
    lum_context_desc desc;
    bool windowed;
    const char *switch_to;
    scene scene;
    props props;
    lum_buffer mapped; /* or null */
} stage;

typedef struct step {
    const char *name;
    lum_result (*run)(stage *self);
    lum_features needs;
} step;

#define STEP(function, needs)                                                                      \
    { #function, function, needs }

/* They expect a scene that has been drawn, and leave it as it is. A step with no name ends each. */
extern const step headless_scenario[], window_scenario[];

void stage_clear_props(stage *self);

#endif
