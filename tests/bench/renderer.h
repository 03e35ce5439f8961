/* One way to draw a scene: through lum, or by hand. */
#ifndef LUM_BENCH_RENDERER_H
#define LUM_BENCH_RENDERER_H

#include "scene.h"
#include "support.h"

typedef struct renderer {
    /* The scene must outlive it. A twin keeps to the API version of the backend that is named. */
    void *(*open)(const scene *drawn, const char *backend);
    const char *(*device)(void *self);
    /* Sends off `count` frames, numbered from `first` on. */
    void (*draw)(void *self, uint32_t first, uint32_t count);
    /* Waits until the device has drawn them. */
    void (*finish)(void *self);
    void (*read)(void *self, uint8_t pixels[PICTURE_BYTES]);
    void (*close)(void *self);
} renderer;

extern const renderer through_lum, twin_gl, twin_vulkan;

#endif
