#include "switching.h"

#include "through_lum.h"

#include <lum/headless.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 1024, BYTES = SIDE * SIDE * 4, RESOURCES = 25, TEXTURE_COUNT = 15 };

static const lum_attribute attribute = {"position", LUM_VERTEX_VEC4};
static const lum_vertex_semantics semantics = {"points", &attribute, 1};
static const lum_vertex_field field = {"position", 0};
static const lum_vertex_layout layout = {"a point", &field, 1, 4 * sizeof(float)};

typedef struct holder {
    lum_context context;
    uint64_t ids[RESOURCES]; /* textures, then vertex buffers */
} holder;

typedef struct journey {
    const char *from, *to;
    uint8_t *contents; /* each resource's start a byte further on */
    uint8_t *scratch;
} journey;

static holder open_holder(const char *backend) {
    holder own = {lum_headless_create(0, 0, &(lum_context_desc){.backend = backend})};
    require_handle(own.context.id);
    return own;
}

static void upload(holder *own, size_t index, const uint8_t *bytes) {
    lum_data data = lum_bytes(bytes, BYTES);
    const lum_texture_desc texture = {.size = {SIDE, SIDE}, .data = data};
    const lum_tess_desc tess = {
        .semantics = &semantics, .vertex_layout = &layout, .vertices = data};
    own->ids[index] = index < TEXTURE_COUNT
                          ? lum_texture_create(own->context, &texture).id
                          : lum_tess_vertices(lum_tess_create(own->context, &tess)).id;
    require_handle(own->ids[index]);
}

static void read_back(const holder *own, size_t index, uint8_t *bytes) {
    lum_out out = lum_out_bytes(bytes, BYTES);
    uint64_t id = own->ids[index];
    require_success(index < TEXTURE_COUNT ? lum_texture_read((lum_texture){id}, NULL, out)
                                          : lum_buffer_read((lum_buffer){id}, 0, out));
}

static void check_and_close(const holder *own, const journey *trip) {
    for (size_t i = 0; i < RESOURCES; i++) {
        read_back(own, i, trip->scratch);
        if (memcmp(trip->scratch, trip->contents + i, BYTES) != 0) {
            bench_fail("resource %zu changed on its way from %s to %s", i, trip->from, trip->to);
        }
    }
    require_success(lum_context_destroy(own->context));
}

static double move_by_hand(const holder *source, const journey *trip) {
    holder destination = open_holder(trip->to);
    double start = bench_now();
    for (size_t i = 0; i < RESOURCES; i++) {
        read_back(source, i, trip->scratch);
        upload(&destination, i, trip->scratch);
    }
    wait_for_device(destination.context);
    double seconds = bench_now() - start;
    require_success(lum_context_destroy(source->context));
    check_and_close(&destination, trip);
    return seconds;
}

static double move_by_switch(const holder *source, const journey *trip) {
    double start = bench_now();
    require_success(lum_context_switch(source->context, trip->to));
    wait_for_device(source->context);
    double seconds = bench_now() - start;
    check_and_close(source, trip);
    return seconds;
}

static double move(void *user, size_t side) {
    const journey *trip = user;
    holder source = open_holder(trip->from);
    for (size_t i = 0; i < RESOURCES; i++) {
        upload(&source, i, trip->contents + i);
    }
    wait_for_device(source.context);
    return (side == 0 ? move_by_hand : move_by_switch)(&source, trip);
}

timings time_switch(const char *from, const char *to, double seconds) {
    journey trip = {from, to, bench_allocate(BYTES + RESOURCES), bench_allocate(BYTES)};
    for (size_t i = 0; i < BYTES + RESOURCES; i++) {
        trip.contents[i] = (uint8_t)(i % 251);
    }
    timings found = time_in_rounds(move, &trip, 2, seconds);
    free(trip.contents);
    free(trip.scratch);
    return found;
}
