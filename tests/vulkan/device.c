/* Choosing a device, refusing to start, validation, labels and the pipeline cache. */
#include "scene.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static const stand_in_adapter adapters[] = {
    {"Soft Renderer", VK_PHYSICAL_DEVICE_TYPE_CPU, VK_API_VERSION_1_3},
    {"Old Card", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, VK_API_VERSION_1_2},
    {"Built-in Chip", VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, VK_API_VERSION_1_3},
    {"Card 4090", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, VK_API_VERSION_1_3},
    {"Second Card", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, VK_API_VERSION_1_3},
};

static lum_context open_among(uint32_t count, const char *wanted) {
    stand_in.adapters = adapters;
    stand_in.adapter_count = count;
    return context_open((lum_context_desc){.device = wanted, .debug = LUM_OFF});
}

static void assert_choice(uint32_t count, const char *wanted, const char *chosen) {
    lum_context context = open_among(count, wanted);
    ASSERT_MADE(context);
    ck_assert_str_eq(lum_context_info(context)->device, chosen);
    scene_close(context);
}

START_TEST(the_first_usable_device_of_the_best_kind_is_taken) {
    assert_choice(5, NULL, "Card 4090");
    assert_choice(3, NULL, "Built-in Chip");
    assert_choice(2, NULL, "Soft Renderer");
}
END_TEST

START_TEST(a_number_or_part_of_a_name_overrides_the_choice) {
    assert_choice(5, "0", "Soft Renderer");
    assert_choice(5, "SECOND", "Second Card");
    assert_choice(5, "in chip", "Built-in Chip");
    assert_choice(5, "4090", "Card 4090");
}
END_TEST

START_TEST(a_device_that_is_missing_or_too_old_is_refused_with_the_list) {
    static const char *const wanted[] = {"9", "abacus", "old"};
    for (size_t i = 0; i < LUM_COUNT(wanted); i++) {
        ck_assert_uint_eq(open_among(5, wanted[i]).id, 0);
        ASSERT_CONTAINS(lum_last_error_message(), "no usable device matches");
        ASSERT_CONTAINS(lum_last_error_message(), "1: Old Card (older than Vulkan 1.3); 2: Built");
    }
    ck_assert_uint_eq(open_among(0, NULL).id, 0);
    ASSERT_CONTAINS(lum_last_error_message(), "no Vulkan driver has a device");
    ck_assert_int_eq(seen.instances, 0);
}
END_TEST

START_TEST(the_kind_of_the_device_is_reported) {
    static const lum_device_kind kinds[] = {
        [0] = LUM_DEVICE_SOFTWARE, [2] = LUM_DEVICE_INTEGRATED_GPU, [3] = LUM_DEVICE_DISCRETE_GPU};
    for (uint32_t i = 0; i < LUM_COUNT(kinds); i++) {
        if (kinds[i] != LUM_DEVICE_UNKNOWN) {
            lum_context context = open_among(i + 1, NULL);
            ASSERT_MADE(context);
            ck_assert_int_eq(lum_context_info(context)->kind, kinds[i]);
            scene_close(context);
        }
    }
}
END_TEST

START_TEST(a_device_of_an_unknown_kind_comes_before_a_software_one) {
    static const stand_in_adapter pair[] = {
        {"Soft Renderer", VK_PHYSICAL_DEVICE_TYPE_CPU, VK_API_VERSION_1_3},
        {"Odd Chip", VK_PHYSICAL_DEVICE_TYPE_OTHER, VK_API_VERSION_1_3},
    };
    stand_in = (stand_in_settings){.adapters = pair, .adapter_count = LUM_COUNT(pair)};
    lum_context context = context_open((lum_context_desc){.debug = LUM_OFF});
    ASSERT_MADE(context);
    ck_assert_str_eq(lum_context_info(context)->device, "Odd Chip");
    scene_close(context);
}
END_TEST

static const char *const starting_steps[] = {
    "vkEnumerateDeviceExtensionProperties", "vkCreateDevice", "vkCreateSemaphore",
    "vkCreateDescriptorSetLayout", "vkCreatePipelineCache"};

START_TEST(a_device_that_fails_to_start_gives_way_to_the_next_best) {
    stand_in.only = starting_steps[_i];
    stand_in.failing_call = 1;
    stand_in.failure = VK_ERROR_INITIALIZATION_FAILED;
    scene own = scene_in(open_among(4, NULL));
    ck_assert_str_eq(lum_context_info(own.context)->device, "Built-in Chip");
    ASSERT_CONTAINS(books.warning, "Card 4090 does not start");
    ASSERT_CONTAINS(books.warning, starting_steps[_i]);
    assert_texture(own.texture, pattern(0));
    scene_close(own.context);

    seen.fallible_calls = 0;
    ck_assert_uint_eq(open_among(4, "4090").id, 0);
    ASSERT_CONTAINS(lum_last_error_message(), starting_steps[_i]);
    ck_assert_int_eq(seen.devices + seen.instances, 0);
}
END_TEST

START_TEST(a_device_that_cannot_answer_about_the_window_is_passed_over) {
    static const stand_in_adapter pair[] = {
        {"Card", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, VK_API_VERSION_1_3, true},
        {"Chip", VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, VK_API_VERSION_1_3},
    };
    stand_in = (stand_in_settings){.adapters = pair, .adapter_count = 2, .window = {SIDE, SIDE}};
    lum_context context = context_open((lum_context_desc){.debug = LUM_OFF});
    ASSERT_MADE(context);
    ck_assert_str_eq(lum_context_info(context)->device, "Chip");
    scene_close(context);
}
END_TEST

