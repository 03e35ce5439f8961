/* What embed.c generates for each example. */
#ifndef LUM_EXAMPLES_EMBEDDED_H
#define LUM_EXAMPLES_EMBEDDED_H

#include <lum/shader.h>

extern const char embedded_program[];

/* Each goes by its name alone, with no folder. The last has no path. */
extern const lum_source embedded_files[];

#endif
