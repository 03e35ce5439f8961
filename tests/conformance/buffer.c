/* Buffers: writing, reading, mapping and copying. Vertices stand for buffers with no host copy. */
#include "harness/expect.h"

#define WORDS(...) ARRAY(uint32_t, __VA_ARGS__)

enum { SHADER_DATA, VERTICES, MAPPABLE_VERTICES, KINDS };

static lum_buffer make_words(int kind, lum_data words) {
    static const lum_attribute attribute = {"word", LUM_VERTEX_UINT};
    static const lum_vertex_field field = {"word", 0};
    if (kind == SHADER_DATA) {
        return BUFFER(.label = "words", .data = words);
    }
    require(DRAWING);
    return lum_tess_vertices(TESS(.label = "words", .vertices = words,
                                  .semantics = &(lum_vertex_semantics){"Word", &attribute, 1},
                                  .vertex_layout = &(lum_vertex_layout){"Word", &field, 1, 4},
                                  .mappable = kind == MAPPABLE_VERTICES));
}

TEST(what_the_data_does_not_cover_is_zero, BUFFERS) {
    lum_buffer buffer = BUFFER(.count = 5, .data = WORDS(1, 2));
    ck_assert_uint_eq(lum_buffer_count(buffer), 5);
    ck_assert_uint_eq(lum_buffer_element_size(buffer), 4);
    EXPECT_BUFFER(buffer, WORDS(1, 2, 0, 0, 0));
    EXPECT_BUFFER(BUFFER(.count = 3), ARRAY(uint8_t, 0, 0, 0));
    ck_assert_uint_eq(lum_buffer_count(BUFFER(.element_size = 3, .data = noise(12, 1))), 4);
}

TEST_EACH(a_read_sees_the_writes_before_it, BUFFERS, 0, KINDS) {
    lum_buffer buffer = make_words(item, WORDS(1, 2, 3, 4));
    OK(lum_buffer_write(buffer, 1, WORDS(20, 30)));
    OK(lum_buffer_write(buffer, 2, WORDS(300)));
    OK(lum_buffer_write(buffer, 4, (lum_data){0}));
    uint32_t two[2];
    OK(lum_buffer_read(buffer, 2, LUM_OUT(two)));
    EXPECT_SAME(LUM_DATA(two), WORDS(300, 4));
    EXPECT_BUFFER(buffer, WORDS(1, 20, 300, 4));
}

TEST_EACH(a_transfer_outside_the_buffer_is_refused, BUFFERS, 0, KINDS) {
    lum_buffer buffer = make_words(item, WORDS(1, 2));
    uint32_t two[2];
    lum_mapping mapping;
    REFUSED(lum_buffer_write(buffer, 1, WORDS(7, 7)), RANGE, "words|2 elements");
    REFUSED(lum_buffer_write(buffer, UINT32_MAX, WORDS(7, 7)), RANGE, "");
    REFUSED(lum_buffer_write(buffer, 0, noise(5, 1)), RANGE, "multiple of 4");
    REFUSED(lum_buffer_write(buffer, 0, lum_bytes(NULL, 4)), ARGUMENT, "null");
    REFUSED(lum_buffer_read(buffer, 1, LUM_OUT(two)), RANGE, "");
    REFUSED(lum_buffer_map(buffer, LUM_ACCESS_READ, 1, 2, &mapping), RANGE, "");
    REFUSED(lum_buffer_try_map(buffer, LUM_ACCESS_READ, 3, LUM_ALL, &mapping), RANGE, "");
    REFUSED(lum_buffer_map(buffer, (lum_access)3, 0, 1, &mapping), ARGUMENT, "access");
    REFUSED(lum_buffer_map(buffer, LUM_ACCESS_READ, 0, 1, NULL), ARGUMENT, "null");
    EXPECT_BUFFER(buffer, WORDS(1, 2));
}

TEST_EACH(a_mapping_shows_and_changes_its_range, BUFFERS, 0, KINDS) {
    lum_buffer buffer = make_words(item, WORDS(1, 2, 3, 4));
    lum_mapping mapping;
    OK(lum_buffer_map(buffer, LUM_ACCESS_WRITE, 3, 1, &mapping));
    *(uint32_t *)mapping.elements = 40;
    OK(lum_buffer_unmap(buffer));

    OK(lum_buffer_map(buffer, LUM_ACCESS_READ_WRITE, 1, LUM_ALL, &mapping));
    ck_assert_uint_eq(mapping.count, 3);
    ck_assert_uint_eq(mapping.element_size, 4);
    EXPECT_SAME(lum_bytes(mapping.elements, 12), WORDS(2, 3, 40));
    ((uint32_t *)mapping.elements)[1] *= 10;
    OK(lum_buffer_unmap(buffer));

    OK(lum_buffer_write(buffer, 0, WORDS(10)));
    OK(lum_buffer_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping));
    EXPECT_SAME(lum_bytes(mapping.elements, 16), WORDS(10, 2, 30, 40));
    OK(lum_buffer_unmap(buffer));

    /* A copy goes by what the device has. */
    lum_buffer copy = make_words(item, WORDS(0, 0, 0, 0));
    OK(COPY_BUFFER(buffer, copy, .count = LUM_ALL));
    EXPECT_BUFFER(copy, WORDS(10, 2, 30, 40));
}

