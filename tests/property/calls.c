/* Each call has a seed of its own, so that leaving one out does not change the others. */
#include "calls.h"

#include <stdlib.h>

enum { CALLS = 10000, WILD = 16, LARGEST_DATA = 1 << 16, BLOCKS_IN_A_CALL = 8 };

world now;

static void *blocks[BLOCKS_IN_A_CALL];
static size_t block_count;

uint32_t number(uint32_t first, uint32_t last) {
    const uint32_t wild[] = {0, last + 1, 2 * last + 7, 1U << 31, UINT32_MAX - 1, UINT32_MAX};
    return one_in(WILD) ? PICK(wild) : between(first, last);
}

uint64_t handle(kind wanted) {
    if (one_in(WILD)) {
        return one_in(4) ? below(2) * UINT64_MAX : PICK(PICK(now.ids));
    }
    uint64_t id = PICK(now.ids[wanted]);
    for (int tries = 0; tries < 3 && !lum_is_alive(id); tries++) {
        id = PICK(now.ids[wanted]);
    }
    return id;
}

lum_rect some_rect(void) {
    if (!one_in(4)) {
        return (lum_rect){0};
    }
    return (lum_rect){(int32_t)number(0, 1), (int32_t)number(0, 1), number(1, 3), number(1, 3)};
}

lum_out some_room(size_t size) {
    size = size > LARGEST_DATA ? LARGEST_DATA : size;
    size = size && one_in(WILD) ? size - 1 : size;
    void *bytes = blocks[block_count++] = calloc(size ? size : 1, 1);
    lum_scalar scalar = one_in(WILD) ? (lum_scalar)below(LUM_SCALAR_BOOL + 2) : LUM_SCALAR_UNKNOWN;
    return (lum_out){one_in(4 * WILD) ? NULL : bytes, size, one_in(WILD) ? below(9) : 0, scalar};
}

/* As floats the bytes are between 0 and 1, and as indices often in range. */
lum_data some_data(size_t size) {
    lum_out room = some_room(size);
    bool sparse = one_in(2);
    for (size_t i = 0; room.bytes && i < room.size; i++) {
        ((uint8_t *)room.bytes)[i] = (uint8_t)(sparse ? below(i % 4 ? 1 : 3) : between(0x3c, 0x3e));
    }
    return (lum_data){room.bytes, room.size, room.item_size, room.scalar};
}

void remember(kind made, uint64_t id) {
    uint64_t *place = &PICK(now.ids[made]);
    for (int tries = 0; tries < 3 && lum_is_alive(*place); tries++) {
        place = &PICK(now.ids[made]);
    }
    *place = id ? id : *place;
}

/* FNV-1a. */
void digest(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        now.digest = (now.digest ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
}

static const call *pick_from(const call *table) {
    uint32_t total = 0;
    for (const call *entry = table; entry->weight; entry++) {
        total += entry->weight;
    }
    for (uint32_t left = below(total); left >= table->weight; table++) {
        left -= table->weight;
    }
    return table;
}

static const call *pick_call(bool *in_gate) {
    static const call begin = {"begin_pipeline", begin_pipeline};
    static const call end = {"end_pipeline", end_pipeline};
    *in_gate = now.open_gates ? !one_in(4) : one_in(50);
    if (one_in(12)) {
        *in_gate = false;
        return now.open_gates && !one_in(10) ? &end : &begin;
    }
    return pick_from(*in_gate ? gate_calls : object_calls);
}

/* A pipeline with an error binds nothing. */
static bool is_stuck(lum_texture probe) {
    return now.open_gates && !lum_pipeline_bind_texture(now.pipeline, probe).id;
}

static void digest_texture(lum_texture texture) {
    for (uint32_t level = 0; level <= lum_texture_mipmaps(texture); level++) {
        lum_size size = lum_texture_size(texture, level);
        size_t bytes = (size_t)lum_format_bytes(lum_texture_format(texture), size.width,
                                                size.height, size.depth * size.layers);
        void *texels = malloc(bytes ? bytes : 1);
        lum_texture_read(texture, &(lum_region){.level = level}, lum_out_bytes(texels, bytes));
        digest(&size, sizeof size);
        digest(texels, bytes);
        free(texels);
    }
}

static void digest_buffer(lum_buffer buffer) {
    lum_mapping mapping = {0};
    lum_buffer_unmap(buffer);
    lum_buffer_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping);
    digest(mapping.elements, (size_t)mapping.count * mapping.element_size);
    lum_buffer_unmap(buffer);
}

