/* The limit on what other threads may queue. */
#include "sized.h"

#include <stdlib.h>
#include <string.h>

/* As docs/threads.md has them. A piece counts as exactly 4 MiB. */
enum { LIMIT_MIB = SIZE_MAX > UINT32_MAX ? 2048 : 512, CALL_BYTES = 128 };
enum { PIECE = (4 << 20) - CALL_BYTES, PIECES = LIMIT_MIB / 4 };

static lum_context context;
static lum_buffer buffer;
static lum_texture texture;
static uint8_t *piece;

static lum_result write_piece(uint32_t number) {
    memcpy(piece, &number, sizeof number);
    return lum_buffer_write(buffer, 0, lum_bytes(piece, PIECE));
}

static void require_full(lum_result result) {
    REQUIRE(result == LUM_ERROR_LIMIT && strstr(lum_last_error_message(), "queue"),
            "expected a full queue, got %s: %s", lum_result_name(result), lum_last_error_message());
}

static void fill_the_queue(void) {
    for (uint32_t number = 1; number <= PIECES; number++) {
        REQUIRE_OK(write_piece(number));
    }
    int64_t bytes = live_bytes();
    require_full(write_piece(0));
    require_full(lum_texture_write(texture, NULL, lum_bytes(piece, 4)));
    require_full(lum_texture_clear(texture, NULL, lum_bytes(piece, 4)));
    require_full(lum_texture_generate_mipmaps(texture));
    REQUIRE(live_bytes() == bytes, "a refused call kept memory");
    require_full(MADE(lum_buffer_create(context, &(lum_buffer_desc){.count = 1})));
    require_full(MADE(lum_texture_create(context, &(lum_texture_desc){.size = {1, 1}})));
    require_full(MADE(lum_tess_create(context, &(lum_tess_desc){.indices = LUM_ITEMS(piece, 3)})));
    REQUIRE_OK(lum_texture_destroy(texture));
}

static void write_again(void) {
    REQUIRE_OK(write_piece(0));
}

static uint32_t last_number(void) {
    uint32_t number = 0;
    REQUIRE_OK(lum_buffer_read(buffer, 0, lum_out_bytes(&number, sizeof number)));
    return number;
}

START_TEST(the_queue_takes_its_limit_refuses_more_and_loses_nothing) {
    context = lum_headless_create(SIDE, SIDE, &(lum_context_desc){.backend = backends[0]});
    buffer = lum_buffer_create(context, &(lum_buffer_desc){.count = PIECE});
    texture = lum_texture_create(context, &(lum_texture_desc){.size = {1, 1}});
    piece = calloc(1, PIECE);
    ck_assert(buffer.id && texture.id && piece);
    on_worker(fill_the_queue);
    ck_assert_uint_eq(last_number(), PIECES);
    on_worker(write_again);
    ck_assert_uint_eq(last_number(), 0);
    REQUIRE_OK(lum_present(context));
    REQUIRE_OK(lum_context_destroy(context));
    free(piece);
}
END_TEST

void add_queue_tests(Suite *suite) {
    tcase_add_test(stress_case(suite, "queue"),
                   the_queue_takes_its_limit_refuses_more_and_loses_nothing);
}
