/* Files and folders, as far as they are alike on every system. */
#include "os/system.h"

#include "base/alloc.h"
#include "base/arena.h"
#include "base/array.h"
#include "base/fail.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static bool is_separator(char character) {
    return character != '\0' && strchr(LCORE_PATH_SEPARATORS, character) != NULL;
}

size_t lcore_os_path_folder_length(const char *path) {
    size_t root = lcore_system_root_length(path);
    size_t length = strlen(path);
    while (length > root && !is_separator(path[length - 1])) {
        length--;
    }
    while (length > root && is_separator(path[length - 1])) {
        length--;
    }
    return length;
}

static lum_result read_all(FILE *file, const char *path, char **bytes, size_t *size) {
    char *buffer = lcore_realloc(NULL, *size + 1);
    if (!buffer) {
        return lcore_failure();
    }
    *size = fread(buffer, 1, *size, file);
    if (ferror(file)) {
        lum_result result = lcore_system_fail(errno, "read", path);
        lcore_free(buffer);
        return result;
    }
    buffer[*size] = '\0';
    *bytes = buffer;
    return LUM_OK;
}

lum_result lcore_os_file_read(const char *path, size_t limit, char **bytes, size_t *size) {
    *bytes = NULL;
    *size = 0;
    FILE *file = NULL;
    uint64_t file_size = 0;
    LCORE_TRY(lcore_system_file_open(path, &file, &file_size));
    lum_result result = LUM_OK;
    if (file_size > limit || file_size >= SIZE_MAX) {
        result = lcore_fail(LUM_ERROR_LIMIT, "%s has %llu bytes; the limit is %zu", path,
                            (unsigned long long)file_size, limit);
    } else {
        *size = (size_t)file_size;
        result = read_all(file, path, bytes, size);
    }
    (void)fclose(file);
    return result;
}

/* The clock tells apart processes that have one id, as those in containers do. */
static char *temporary_name(const char *path) {
    static lcore_mutex lock = LCORE_MUTEX_INIT;
    static unsigned count;
    lcore_mutex_lock(&lock);
    unsigned number = count++;
    lcore_mutex_unlock(&lock);
    return lcore_sprintf("%s.%lx-%llx-%x.tmp", path, lcore_system_process_id(),
                         (unsigned long long)time(NULL), number);
}

static lum_result write_and_close(FILE *file, const char *path, const void *bytes, size_t size) {
    bool written = size == 0 || fwrite(bytes, 1, size, file) == size;
    bool closed = fclose(file) == 0;
    return written && closed ? LUM_OK : lcore_system_fail(errno, "write", path);
}

lum_result lcore_os_file_replace(const char *path, const void *bytes, size_t size) {
    char *temporary = temporary_name(path);
    if (!temporary) {
        return lcore_failure();
    }
    FILE *file = NULL;
    lum_result result = lcore_system_file_create(temporary, &file);
    if (result == LUM_OK) {
        result = write_and_close(file, path, bytes, size);
        if (result == LUM_OK) {
            result = lcore_system_file_rename(temporary, path);
        }
        if (result != LUM_OK) {
            (void)lcore_os_file_remove(temporary);
        }
    }
    lcore_free(temporary);
    return result;
}

lum_result lcore_os_folder_create(const char *path) {
    char *part = lcore_strdup(path);
    if (!part) {
        return lcore_failure();
    }
    /* A parent that cannot be made shows in the last step, with a better reason. */
    for (char *end = part + lcore_system_root_length(part); *end; end++) {
        if (is_separator(*end)) {
            char separator = *end;
            *end = '\0';
            (void)lcore_system_folder_create(part);
            *end = separator;
        }
    }
    lcore_free(part);
    return lcore_system_folder_create(path);
}

typedef struct name_list {
    lcore_arena arena;
    const char **names;
    uint32_t count, capacity;
} name_list;

static lum_result keep_name(void *user, const char *name) {
    name_list *list = user;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
        return LUM_OK;
    }
    const char *copy = lcore_arena_strdup(&list->arena, name);
    if (!copy || !lcore_grow(&list->names, &list->capacity, (size_t)list->count + 1, sizeof copy)) {
        return lcore_failure();
    }
    list->names[list->count++] = copy;
    return LUM_OK;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

lum_result lcore_os_folder_list(const char *path, lcore_folder_visitor visit, void *user) {
    name_list list = {0};
    lum_result result = lcore_system_folder_list(path, keep_name, &list);
    if (list.count > 1) {
        qsort(list.names, list.count, sizeof *list.names, compare_names);
    }
    for (uint32_t i = 0; i < list.count && result == LUM_OK; i++) {
        result = visit(user, list.names[i]);
    }
    lcore_free(list.names);
    lcore_arena_free(&list.arena);
    return result;
}