TEST(a_mapped_buffer_can_only_be_unmapped, BUFFERS) {
    lum_buffer buffer = make_words(SHADER_DATA, WORDS(1));
    lum_buffer other = BUFFER(.data = WORDS(2));
    lum_mapping mapping;
    uint32_t word[1];
    REFUSED(lum_buffer_unmap(buffer), STATE, "not mapped");
    OK(lum_buffer_map(buffer, LUM_ACCESS_READ, 0, 1, &mapping));
    REFUSED(lum_buffer_map(buffer, LUM_ACCESS_READ, 0, 1, &mapping), STATE, "words|mapped");
    REFUSED(lum_buffer_write(buffer, 0, WORDS(3)), STATE, "mapped");
    REFUSED(lum_buffer_read(buffer, 0, LUM_OUT(word)), STATE, "mapped");
    REFUSED(COPY_BUFFER(other, buffer, .count = 1), STATE, "mapped");
    REFUSED(COPY_BUFFER(buffer, other, .count = 1), STATE, "mapped");
    NO_HANDLE(lum_readback_buffer(buffer, 0, 1), STATE, "mapped");
    REFUSED(lum_buffer_destroy(buffer), STATE, "mapped");
    OK(lum_buffer_unmap(buffer));
    EXPECT_BUFFER(buffer, WORDS(1));
}

TEST_EACH(a_try_is_busy_at_most_until_the_device_is_done, BUFFERS, 0, KINDS) {
    lum_buffer buffer = make_words(item, WORDS(0, 0));
    OK(COPY_BUFFER(make_words(item, WORDS(5, 6)), buffer, .count = 2));
    lum_mapping mapping;
    lum_result result = lum_buffer_try_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping);
    if (result == LUM_BUSY) {
        finish_work();
        result = lum_buffer_try_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping);
    }
    OK(result);
    EXPECT_SAME(lum_bytes(mapping.elements, 8), WORDS(5, 6));
    OK(lum_buffer_unmap(buffer));
}

TEST(a_write_after_a_try_is_not_lost, DRAWING) {
    lum_buffer buffer = make_words(VERTICES, WORDS(0, 0));
    OK(COPY_BUFFER(make_words(VERTICES, WORDS(5, 6)), buffer, .count = 2));
    lum_mapping mapping;
    lum_result result = lum_buffer_try_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping);
    OK(result == LUM_BUSY ? LUM_OK : lum_buffer_unmap(buffer));
    OK(lum_buffer_write(buffer, 1, WORDS(7)));
    OK(lum_buffer_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping));
    EXPECT_SAME(lum_bytes(mapping.elements, 8), WORDS(5, 7));
    OK(lum_buffer_unmap(buffer));
}

TEST_EACH(a_copy_moves_a_range, BUFFERS, 0, KINDS) {
    lum_buffer from = make_words(item, WORDS(1, 2, 3, 4));
    lum_buffer to = BUFFER(.count = 5, .element_size = 4);
    OK(COPY_BUFFER(from, to, 1, 2, 2));
    OK(COPY_BUFFER(from, to, 3, 0, LUM_ALL));
    OK(COPY_BUFFER(from, to, .count = 0));
    OK(COPY_BUFFER(from, from, 0, 2, 2));
    EXPECT_BUFFER(to, WORDS(4, 0, 2, 3, 0));
    EXPECT_BUFFER(from, WORDS(1, 2, 1, 2));
}

TEST(bytes_need_no_alignment, BUFFERS) {
    lum_buffer from = BUFFER(.data = ARRAY(uint8_t, 1, 2, 3, 4, 5, 6, 7));
    lum_buffer to = BUFFER(.count = 7);
    OK(lum_buffer_write(from, 3, ARRAY(uint8_t, 40, 50, 60)));
    OK(COPY_BUFFER(from, to, 2, 1, 5));
    EXPECT_BUFFER(to, ARRAY(uint8_t, 0, 3, 40, 50, 60, 7, 0));
}

TEST(a_buffer_of_many_megabytes_is_written_whole, DRAWING) {
    lum_data words = noise((size_t)20 << 20, 1);
    EXPECT_BUFFER(make_words(VERTICES, words), words);
}

TEST(a_copy_that_does_not_fit_is_refused, BUFFERS) {
    lum_buffer buffer = make_words(SHADER_DATA, WORDS(1, 2, 3));
    lum_buffer small = BUFFER(.label = "small", .data = WORDS(9));
    REFUSED(COPY_BUFFER(buffer, small, .count = LUM_ALL), RANGE, "small");
    REFUSED(COPY_BUFFER(small, buffer, .count = 2), RANGE, "small");
    REFUSED(COPY_BUFFER(buffer, buffer, 0, 1, 2), ARGUMENT, "overlap");
    REFUSED(COPY_BUFFER(BUFFER(.count = 4), buffer, .count = 1), TYPE, "words");
    EXPECT_BUFFER(buffer, WORDS(1, 2, 3));
    EXPECT_BUFFER(small, WORDS(9));
}

TEST(a_descriptor_that_makes_no_buffer_is_refused, BUFFERS) {
    NO_HANDLE(lum_buffer_create(context, NULL), ARGUMENT, "count");
    NO_HANDLE(TRY_BUFFER(.count = 1, .usage = 8), ARGUMENT, "usage");
    NO_HANDLE(TRY_BUFFER(.label = "tight", .count = 1, .data = WORDS(1, 2)), RANGE, "tight");
    NO_HANDLE(TRY_BUFFER(.count = INT32_MAX, .element_size = UINT32_MAX), LIMIT, "bytes");
    NO_HANDLE(TRY_BUFFER(.count = UINT32_MAX - 1), LIMIT, "elements");
}
