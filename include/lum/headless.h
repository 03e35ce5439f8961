/* Contexts with no window and no display server. Link lum-headless. */
#ifndef LUM_HEADLESS_H
#define LUM_HEADLESS_H

#include <lum/context.h>

LUM_BEGIN_DECLS

#ifdef LUM_BUILDING_HEADLESS
#define LUM_HEADLESS_API LUM_EXPORT
#else
#define LUM_HEADLESS_API LUM_IMPORT
#endif

/* The size is the back buffer's; 0 means 1. */
LUM_HEADLESS_API lum_context lum_headless_create_sized(uint32_t width, uint32_t height,
                                                       const lum_context_desc *desc, size_t size);
static inline lum_context lum_headless_create(uint32_t width, uint32_t height,
                                              const lum_context_desc *desc) {
    return lum_headless_create_sized(width, height, desc, sizeof *desc);
}

LUM_END_DECLS

#endif
