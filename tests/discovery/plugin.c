/* Third-party plugins, good and broken, as an application meets them. */
#include "cpu.h"
#include "fixture.h"

#include <lum/lum.h>

#define FOLDER "plügins 日本語"

static const uint8_t texels[2 * 2 * 4] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

static lum_context create_with(lum_context_desc desc) {
    desc.backend_path = FOLDER;
    return create_windowless_context(desc);
}

static lum_context create(const char *backend) {
    lum_context context = create_with((lum_context_desc){.backend = backend});
    ck_assert_msg(context.id, "%s", lum_last_error_message());
    return context;
}

static lum_texture create_texture(lum_context context) {
    return lum_texture_create(context,
                              &(lum_texture_desc){.size = {2, 2}, .data = LUM_DATA(texels)});
}

static void assert_runs_on(lum_context context, const char *device, lum_texture texture) {
    uint8_t read[sizeof texels] = {0};
    ck_assert_str_eq(lum_context_info(context)->device, device);
    ASSERT_OK(lum_texture_read(texture, NULL, LUM_OUT(read)));
    ck_assert_mem_eq(read, texels, sizeof texels);
    ASSERT_OK(lum_present(context));
}

static const struct {
    const char *kind, *reason;
} broken[] = {
    {"no-symbol", "does not export the symbol lum_plugin_negotiate"},
    {"old", "plugin ABI version 0 is too old"},
    {"new", "plugin ABI version 2 is too new"},
    {"null-slot", "the required function textures.read is null"},
    {"failing-start", "no such hardware"},
    {"missing", "cannot open"},
    {"text", "is not a shared library"},
};

static void install_broken_plugins(void) {
    for (size_t i = 0; i < LUM_COUNT(broken) - 2; i++) {
        install_plugin(FOLDER, broken[i].kind, 10);
    }
    write_manifest(FOLDER "/missing.json", "missing", "missing.so", 10);
    write_manifest(FOLDER "/text.json", "text", "text.json", 10);
}

