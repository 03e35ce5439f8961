/* The checks of a plugin's tables, on a plugin that has every group and whose functions are never
 * called. */
#include "discovery/module.h"
#include "fixture.h"

#include <stdlib.h>

/* X(group, functions, a mask of those that backend.h marks as not required) */
#define GROUPS(X)                                                                                  \
    X(device, 4, 0xc)                                                                              \
    X(buffers, 5, 0x10)                                                                            \
    X(textures, 9, 0x1e0)                                                                          \
    X(framebuffers, 3, 0)                                                                          \
    X(drawing, 5, 0x10)                                                                            \
    X(compute, 1, 0)                                                                               \
    X(windows, 3, 0)                                                                               \
    X(async, 5, 0)                                                                                 \
    X(queries, 3, 0)

#define GROUP_ROW(name, functions, optional) {#name, functions, optional},
static const struct {
    const char *name;
    size_t functions;
    unsigned optional;
} groups[] = {GROUPS(GROUP_ROW)};

typedef struct any_table {
    size_t size;
    lcore_symbol slots[16];
} any_table;

static any_table tables[LUM_COUNT(groups)];
static lum_plugin plugin;
static const lum_plugin *answer;
static uint32_t asked_oldest, asked_newest;

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    asked_oldest = oldest;
    asked_newest = newest;
    return answer;
}

static void make_whole_plugin(void) {
    for (size_t group = 0; group < LUM_COUNT(groups); group++) {
        tables[group].size = sizeof(size_t) + groups[group].functions * sizeof(lcore_symbol);
        for (size_t slot = 0; slot < LUM_COUNT(tables[group].slots); slot++) {
            tables[group].slots[slot] = abort;
        }
    }
    const any_table *next = tables;
    plugin = (lum_plugin){.size = sizeof plugin, .abi = LUM_ABI_VERSION};
#define POINT_TO_TABLE(name, functions, optional) plugin.name = (const void *)next++;
    GROUPS(POINT_TO_TABLE)
    answer = &plugin;
}

static lum_result load_as(lum_shader_format format, lcore_module *copy) {
    lcore_module *module = NULL;
    lum_result result =
        lcore_module_load(&(lcore_candidate){.manifest = {.name = "test", .shader_format = format},
                                             .entry = negotiate},
                          &module);
    if (module) {
        *copy = *module;
    }
    lcore_module_free(module);
    return result;
}

static lcore_module load(void) {
    lcore_module module = {0};
    ASSERT_OK(load_as(LUM_SHADER_FORMAT_SPIRV, &module));
    return module;
}

static void assert_refused(const char *reason) {
    ck_assert_int_eq(load_as(LUM_SHADER_FORMAT_SPIRV, &(lcore_module){0}), LUM_ERROR_BACKEND);
    ASSERT_HAS(lcore_failure_text(), reason);
    make_whole_plugin();
}

START_TEST(each_table_is_a_feature) {
    ck_assert_uint_eq(load().groups, 0xff);
    ck_assert_uint_eq(asked_oldest, 1);
    ck_assert_uint_eq(asked_newest, LUM_ABI_VERSION);
    plugin = (lum_plugin){.size = sizeof plugin, .abi = LUM_ABI_VERSION, .device = plugin.device};
    ck_assert_uint_eq(load().groups, 0);
}
END_TEST

START_TEST(exactly_the_required_functions_may_not_be_null) {
    for (size_t slot = 0; slot < groups[_i].functions; slot++) {
        tables[_i].slots[slot] = NULL;
        if (groups[_i].optional >> slot & 1) {
            ck_assert_uint_eq(load().groups, 0xff);
        } else {
            assert_refused(text_of("the required function %s.", groups[_i].name));
        }
    }
}
END_TEST

START_TEST(what_lies_past_a_shorter_table_is_absent) {
    plugin.size = offsetof(lum_plugin, compute);
    tables[0].size = offsetof(lum_backend_device, extension) + 1; /* no half of a pointer */
    lcore_module module = load();
    ck_assert_uint_eq(module.groups, LUM_FEATURE_BUFFERS | LUM_FEATURE_TEXTURES |
                                         LUM_FEATURE_FRAMEBUFFERS | LUM_FEATURE_DRAWING);
    ck_assert(module.device.end_frame && !module.device.extension && !module.compute.execute);
    ck_assert_uint_eq(module.device.size, sizeof module.device);
}
END_TEST

START_TEST(a_longer_table_is_read_as_far_as_it_is_known) {
    plugin.buffers = NULL;
    plugin.drawing = NULL;
    plugin.compute = NULL;
    tables[0].size = sizeof tables[0];
    lcore_module module = load();
    ck_assert(module.device.extension && !module.buffers.create);
    ck_assert_uint_eq(module.buffers.size, 0);
}
END_TEST

START_TEST(a_table_without_its_size_is_refused) {
    tables[2].size = 0;
    assert_refused("textures.support is missing: the table's size is 0");
    plugin.size = 0;
    assert_refused("the plugin's table has the size 0");
    plugin.device = NULL;
    assert_refused("the required table `device` is missing");
    answer = NULL;
    assert_refused("gave no table");
}
END_TEST

START_TEST(a_group_needs_those_that_it_builds_on) {
    plugin.textures = NULL;
    assert_refused("`framebuffers` needs the table `textures`");
    plugin.buffers = NULL;
    assert_refused("`drawing` needs the table `buffers`");
    plugin.framebuffers = NULL;
    assert_refused("`drawing` needs the table `framebuffers`");
    plugin.drawing = NULL;
    assert_refused("`compute` needs the table `drawing`");
    plugin.framebuffers = NULL;
    plugin.drawing = NULL;
    plugin.compute = NULL;
    assert_refused("`windows` needs the table `framebuffers`");
    ck_assert_int_eq(load_as(LUM_SHADER_FORMAT_NONE, &(lcore_module){0}), LUM_ERROR_BACKEND);
    ASSERT_HAS(lcore_failure_text(), "needs a \"shader_format\"");
}
END_TEST

void add_table_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "table");
    tcase_add_checked_fixture(tests, make_whole_plugin, NULL);
    tcase_add_test(tests, each_table_is_a_feature);
    tcase_add_loop_test(tests, exactly_the_required_functions_may_not_be_null, 0,
                        LUM_COUNT(groups));
    tcase_add_test(tests, what_lies_past_a_shorter_table_is_absent);
    tcase_add_test(tests, a_longer_table_is_read_as_far_as_it_is_known);
    tcase_add_test(tests, a_table_without_its_size_is_refused);
    tcase_add_test(tests, a_group_needs_those_that_it_builds_on);
}
