/* An OpenGL context with nothing to show: the part of the headless platform that differs by system.
 */
#ifndef LUM_HEADLESS_OFFSCREEN_H
#define LUM_HEADLESS_OFFSCREEN_H

#include <lum/platform.h>

typedef struct offscreen offscreen;

/* As lum_surface_request asks, and not current. Fails through request->host->fail(). */
lum_result offscreen_open(const lum_surface_request *request, offscreen **opened);
void offscreen_close(offscreen *context);

bool offscreen_make_current(offscreen *context, bool current);
lum_proc offscreen_get_proc(offscreen *context, const char *name);

#endif
