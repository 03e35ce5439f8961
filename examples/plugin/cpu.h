/* A small but real backend: it keeps textures in CPU memory and clears framebuffers. It cannot
 * draw, and so leaves out that group; lum refuses whatever needs it. docs/plugins.md is the manual.
 *
 * Core has checked every argument, so nothing here checks a range or a format. */
#ifndef CPU_H
#define CPU_H

#include <lum/backend.h>

enum { CPU_MAX_LEVELS = 15, CPU_MAX_SIZE = 1 << (CPU_MAX_LEVELS - 1), CPU_MAX_TEXEL_SIZE = 16 };

/* All state hangs from the device, since a process may have several. */
struct lum_device {
    const lum_host *host;
};

typedef struct cpu_level {
    uint8_t *texels; /* slice by slice, each from its bottom row up */
    uint32_t width, height, depth;
} cpu_level;

typedef struct cpu_texture {
    lum_format format;
    uint32_t level_count;
    cpu_level levels[CPU_MAX_LEVELS];
} cpu_texture;

extern const lum_backend_device cpu_device;
extern const lum_backend_textures cpu_textures;
extern const lum_backend_framebuffers cpu_framebuffers;

/* A lum_plugin_entry. */
const lum_plugin *cpu_negotiate(uint32_t oldest, uint32_t newest);

/* The host's memory, so that the application's allocator sees it. A failure is noted with the host;
 * return LUM_ERROR_OUT_OF_MEMORY then. */
void *cpu_allocate(const lum_host *host, uint64_t size);
void cpu_free(const lum_host *host, void *memory);

uint8_t *cpu_texel_at(const cpu_texture *texture, uint32_t level, uint32_t x, uint32_t y,
                      uint32_t z);

/* Between a texel of LUM_FORMAT_KIND_COLOR and its channels. With `srgb`, those of an sRGB format
 * are linear light; without it they are as stored. */
void cpu_load_color(lum_format format, const uint8_t *texel, bool srgb, double color[4]);
void cpu_store_color(lum_format format, const double color[4], bool srgb, uint8_t *texel);

/* Changes these aspects of a depth texel, and keeps the other. */
void cpu_store_depth(lum_format format, lum_aspects aspects, float depth, uint32_t stencil,
                     uint8_t *texel);

#endif
