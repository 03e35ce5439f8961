/* The disk cache, through a backend that does nothing but hold the host's table, and through
 * entries that are damaged on disk under a correct checksum. */
#include "scene.h"

#include "shader/abi.h"

#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20 };

static char folder[32];
static const lum_host *host;
static int warnings;

static void make_folder(void) {
    stpcpy(folder, "cache-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(folder));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *at) {
    (void)status, (void)kind, (void)at;
    return remove(path);
}

static void remove_folder(void) {
    ck_assert_int_eq(nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **device) {
    (void)caps;
    host = start->host;
    *device = NULL;
    return LUM_OK;
}

static void destroy(lum_device *device) {
    (void)device;
}

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    static const lum_backend_device device = {sizeof device, create, destroy};
    static const lum_plugin plugin = {sizeof plugin, LUM_ABI_VERSION, &device};
    (void)oldest, (void)newest;
    return &plugin;
}

static void count_warning(void *user, const lum_message *message) {
    (void)user;
    warnings += message->level == LUM_LOG_WARNING && strstr(message->text, "disk cache");
}

static lum_context open_host(const char *cache_folder) {
    static const lum_linked_backend idle = {
        .size = sizeof idle, .name = "idle", .entry = negotiate};
    static const lum_linked_backend *const linked[] = {&idle};
    return lum_headless_create(1, 1,
                               &(lum_context_desc){.backend = "idle",
                                                   .linked = linked,
                                                   .linked_count = 1,
                                                   .cache_folder = cache_folder,
                                                   .logger = count_warning});
}

/* The size of the entry, or -1 if there is none. */
static long stored_size(void) {
    size_t size = 0;
    void *bytes = host->cache_load(host, "key", &size);
    long result = bytes ? (long)size : -1;
    host->reallocate(bytes, 0);
    return result;
}

START_TEST(an_entry_grows_to_64_mebibytes_and_past_that_is_dropped_with_a_warning) {
    const size_t sizes[] = {5, 9 * MEBIBYTE, 7, 64 * MEBIBYTE};
    lum_context context = open_host(folder);
    MADE(context);
    void *zeros = calloc(1, 64 * MEBIBYTE + 1);
    for (size_t i = 0; i < LUM_COUNT(sizes); i++) {
        host->cache_store(host, "key", zeros, sizes[i]);
        ck_assert_int_eq(stored_size(), (long)sizes[i]);
    }
    ck_assert_int_eq(warnings, 0);
    host->cache_store(host, "key", zeros, 64 * MEBIBYTE + 1);
    ck_assert_int_eq(stored_size(), -1);
    ck_assert_int_eq(warnings, 1);
    free(zeros);
    OK(lum_context_destroy(context));
}
END_TEST

int cache_append_byte(const char *cache_folder) {
    lum_context context = open_host(cache_folder);
    long size = stored_size();
    size = size < 0 ? 1 : size + 1;
    host->cache_store(host, "key", "........", (size_t)size);
    lum_context_destroy(context);
    return (int)size;
}

static char *read_file(const char *path, size_t *size) {
    struct stat status;
    ck_assert_int_eq(stat(path, &status), 0);
    *size = (size_t)status.st_size;
    char *bytes = malloc(*size);
    FILE *file = fopen(path, "rb");
    ck_assert(bytes && file && fread(bytes, 1, *size, file) == *size && fclose(file) == 0);
    return bytes;
}

static void write_file(const char *path, const char *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    ck_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static int append_byte_in(const char *program) {
    pid_t child = fork();
    if (child == 0) {
        execl(program, program, folder, (char *)NULL);
        _exit(100);
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child && WIFEXITED(status));
    return WEXITSTATUS(status);
}

/* The copy stands beside the original, from where it finds the same libraries. */
START_TEST(each_program_has_its_own_entry_for_a_plugins_key) {
    char copy[64];
    size_t size = 0;
    char *program = read_file("/proc/self/exe", &size);
    (void)snprintf(copy, sizeof copy, "./%s-program", folder);
    write_file(copy, program, size);
    free(program);
    ck_assert_int_eq(chmod(copy, 0700), 0);
    ck_assert_int_eq(append_byte_in("/proc/self/exe"), 1);
    ck_assert_int_eq(append_byte_in("/proc/self/exe"), 2);
    ck_assert_int_eq(append_byte_in(copy), 1);
    ck_assert_int_eq(append_byte_in("/proc/self/exe"), 3);
    ck_assert_int_eq(unlink(copy), 0);
}
END_TEST

/* A 32-bit word in the image itself, or in the first item that one of its pointers leads to. */
typedef struct damage {
    size_t pointer; /* where in the image that pointer is; 0 for none */
    size_t offset;
    uint32_t value;
} damage;

#define IN_IMAGE(field) 0, offsetof(lcore_glsl_image, field)
#define IN_FIRST(list, type, field)                                                                \
    offsetof(lcore_glsl_image, reflection.list), offsetof(type, field)
#define IN_SPIRV(word)                                                                             \
    offsetof(lcore_glsl_image, code[LCORE_GLSL_SPIRV][LUM_STAGE_FRAGMENT]),                        \
        (word) * sizeof(uint32_t)

static const damage damages[] = {
    {IN_IMAGE(reflection.stages), 1U << LUM_STAGE_COMPUTE},
    {IN_IMAGE(reflection.output_count), 1 << 20},
    {IN_IMAGE(reflection.need_count), 1},
    {IN_IMAGE(reflection.uniform_size), 0},
    {IN_IMAGE(reflection.clip_distances), 9},
    {IN_IMAGE(reflection.primitive), 40},
    {IN_IMAGE(refusals[LCORE_GLSL_450]), 8},
    {IN_IMAGE(code[LCORE_GLSL_330][LUM_STAGE_FRAGMENT].size), 1 << 30},
    {IN_FIRST(uniforms, lum_shader_uniform, offset), 16},
    {IN_FIRST(uniforms, lum_shader_uniform, count), 2},
    {IN_FIRST(uniforms, lum_shader_uniform, type), LUM_TYPE_DMAT4},
    {IN_FIRST(uniforms, lum_shader_uniform, used), 2},
    {IN_FIRST(resources, lum_shader_resource, slot), 5},
    {IN_FIRST(resources, lum_shader_resource, binding), 1},
    {IN_FIRST(resources, lum_shader_resource, resource_class), LUM_RESOURCE_CLASS_COUNT},
    {IN_FIRST(resources, lum_shader_resource, stages), 1U << LUM_STAGE_GEOMETRY},
    {IN_FIRST(resources, lum_shader_resource, format), LUM_FORMAT_COUNT},
    {IN_SPIRV(5), 0},
};

/* An entry is an FNV-1a checksum of what follows the header, the key's size, the key, the image. */
static void apply(char *entry, size_t size, const damage *change) {
    uint64_t header[2];
    memcpy(header, entry, sizeof header);
    char *image = entry + sizeof header + header[1];
    uintptr_t item = 0;
    if (change->pointer) {
        memcpy(&item, image + change->pointer, sizeof item);
    }
    memcpy(image + item + change->offset, &change->value, sizeof change->value);
    header[0] = UINT64_C(0xcbf29ce484222325);
    for (size_t i = sizeof header; i < size; i++) {
        header[0] = (header[0] ^ (uint8_t)entry[i]) * UINT64_C(0x100000001b3);
    }
    memcpy(entry, header, sizeof header);
}

static uint32_t cached_output_location(void) {
    const char source[] = "uniform vec4 value; uniform sampler2D image; out vec4 color;"
                          "void main() { color = texture(image, value.xy); }";
    lum_shader *shader =
        lum_shader_create(&(lum_shader_desc){.sources.fragment = {source}, .cache_folder = folder});
    ck_assert_msg(shader, "%s", lum_last_error_message());
    uint32_t location = lum_shader_reflection(shader)->outputs[0].location;
    lum_shader_destroy(shader);
    return location;
}

START_TEST(an_entry_with_a_bad_field_is_compiled_again) {
    /* This change is harmless, so it shows whether the entry was used. */
    const damage mark = {IN_FIRST(outputs, lum_shader_variable, location), 3};
    ck_assert_uint_eq(cached_output_location(), 0);
    char pattern[64];
    glob_t found;
    (void)snprintf(pattern, sizeof pattern, "%s/*/*", folder);
    ck_assert(glob(pattern, 0, NULL, &found) == 0 && found.gl_pathc == 1);
    for (size_t i = 0; i <= LUM_COUNT(damages); i++) {
        bool damaged = i < LUM_COUNT(damages);
        size_t size = 0;
        char *entry = read_file(found.gl_pathv[0], &size);
        apply(entry, size, &mark);
        apply(entry, size, damaged ? &damages[i] : &mark);
        write_file(found.gl_pathv[0], entry, size);
        free(entry);
        ck_assert_msg(cached_output_location() == (damaged ? 0 : mark.value), "damage %zu", i);
    }
    globfree(&found);
}
END_TEST

TCase *cache_tests(void) {
    TCase *tests = tcase_create("cache");
    tcase_set_tags(tests, "cache");
    tcase_add_checked_fixture(tests, make_folder, remove_folder);
    tcase_add_test(tests, an_entry_grows_to_64_mebibytes_and_past_that_is_dropped_with_a_warning);
    tcase_add_test(tests, each_program_has_its_own_entry_for_a_plugins_key);
    tcase_add_test(tests, an_entry_with_a_bad_field_is_compiled_again);
    return tests;
}
