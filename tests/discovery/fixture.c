#include "fixture.h"

#include "os/system.h"

#include <stdlib.h>

#ifdef _WIN32
#include "os/win32.h"
#else
#include <unistd.h>
#endif

enum { TEXT_ROOM = 1 << 20, LOG_ROOM = 1 << 16, LARGEST_FILE = 1 << 26 };

static char texts[TEXT_ROOM];
static size_t texts_used;
static char messages[LUM_LOG_INFO + 1][LOG_ROOM];
static const char *home, *root;
static long live;
static unsigned allocations, failing_allocation;

const char *text_of(const char *format, ...) {
    char *text = texts + texts_used;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, TEXT_ROOM - texts_used, format, arguments);
    va_end(arguments);
    texts_used += (size_t)length + 1;
    ck_assert_uint_lt(texts_used, TEXT_ROOM);
    return text;
}

static const char *resolve(const char *folder, const char *name) {
    char *resolved = NULL;
    ASSERT_OK(lcore_os_path_resolve(folder, name, &resolved));
    const char *path = text_of("%s", resolved);
    lcore_free(resolved);
    return path;
}

const char *path_of(const char *name) {
    return resolve(root, name);
}

const char *built_file(const char *name) {
    return resolve(home, text_of("plugins/%s", name));
}

void write_bytes(const char *name, const void *bytes, size_t size) {
    const char *path = path_of(name);
    ASSERT_OK(
        lcore_os_folder_create(text_of("%.*s", (int)lcore_os_path_folder_length(path), path)));
    ASSERT_OK(lcore_os_file_replace(path, bytes, size));
}

void write_text(const char *name, const char *text) {
    write_bytes(name, text, strlen(text));
}

void copy_file(const char *from, const char *name) {
    char *bytes = NULL;
    size_t size = 0;
    ASSERT_OK(lcore_os_file_read(from, LARGEST_FILE, &bytes, &size));
    write_bytes(name, bytes, size);
    lcore_free(bytes);
}

void write_manifest(const char *file, const char *name, const char *library, int priority) {
    write_text(file, text_of("{\"manifest_version\": 1, \"name\": \"%s\", \"library\": \"%s\",\n"
                             " \"abi\": 1, \"priority\": %d, \"api\": \"none\"}",
                             name, library, priority));
}

void install_plugin(const char *folder, const char *kind, int priority) {
    const char *library = text_of("%s" LCORE_LIBRARY_SUFFIX, kind);
    copy_file(built_file(library), text_of("%s/%s", folder, library));
    write_manifest(text_of("%s/%s.json", folder, kind), kind, library, priority);
}

void replace_library(const char *kind, const char *name) {
#ifdef _WIN32
    ASSERT_OK(
        lcore_system_file_rename(path_of(name), path_of(text_of("%s.%zu", name, texts_used))));
#endif
    copy_file(built_file(text_of("%s" LCORE_LIBRARY_SUFFIX, kind)), name);
}

#ifdef _WIN32
void set_variable(const char *name, const char *value) {
    wchar_t wide_name[64];
    wchar_t wide_value[4096];
    MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, LUM_COUNT(wide_name));
    MultiByteToWideChar(CP_UTF8, 0, value ? value : "", -1, wide_value, LUM_COUNT(wide_value));
    SetEnvironmentVariableW(wide_name, value ? wide_value : NULL);
}

static bool call_on_path(BOOL(WINAPI *function)(const wchar_t *), const char *path) {
    wchar_t *wide = lcore_win32_path(path);
    bool done = wide && function(wide);
    lcore_free(wide);
    return done;
}

void enter_folder(const char *name) {
    ck_assert(call_on_path(SetCurrentDirectoryW, path_of(name)));
}

static bool remove_entry(const char *path) {
    return call_on_path(DeleteFileW, path) || call_on_path(RemoveDirectoryW, path);
}
#else
void set_variable(const char *name, const char *value) {
    ck_assert_int_eq(value ? setenv(name, value, 1) : unsetenv(name), 0);
}

void enter_folder(const char *name) {
    ck_assert_int_eq(chdir(path_of(name)), 0);
}

static bool remove_entry(const char *path) {
    return remove(path) == 0;
}
#endif

/* Links are removed at the first try, so none is followed. */
static lum_result remove_tree(void *folder, const char *name) {
    char *path = NULL;
    LCORE_TRY(lcore_os_path_resolve(folder, name, &path));
    if (!remove_entry(path)) {
        (void)lcore_os_folder_list(path, remove_tree, path);
        (void)remove_entry(path);
    }
    lcore_free(path);
    return LUM_OK;
}

static void record(void *user, const lum_message *message) {
    (void)user;
    char *text = messages[message->level];
    size_t length = strlen(text);
    (void)snprintf(text + length, LOG_ROOM - length, "%s\n", message->text);
}

const char *logged(lum_log_level level) {
    return messages[level];
}

static void *counting_allocator(void *user, void *memory, size_t size) {
    (void)user;
    if (size == 0) {
        live -= memory != NULL;
        free(memory);
        return NULL;
    }
    if (++allocations == failing_allocation) {
        return NULL;
    }
    live += memory == NULL;
    return realloc(memory, size);
}

void fail_allocation(unsigned number) {
    allocations = 0;
    failing_allocation = number;
}

bool allocation_failed(void) {
    return allocations >= failing_allocation;
}

void forget_live_allocations(void) {
    live = 0;
}

long live_allocations(void) {
    return live;
}

#ifdef __linux__
long count_mappings(const char *part_of_path) {
    FILE *maps = fopen("/proc/self/maps", "r");
    ck_assert_ptr_nonnull(maps);
    char line[4096];
    long count = 0;
    while (fgets(line, sizeof line, maps)) {
        count += strstr(line, part_of_path) != NULL;
    }
    (void)fclose(maps);
    return count;
}
#endif

static void set_up(void) {
    static const char *const unset[] = {"LUM_BACKEND", "LUM_BACKEND_PATH", "LUM_CONFIG",
                                        "LUM_DEBUG", "LUM_DEVICE"};
    static unsigned count;
    lum_set_allocator(counting_allocator, NULL);
    lum_set_logger(record, NULL);
    fail_allocation(0);
    memset(messages, 0, sizeof messages);
    texts_used = 0;
    live = 0;

    char *folder = NULL;
    ASSERT_OK(lcore_os_core_folder(&folder)); /* core is linked into this program */
    home = text_of("%s", folder);
    lcore_free(folder);
    root = resolve(home, text_of("scratch/%lu-%u", lcore_system_process_id(), count++));
    (void)remove_tree(NULL, root);
    ASSERT_OK(lcore_os_folder_create(root));
    enter_folder(".");

    for (size_t i = 0; i < LUM_COUNT(unset); i++) {
        set_variable(unset[i], NULL);
    }
    set_variable("XDG_DATA_HOME", path_of("user"));
    set_variable("APPDATA", path_of("user"));
    set_variable("XDG_DATA_DIRS", path_of("system"));
}

static void tear_down(void) {
    fail_allocation(0);
    enter_folder("..");
    (void)remove_tree(NULL, root);
    ck_assert_int_eq(live, 0);
}

TCase *fixture_case(Suite *suite, const char *name) {
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, 120);
    suite_add_tcase(suite, tests);
    return tests;
}
