#include "compare.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static _Atomic uint64_t allocations;

const renderer *twin_of(const char *backend) {
#ifdef HAVE_TWIN_GL
    if (strcmp(backend, "gl33") == 0 || strcmp(backend, "gl46") == 0) {
        return &twin_gl;
    }
#endif
#ifdef HAVE_TWIN_VULKAN
    if (strcmp(backend, "vulkan") == 0) {
        return &twin_vulkan;
    }
#endif
    bench_fail("no twin was built for the backend %s", backend);
}

contestant contestant_open(const renderer *table, const scene *drawn, const char *backend) {
    return (contestant){table, table->open(drawn, backend), 0};
}

void contestant_close(const contestant *own) {
    own->table->close(own->self);
}

static void send_frames(contestant *own, uint32_t frames) {
    own->table->draw(own->self, own->frame, frames);
    own->frame += frames;
}

double contestant_run(contestant *own, uint32_t frames) {
    double start = bench_now();
    send_frames(own, frames);
    own->table->finish(own->self);
    return (bench_now() - start) / frames;
}

uint64_t count_differences(const contestant *a, const contestant *b) {
    static uint8_t pixels[2][PICTURE_BYTES];
    a->table->read(a->self, pixels[0]);
    b->table->read(b->self, pixels[1]);
    lum_difference difference;
    require_success(lum_picture_compare((lum_picture){pixels[0], TARGET_SIDE, TARGET_SIDE},
                                        (lum_picture){pixels[1], TARGET_SIDE, TARGET_SIDE}, 0,
                                        &difference, NULL, 0));
    return difference.pixels;
}

static void *reallocate(void *user, void *memory, size_t size) {
    (void)user;
    if (size == 0) {
        free(memory);
        return NULL;
    }
    allocations++;
    return realloc(memory, size);
}

void watch_allocations(void) {
    lum_set_allocator(reallocate, NULL);
}

uint64_t count_allocations(contestant *own, uint32_t frames) {
    uint64_t before = allocations;
    send_frames(own, frames);
    return allocations - before;
}
