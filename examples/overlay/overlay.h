/* The parts of the overlay example that are C++, as Dear ImGui is. */
#ifndef LUM_EXAMPLES_OVERLAY_H
#define LUM_EXAMPLES_OVERLAY_H

#include "runner.h"

LUM_BEGIN_DECLS

typedef struct gui gui;

gui *gui_create(lum_context context);
void gui_destroy(gui *overlay);

/* Widgets go between these two. */
void gui_begin(const example *app);
void gui_draw(const gui *overlay, const example *app);

typedef struct panel_values {
    float speed;
    float *ring_color;
} panel_values;

void panel_show(panel_values *values);

LUM_END_DECLS

#endif
