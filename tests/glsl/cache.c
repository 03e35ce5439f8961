/* The disk cache by itself, with core linked in. */
#include "run.h"

#include "base/alloc.h"
#include "os/os.h"
#include "shader/cache.h"

#include <stdio.h>
#include <string.h>

#define FOLDER "cache-test"
enum { MEBIBYTE = 1 << 20 };

static lcore_cache cache;

typedef struct walk {
    const char *folder;
    void (*visit)(const char *path);
} walk;

static lum_result visit_name(void *user, const char *name) {
    const walk *state = user;
    char *path = lcore_sprintf("%s/%s", state->folder, name);
    lcore_file_info info;
    ck_assert_int_eq(lcore_os_file_info(path, &info), LUM_OK);
    if (info.is_folder) {
        ck_assert_int_eq(lcore_os_folder_list(path, visit_name, &(walk){path, state->visit}),
                         LUM_OK);
    } else {
        state->visit(path);
    }
    lcore_free(path);
    return LUM_OK;
}

static void each_file(void (*visit)(const char *path)) {
    ck_assert_int_eq(lcore_os_folder_list(FOLDER, visit_name, &(walk){FOLDER, visit}), LUM_OK);
}

static void remove_file(const char *path) {
    ck_assert_int_eq(lcore_os_file_remove(path), LUM_OK);
}

static void start(void) {
    ck_assert_int_eq(lcore_os_folder_create(FOLDER), LUM_OK);
    each_file(remove_file);
    ck_assert_int_eq(lcore_cache_open(&cache, LUM_ON, FOLDER), LUM_OK);
}

static void stop(void) {
    lcore_cache_close(&cache);
    each_file(remove_file);
}

static bool holds(const char *key, const char *text) {
    size_t size = 0;
    char *bytes = lcore_cache_load(&cache, key, &size);
    bool found = bytes != NULL;
    ck_assert(!found || (size == strlen(text) && memcmp(bytes, text, size) == 0));
    lcore_free(bytes);
    return found;
}

START_TEST(an_entry_comes_back_under_its_key_alone) {
    lcore_cache_store(&cache, "one", "first", 5);
    lcore_cache_store(&cache, "../two", "", 0);
    lcore_cache_store(&cache, "one", "again", 5);
    ck_assert(holds("one", "again"));
    ck_assert(holds("../two", ""));
    ck_assert(!holds("three", ""));
}
END_TEST

static size_t damage_at;

static void flip_byte(const char *path) {
    char *bytes = NULL;
    size_t size = 0;
    ck_assert_int_eq(lcore_os_file_read(path, MEBIBYTE, &bytes, &size), LUM_OK);
    bytes[damage_at % size] ^= 1;
    ck_assert_int_eq(lcore_os_file_replace(path, bytes, size), LUM_OK);
    lcore_free(bytes);
}

static void cut_short(const char *path) {
    char *bytes = NULL;
    size_t size = 0;
    ck_assert_int_eq(lcore_os_file_read(path, MEBIBYTE, &bytes, &size), LUM_OK);
    ck_assert_int_eq(lcore_os_file_replace(path, bytes, damage_at % size), LUM_OK);
    lcore_free(bytes);
}

START_TEST(damage_anywhere_makes_an_entry_missing) {
    for (damage_at = 0; damage_at < 32; damage_at++) {
        lcore_cache_store(&cache, "key", "bytes", 5);
        ck_assert(holds("key", "bytes"));
        each_file(_i == 0 ? flip_byte : cut_short);
        ck_assert(!holds("key", "bytes"));
    }
}
END_TEST

static uint64_t total_bytes;

static void add_size(const char *path) {
    lcore_file_info info;
    ck_assert_int_eq(lcore_os_file_info(path, &info), LUM_OK);
    total_bytes += info.size;
}

START_TEST(the_cache_stays_within_its_bound_and_spares_other_files) {
    ck_assert_int_eq(lcore_os_folder_create(FOLDER "/0"), LUM_OK);
    ck_assert_int_eq(lcore_os_file_replace(FOLDER "/0/notes.txt", "mine", 4), LUM_OK);
    /* Two of these are more than one of the sixteen folders takes. */
    size_t size = 4 * MEBIBYTE + 1;
    void *bytes = lcore_alloc(size);
    char key[16];
    for (int i = 0; i < 33; i++) {
        (void)snprintf(key, sizeof key, "%d entry", i);
        lcore_cache_store(&cache, key, bytes, size);
    }
    lcore_free(bytes);
    total_bytes = 0;
    each_file(add_size);
    ck_assert_uint_le(total_bytes, 128 * MEBIBYTE);
    bytes = lcore_cache_load(&cache, key, &size);
    ck_assert_ptr_nonnull(bytes);
    lcore_free(bytes);
    remove_file(FOLDER "/0/notes.txt");
}
END_TEST

START_TEST(a_cache_that_is_off_or_cannot_be_written_keeps_nothing) {
    ck_assert_int_eq(lcore_os_file_replace(FOLDER "/file", "", 0), LUM_OK);
    lcore_cache_close(&cache);
    ck_assert_int_eq(_i == 0 ? lcore_cache_open(&cache, LUM_OFF, FOLDER)
                             : lcore_cache_open(&cache, LUM_ON, FOLDER "/file"),
                     LUM_OK);
    lcore_cache_store(&cache, "key", "bytes", 5);
    ck_assert(!holds("key", "bytes"));
    total_bytes = 0;
    each_file(add_size);
    ck_assert_uint_eq(total_bytes, 0);
}
END_TEST

int main(void) {
    Suite *suite = suite_create("glsl");
    TCase *tests = tcase_create("cache");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, start, stop);
    tcase_add_test(tests, an_entry_comes_back_under_its_key_alone);
    tcase_add_loop_test(tests, damage_anywhere_makes_an_entry_missing, 0, 2);
    tcase_add_test(tests, the_cache_stays_within_its_bound_and_spares_other_files);
    tcase_add_loop_test(tests, a_cache_that_is_off_or_cannot_be_written_keeps_nothing, 0, 2);
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