static void digest_world(void) {
    for (size_t place = 0; place < PLACES; place++) {
        for (size_t made = 0; made < KINDS; made++) {
            digest(&(bool){lum_is_alive(now.ids[made][place])}, sizeof(bool));
        }
        lum_framebuffer framebuffer = {now.ids[FRAMEBUFFER][place]};
        const lum_texture textures[] = {{now.ids[TEXTURE][place]},
                                        lum_framebuffer_color(framebuffer, NULL),
                                        lum_framebuffer_depth(framebuffer)};
        for (size_t i = 0; i < LUM_COUNT(textures); i++) {
            if (lum_is_alive(textures[i].id)) {
                digest_texture(textures[i]);
            }
        }
        digest_buffer((lum_buffer){now.ids[BUFFER][place]});
        for (lum_tess_part part = 0; part <= LUM_TESS_INSTANCES; part++) {
            uint32_t count = lum_tess_count((lum_tess){now.ids[TESS][place]}, part);
            digest(&count, sizeof count);
        }
    }
}

typedef struct journal {
    bool refused[CALLS];
    uint64_t digests[CALLS];
    unsigned refusals;
} journal;

static void make_call(uint32_t seed, uint32_t turn, lum_texture probe, journal *notes,
                      bool replay) {
    bool in_gate = false;
    random_seed((uint64_t)seed << 32 | turn);
    const call *picked = pick_call(&in_gate);
    world before = now;
    unsigned errors = heard.errors;
    picked->make();
    while (block_count) {
        free(blocks[--block_count]);
    }
    bool refused = heard.errors != errors || (in_gate && is_stuck(probe));
    if (heard.driver[0] || (replay && refused)) {
        ck_abort_msg("seed %u, call %u, %s: %s", seed, turn, picked->name,
                     heard.driver[0] ? heard.driver : heard.error);
    }
    now = refused ? before : now;
    if (replay && notes->digests[turn] != now.digest) {
        ck_abort_msg("seed %u, call %u, %s: it reads something else", seed, turn, picked->name);
    }
    notes->refused[turn] = refused;
    notes->refusals += refused;
    notes->digests[turn] = now.digest;
}

static uint64_t run(uint32_t seed, const char *backend, journal *notes, bool replay) {
    lum_context_destroy(now.context);
    now = (world){start_context(backend)};
    lum_texture probe = lum_texture_create(now.context, &(lum_texture_desc){.size = {1, 1}});
    for (uint32_t turn = 0; turn < CALLS; turn++) {
        if (!replay || !notes->refused[turn]) {
            make_call(seed, turn, probe, notes, replay);
        }
    }
    if (now.open_gates) {
        end_pipeline();
    }
    digest_world();
    ck_assert_int_eq(lum_context_destroy(now.context), LUM_OK);
    now.context.id = 0;
    ck_assert_msg(!heard.driver[0], "seed %u: %s", seed, heard.driver);
    return now.digest;
}

void check_calls(uint32_t seed, const char *backend) {
    static journal notes;
    notes.refusals = 0;
    uint64_t with_refusals = run(seed, backend, &notes, false);
    ck_assert_uint_gt(notes.refusals, CALLS / 4);
    ck_assert_uint_lt(notes.refusals, CALLS * 3 / 4);
    ck_assert_msg(run(seed, backend, &notes, true) == with_refusals,
                  "seed %u ends otherwise without its refused calls", seed);
}
