/* The parts of `lum render`. Whatever returns false has said why on stderr. */
#ifndef LUM_TOOLS_RENDER_H
#define LUM_TOOLS_RENDER_H

#include <lum/lum.h>

/* NAME=VALUE from --set or --texture. */
typedef struct render_assignment {
    const char *name;
    const char *value;
    bool is_texture;
} render_assignment;

typedef struct render_options {
    bool help;
    const char *out;
    const char *backend;
    uint32_t width, height;
    lum_mode mode;
    uint32_t vertices, instances;
    char **files;
    int file_count;
    render_assignment *assignments;
    uint32_t assignment_count;
} render_options;

extern const char render_usage[];

/* Prints "lum render: ..." and returns false. */
bool render_fail(const char *format, ...) LUM_PRINTF(1, 2);

/* Keeps pointers into `argv`, and splits its assignments in place. Free even after a failure. */
bool render_options_parse(render_options *options, int argc, char **argv);
void render_options_free(render_options *options);

/* Semantics made to fit whatever a shader declares. Points into itself and into the reflection. */
typedef struct render_interface {
    lum_attribute attributes[LUM_MAX_ATTRIBUTES];
    lum_vertex_semantics inputs;
    lum_color_slot slots[LUM_MAX_COLOR_SLOTS];
    lum_color_semantics outputs; /* the first slot is the one at location 0 */
} render_interface;

bool render_interface_fit(render_interface *fitted, const lum_reflection *reflection);

/* In these two a handle of 0 is a failure. */
lum_tess render_create_tess(lum_context context, const render_interface *fitted,
                            const render_options *options);
lum_framebuffer render_create_target(lum_context context, const render_interface *fitted,
                                     const render_options *options);

/* Splits "name[2]" into the length of "name" and 2. False if it ends in no index. */
bool render_split_item(const char *name, size_t *length, uint32_t *item);

/* Applies every --set. */
bool render_set_values(lum_shading shading, const lum_reflection *reflection,
                       const render_options *options);

/* Applies every --texture, and gives all other samplers, images and blocks a stand-in. */
bool render_set_resources(lum_context context, lum_pipeline pipeline, lum_shading shading,
                          const lum_reflection *reflection, const render_options *options);

#endif
