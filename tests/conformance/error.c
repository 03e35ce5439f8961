/* The errors that no single kind of object gives: memory, loss, files and backends. */
#include "harness/expect.h"

#include <lum/backend.h>

#include <stdio.h>

/* Check has a macro of this name, and lum_host a member. */
#undef fail

TEST(each_result_has_its_name_and_success_leaves_the_last_error, NOTHING) {
    ck_assert_str_eq(lum_result_name(LUM_ERROR_RANGE), "LUM_ERROR_RANGE");
    ck_assert_ptr_nonnull(lum_result_name(LUM_RESULT_COUNT));
    lum_fence_wait((lum_fence){0}, 0);
    ck_assert_int_eq(lum_present(context), LUM_OK);
    REPORTED(HANDLE, "lum_fence_wait|null");
    ck_assert_int_eq(lum_last_error(), LUM_OK);
    ck_assert_str_eq(lum_last_error_message(), "");
}

TEST(running_out_of_memory_at_any_point_leaves_the_context_usable, FRAMEBUFFERS) {
    lum_framebuffer target = {0};
    long blocks = 0;
    for (; !target.id; blocks++) {
        subject("with %ld blocks", blocks);
        ration_memory(blocks);
        target = TRY_FRAMEBUFFER(.size = {1, 1}, .color = {{LUM_FORMAT_RGB8}},
                                 .depth = {LUM_FORMAT_DEPTH32F});
        ration_memory(-1);
        if (!target.id) {
            REPORTED(OUT_OF_MEMORY, "memory");
        }
    }
    ck_assert_int_gt(blocks, 1);
    OK(clear_target(own_framebuffer(target), PIPELINE(.clear_color = GREEN)));
    EXPECT_PICTURE(target, "G");
}

static lum_context try_context(const char *backend, const char *config) {
    lum_context_desc desc = watched_desc();
    desc.backend = backend;
    desc.config = config;
    return lum_headless_create(1, 1, &desc);
}

TEST(a_backend_or_config_that_is_not_there_is_refused, NOTHING) {
    NO_HANDLE(try_context("nonesuch", NULL), NOT_FOUND,
              text("nonesuch|%s", lum_context_info(context)->backend));
    NO_HANDLE(try_context(backend_name, "no such folder/lum.json"), FILE, "lum.json");
}

TEST(a_config_that_is_not_valid_is_refused, NOTHING) {
    const char *path = temporary_file("{ \"debug\": 7 }");
    lum_context made = try_context(backend_name, path);
    (void)remove(path);
    NO_HANDLE(made, CONFIG, "debug");
}

/* A backend with nothing but a device, which is lost at the end of its first frame. */
struct lum_device {
    const lum_host *host;
};

static bool fragile_starts;

static lum_result create_fragile(const lum_backend_start *start, lum_backend_caps *caps,
                                 lum_device **device) {
    static lum_device only;
    (void)caps;
    only.host = start->host;
    *device = &only;
    return fragile_starts ? LUM_OK : only.host->fail(only.host, LUM_ERROR_BACKEND, "no power");
}

static void destroy_fragile(lum_device *device) {
    device->host = NULL;
}

static lum_result lose_fragile(lum_device *device) {
    return device->host->fail(device->host, LUM_ERROR_DEVICE_LOST, "unplugged");
}

static const lum_plugin *negotiate_fragile(uint32_t oldest, uint32_t newest) {
    static const lum_backend_device device = {sizeof device, create_fragile, destroy_fragile,
                                              lose_fragile};
    static const lum_plugin plugin = {sizeof plugin, LUM_ABI_VERSION, &device};
    (void)oldest;
    (void)newest;
    return &plugin;
}

static lum_context try_fragile(const char *names, bool starts) {
    static const lum_linked_backend fragile = {sizeof fragile, "fragile", "",
                                               .entry = negotiate_fragile};
    static const lum_linked_backend *const linked[] = {&fragile};
    lum_context_desc desc = watched_desc();
    desc.backend = names;
    desc.linked = linked;
    desc.linked_count = 1;
    fragile_starts = starts;
    return lum_headless_create(1, 1, &desc);
}

TEST(a_backend_that_cannot_start_gives_its_reason_or_way_to_the_next, NOTHING) {
    NO_HANDLE(try_fragile("fragile", false), BACKEND, "fragile|no power");
    const char *name = lum_context_info(context)->backend;
    lum_context other = own_context(try_fragile(text("fragile,%s", name), false));
    ck_assert_str_eq(lum_context_info(other)->backend, name);
}

TEST(a_context_whose_device_is_lost_recovers_on_this_backend, FRAMEBUFFERS) {
    use_context(own_context(try_fragile("fragile", true)));
    lum_fence fence = own_fence(lum_fence_create(context));
    REFUSED(lum_present(context), DEVICE_LOST, "lum_context_recover");
    REFUSED(lum_fence_wait(fence, 0), DEVICE_LOST, "");
    REFUSED(lum_context_switch(context, backend_name), DEVICE_LOST, "");
    OK(lum_context_recover(context, backend_name));
    OK(lum_fence_wait(fence, 0));
    OK(clear_target(lum_back_buffer(context), PIPELINE(.clear_color = GREEN)));
    OK(lum_present(context));
    EXPECT_PICTURE(lum_back_buffer(context), "G");
}

TEST(a_switch_to_a_backend_that_lacks_a_feature_names_the_object, TEXTURES) {
    use_context(own_context(try_fragile(backend_name, true)));
    lum_texture image = make_image("G");
    REFUSED(lum_context_switch(context, "fragile"), UNSUPPORTED, "image|textures");
    EXPECT_TEXELS(image, NULL, "G");
}

TEST(pictures_are_compared_within_a_tolerance, NOTHING) {
    const uint8_t first[] = {90, 90, 90, 255, 0, 0, 0, 255};
    const uint8_t second[] = {93, 90, 90, 255, 0, 0, 0, 251};
    lum_picture a = {first, 2, 1};
    lum_picture b = {second, 2, 1};
    lum_difference difference;
    uint8_t image[8];
    OK(lum_picture_compare(a, b, 3, &difference, image, sizeof image));
    ck_assert(difference.pixels == 1 && difference.largest == 4 && difference.fraction == 0.5);
    EXPECT_SAME(lum_bytes(image + 4, 4), texels_of("R"));
    REFUSED(lum_picture_compare(a, b, 3, &difference, image, 7), RANGE, "7 bytes");
    REFUSED(lum_picture_compare(a, (lum_picture){second, 1, 2}, 3, &difference, NULL, 0), RANGE,
            "2x1|1x2");
    REFUSED(lum_picture_compare(a, b, 3, NULL, NULL, 0), ARGUMENT, "null");
}