START_TEST(a_missing_driver_is_named) {
    stand_in.no_driver = true;
    ck_assert_uint_eq(context_open((lum_context_desc){0}).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_BACKEND);
    ASSERT_CONTAINS(lum_last_error_message(), "no Vulkan driver is installed");
}
END_TEST

START_TEST(a_missing_validation_layer_is_a_warning) {
    stand_in.no_layer = true;
    scene own = scene_open();
    ASSERT_CONTAINS(books.warning, "VK_LAYER_KHRONOS_validation is not installed");
    assert_texture(own.texture, pattern(0));
    scene_close(own.context);
}
END_TEST

/* So the silence of every other test means something. */
START_TEST(a_missing_barrier_reaches_the_logger) {
    scene own = scene_open();
    picture texels = pattern(1);
    stand_in.drop_barriers = true;
    ASSERT_OK(lum_texture_write(own.texture, NULL, lum_bytes(&texels, sizeof texels)));
    stand_in.drop_barriers = false;
    ASSERT_CONTAINS(books.driver, "SYNC-HAZARD-WRITE-AFTER-WRITE");
    books.driver[0] = 0;
    scene_close(own.context);
}
END_TEST

START_TEST(labels_reach_the_driver_with_debug_off) {
    scene own = scene_in(context_open((lum_context_desc){.debug = LUM_OFF}));
    stand_in.skip_shading = true;
    scene_draw(&own);
    ASSERT_CONTAINS(seen.labels, "image pattern;");
    ASSERT_CONTAINS(seen.labels, "buffer vertices of cover;");
    ASSERT_CONTAINS(seen.labels, "pipeline copier;");
    ASSERT_CONTAINS(seen.labels, "region copying;");
    scene_close(own.context);
}
END_TEST

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *at) {
    (void)status;
    (void)kind;
    (void)at;
    return remove(path);
}

static scene draw_with_cache(const char *folder, lum_toggle cache) {
    scene own = scene_in(
        context_open((lum_context_desc){.debug = LUM_OFF, .cache = cache, .cache_folder = folder}));
    scene_draw(&own);
    return own;
}

static size_t cache_loaded_from(const char *folder, lum_toggle cache) {
    scene_close(draw_with_cache(folder, cache).context);
    return seen.cache_loaded;
}

START_TEST(the_pipeline_cache_persists_for_the_driver_that_wrote_it) {
    const size_t header = sizeof(VkPipelineCacheHeaderVersionOne);
    char folder[] = "vulkan-cache-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    stand_in.skip_shading = true;
    stand_in.cache_padding = 1000;
    ck_assert_uint_eq(cache_loaded_from(folder, LUM_ON), 0);
    ck_assert_uint_eq(cache_loaded_from(folder, LUM_ON), header + 1000);
    ck_assert_uint_eq(cache_loaded_from(folder, LUM_OFF), 0);

    stand_in.cache_padding = 2000;
    scene never_closed = draw_with_cache(folder, LUM_ON);
    ASSERT_OK(lum_present(never_closed.context));
    stand_in.cache_padding = 3000;
    scene_close(never_closed.context); /* which has nothing new to save */
    stand_in.other_driver = true;
    ck_assert_uint_eq(cache_loaded_from(folder, LUM_ON), header + 2000);
    ck_assert_uint_eq(cache_loaded_from(folder, LUM_ON), 0);
    ck_assert_int_eq(nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}
END_TEST

START_TEST(the_pipeline_cache_grows_to_its_limit_and_then_starts_afresh) {
    const size_t header = sizeof(VkPipelineCacheHeaderVersionOne);
    const size_t sizes[] = {1000, 9 << 20, 64 << 20, 2000, 2000};
    const size_t loaded[] = {0, header + 1000, header + (9 << 20), 0, header + 2000};
    char folder[] = "vulkan-cache-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    stand_in.skip_shading = true;
    for (size_t run = 0; run < LUM_COUNT(sizes); run++) {
        stand_in.cache_padding = sizes[run];
        ck_assert_uint_eq(cache_loaded_from(folder, LUM_ON), loaded[run]);
    }
    ck_assert_int_eq(nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}
END_TEST

void add_device_tests(TCase *tests) {
    tcase_add_test(tests, the_pipeline_cache_grows_to_its_limit_and_then_starts_afresh);
    tcase_add_test(tests, the_first_usable_device_of_the_best_kind_is_taken);
    tcase_add_test(tests, a_number_or_part_of_a_name_overrides_the_choice);
    tcase_add_test(tests, a_device_that_is_missing_or_too_old_is_refused_with_the_list);
    tcase_add_test(tests, the_kind_of_the_device_is_reported);
    tcase_add_test(tests, a_device_of_an_unknown_kind_comes_before_a_software_one);
    tcase_add_loop_test(tests, a_device_that_fails_to_start_gives_way_to_the_next_best, 0,
                        LUM_COUNT(starting_steps));
    tcase_add_test(tests, a_device_that_cannot_answer_about_the_window_is_passed_over);
    tcase_add_test(tests, a_missing_driver_is_named);
    tcase_add_test(tests, a_missing_validation_layer_is_a_warning);
    tcase_add_test(tests, a_missing_barrier_reaches_the_logger);
    tcase_add_test(tests, labels_reach_the_driver_with_debug_off);
    tcase_add_test(tests, the_pipeline_cache_persists_for_the_driver_that_wrote_it);
}
