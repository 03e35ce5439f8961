/* Programs that were built against older and newer headers, whose descriptors have other sizes. */
#include "fixture.h"

#include <stdlib.h>
#include <string.h>

START_TEST(a_shorter_descriptor_gets_defaults_for_the_rest) {
    lum_context context = open_context("gl33");
    lum_texture_desc whole = {.size = {4, 4}, .mipmaps = 2};
    size_t size = offsetof(lum_texture_desc, mipmaps);
    void *older = malloc(size);
    ck_assert_ptr_nonnull(older);
    lum_texture texture = lum_texture_create_sized(context, memcpy(older, &whole, size), size);
    free(older);
    MADE(texture);
    ck_assert_uint_eq(lum_texture_size(texture, 0).width, 4);
    ck_assert_uint_eq(lum_texture_mipmaps(texture), 0);
    close_context(context);
}
END_TEST

START_TEST(a_longer_descriptor_is_taken_unless_it_sets_a_new_field) {
    lum_context context = open_context("gl33");
    struct {
        lum_texture_desc known;
        uint64_t added;
    } newer = {.known.size = {4, 4}};
    MADE(lum_texture_create_sized(context, &newer.known, sizeof newer));
    newer.added = 1;
    ck_assert(!lum_texture_create_sized(context, &newer.known, sizeof newer).id);
    REFUSED(lum_last_error(), LUM_ERROR_UNSUPPORTED, lum_version());
    close_context(context);
}
END_TEST

START_TEST(a_new_field_inside_a_descriptor_is_refused) {
    lum_context context = open_context("gl33");
    lum_texture_desc texture = {.size = {4, 4}, .sampler.reserved_[3] = 1};
    ck_assert(!lum_texture_create(context, &texture).id);
    REFUSED(lum_last_error(), LUM_ERROR_UNSUPPORTED, lum_version());
    lum_sources sources = {.vertex.text = "void main() {}", .fragment.text = "void main() {}"};
    lum_program program = lum_program_create(context, &(lum_program_desc){.sources = sources});
    sources.reserved_[LUM_COUNT(sources.reserved_) - 1] = &sources;
    REFUSED(lum_program_reload(program, &sources), LUM_ERROR_UNSUPPORTED, lum_version());
    close_context(context);
}
END_TEST

START_TEST(statistics_fill_the_callers_size_and_no_more) {
    lum_context context = open_context("gl33");
    OK(lum_present(context));
    struct {
        lum_stats known;
        uint64_t added;
    } stats = {.known.frames = 99, .added = 99};
    OK(lum_context_stats_sized(context, &stats.known, offsetof(lum_stats, frames)));
    ck_assert_uint_eq(stats.known.frames, 99);
    OK(lum_context_stats_sized(context, &stats.known, sizeof stats));
    ck_assert_uint_eq(stats.known.frames, 1);
    ck_assert_uint_eq(stats.added, 0);
    close_context(context);
}
END_TEST

TCase *descriptor_tests(void) {
    TCase *tests = tcase_create("descriptor");
    tcase_add_test(tests, a_shorter_descriptor_gets_defaults_for_the_rest);
    tcase_add_test(tests, a_longer_descriptor_is_taken_unless_it_sets_a_new_field);
    tcase_add_test(tests, a_new_field_inside_a_descriptor_is_refused);
    tcase_add_test(tests, statistics_fill_the_callers_size_and_no_more);
    return tests;
}