START_TEST(a_broken_plugin_gives_its_reason_and_harms_no_other) {
    install_broken_plugins();
    install_plugin(FOLDER, "first", 0);
    ck_assert_uint_eq(create_with((lum_context_desc){.backend = broken[_i].kind}).id, 0);
    ASSERT_HAS(lum_last_error_message(), broken[_i].reason);

    lum_context context = create(NULL);
    lum_texture texture = create_texture(context);
    lum_clear_error();
    ck_assert_int_ne(lum_context_switch(context, broken[_i].kind), LUM_OK);
    ASSERT_HAS(lum_last_error_message(), broken[_i].reason);
    assert_runs_on(context, "first", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(a_call_that_fails_gives_its_reason_and_the_context_goes_on) {
    install_plugin(FOLDER, "first", 0);
    install_plugin(FOLDER, "failing-calls", 0);
    const lum_texture_desc wide = {.label = "wide one", .size = {9, 1}};
    lum_context context = create("failing-calls");
    lum_texture texture = create_texture(context);
    ck_assert_uint_eq(lum_texture_create(context, &wide).id, 0);
    ASSERT_HAS(lum_last_error_message(), "the disk is full");
    assert_runs_on(context, "failing-calls", texture);

    ASSERT_OK(lum_context_switch(context, "first"));
    ck_assert_uint_ne(lum_texture_create(context, &wide).id, 0);
    ck_assert_int_eq(lum_context_switch(context, "failing-calls"), LUM_ERROR_BACKEND);
    ASSERT_HAS(lum_last_error_message(), "wide one");
    ASSERT_HAS(lum_last_error_message(), "the disk is full");
    assert_runs_on(context, "first", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(plugins_with_shorter_and_longer_tables_run) {
    install_plugin(FOLDER, "shorter", 0);
    install_plugin(FOLDER, "longer", 0);
    lum_context context = create("shorter");
    lum_texture texture = create_texture(context);
    assert_runs_on(context, "shorter", texture);
    ASSERT_OK(lum_context_switch(context, "longer"));
    assert_runs_on(context, "longer", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(calling_a_missing_group_is_a_clear_error) {
    install_plugin(FOLDER, "first", 0);
    lum_context context = create(NULL);
    ck_assert(lum_context_has(context, LUM_FEATURE_TEXTURES | LUM_FEATURE_FRAMEBUFFERS));
    ck_assert(!lum_context_has(context, LUM_FEATURE_DRAWING));
    ck_assert_uint_eq(lum_tess_create(context, &(lum_tess_desc){.vertex_count = 3}).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_UNSUPPORTED);
    ASSERT_HAS(lum_last_error_message(), "first");
    ASSERT_HAS(lum_last_error_message(), lum_feature_name(LUM_FEATURE_DRAWING));
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(a_linked_backend_runs_and_switches_like_any_other) {
    install_plugin(FOLDER, "first", 0);
    const lum_linked_backend cpu = {
        .size = sizeof cpu, .name = "cpu", .priority = 1, .entry = cpu_negotiate};
    const lum_linked_backend *linked = &cpu;
    lum_context context = create_with((lum_context_desc){.linked = &linked, .linked_count = 1});
    lum_texture texture = create_texture(context);
    assert_runs_on(context, "CPU memory", texture);
    ASSERT_OK(lum_context_switch(context, "first"));
    assert_runs_on(context, "first", texture);
    ASSERT_OK(lum_context_switch(context, "cpu"));
    assert_runs_on(context, "CPU memory", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(a_switch_after_chdir_finds_the_same_folders) {
    install_plugin(FOLDER, "first", 0);
    lum_context context = create(NULL);
    lum_texture texture = create_texture(context);
    install_plugin(FOLDER, "second", 0);
    enter_folder(FOLDER);
    ASSERT_OK(lum_context_switch(context, "second"));
    assert_runs_on(context, "second", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(a_switch_reloads_a_rebuilt_plugin_and_outlives_a_bad_build) {
    install_plugin(FOLDER, "first", 0);
    lum_context context = create(NULL);
    lum_texture texture = create_texture(context);
    replace_library("null-slot", FOLDER "/first" LCORE_LIBRARY_SUFFIX);
    ck_assert_int_eq(lum_context_switch(context, NULL), LUM_ERROR_BACKEND);
    assert_runs_on(context, "first", texture);
    replace_library("second", FOLDER "/first" LCORE_LIBRARY_SUFFIX);
    ASSERT_OK(lum_context_switch(context, NULL));
    assert_runs_on(context, "second", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

#ifdef __linux__
static lum_result count_name(void *count, const char *name) {
    (void)name;
    ++*(long *)count;
    return LUM_OK;
}

static long count_entries(const char *folder) {
    long count = 0;
    ASSERT_OK(lcore_os_folder_list(folder, count_name, &count));
    return count;
}

/* Every third switch is to a rebuilt file; the others are to the same file again. */
static void switch_often(lum_context context, int count) {
    for (int i = 0; i < count; i++) {
        if (i % 3 == 1) {
            replace_library("second", FOLDER "/first.so");
        }
        ASSERT_OK(lum_context_switch(context, "first"));
    }
}

START_TEST(three_hundred_switches_leave_memory_and_descriptors_flat) {
    install_plugin(FOLDER, "first", 0);
    lum_context context = create(NULL);
    lum_texture texture = create_texture(context);
    switch_often(context, 30);
    long descriptors = count_entries("/proc/self/fd");
    long mappings = count_mappings(FOLDER);
    long allocations = live_allocations();
    switch_often(context, 300);
    ck_assert_int_eq(count_entries("/proc/self/fd"), descriptors);
    ck_assert_int_eq(count_mappings(FOLDER), mappings);
    ck_assert_int_eq(live_allocations(), allocations);
    assert_runs_on(context, "second", texture);
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST
#endif

void add_plugin_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "plugin");
    tcase_add_checked_fixture(tests, make_lasting_allocations, NULL);
    tcase_add_loop_test(tests, a_broken_plugin_gives_its_reason_and_harms_no_other, 0,
                        LUM_COUNT(broken));
    tcase_add_test(tests, a_call_that_fails_gives_its_reason_and_the_context_goes_on);
    tcase_add_test(tests, plugins_with_shorter_and_longer_tables_run);
    tcase_add_test(tests, calling_a_missing_group_is_a_clear_error);
    tcase_add_test(tests, a_linked_backend_runs_and_switches_like_any_other);
    tcase_add_test(tests, a_switch_after_chdir_finds_the_same_folders);
    tcase_add_test(tests, a_switch_reloads_a_rebuilt_plugin_and_outlives_a_bad_build);
#ifdef __linux__
    tcase_add_test(tests, three_hundred_switches_leave_memory_and_descriptors_flat);
#endif
}
