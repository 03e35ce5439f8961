/* A library that a plugin links and ships beside itself. */
#include <lum/base.h>

LUM_EXPORT const char *neighbour_name(void);

const char *neighbour_name(void) {
    return "the neighbour";
}
