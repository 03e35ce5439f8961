#include "shader/compiler.h"

#include "base/fail.h"
#include "base/hash.h"
#include "os/os.h"
#include "os/service.h"

#include <string.h>

/* The lock guards `loaded`. It is not held during a compilation. */
static lcore_mutex lock = LCORE_MUTEX_INIT;
static struct {
    lcore_library *library;
    lcore_glsl_entry entry;
    uint64_t stamp;
} loaded;

static char *compiler_path(void) {
    char *folder = NULL;
    if (lcore_os_core_folder(&folder) != LUM_OK) {
        return NULL;
    }
    char *path = lcore_sprintf("%s/lum/liblum-glsl" LCORE_LIBRARY_SUFFIX, folder);
    lcore_free(folder);
    return path;
}

static uint64_t stamp_on_disk(void) {
    char *path = compiler_path();
    lcore_file_info info;
    uint64_t stamp = 0;
    if (path && lcore_os_file_info(path, &info) == LUM_OK) {
        uint64_t facts[] = {info.size, info.modified};
        stamp = lcore_hash(LCORE_HASH_START, facts, sizeof facts) | 1U;
    }
    lcore_free(path);
    return stamp;
}

uint64_t lcore_compiler_stamp(void) {
    lcore_mutex_lock(&lock);
    uint64_t stamp = loaded.entry ? loaded.stamp : stamp_on_disk();
    lcore_mutex_unlock(&lock);
    return stamp;
}

static lum_result load(void) {
    char *path = compiler_path();
    if (!path) {
        return lcore_failure();
    }
    loaded.stamp = stamp_on_disk();
    lum_result result = lcore_os_library_open(path, &loaded.library);
    if (result == LUM_OK) {
        loaded.entry = (lcore_glsl_entry)lcore_os_library_symbol(loaded.library, LCORE_GLSL_SYMBOL);
    }
    if (result == LUM_OK && !loaded.entry) {
        lcore_os_library_close(loaded.library);
        result = lcore_fail(LUM_ERROR_BACKEND, "%s does not export the symbol %s", path,
                            LCORE_GLSL_SYMBOL);
    }
    lcore_free(path);
    return lcore_explain(result, "cannot load the shader compiler");
}

typedef struct job {
    lcore_glsl_request request;
    lcore_shader_files *files;
    lum_result result;
    void *image;
    size_t size;
} job;

static lum_result include(void *user, const char *name, const char *from, lcore_glsl_file *file) {
    lcore_inclusion *inclusion = lcore_shader_files_include(((job *)user)->files, name, from);
    if (!inclusion) {
        file->text = lcore_failure_text();
        return lcore_failure();
    }
    inclusion->compiled = true;
    *file = inclusion->file;
    return inclusion->code;
}

static void finish(void *user, lum_result code, const void *bytes, size_t size) {
    job *work = user;
    if (code != LUM_OK) {
        work->result = lcore_fail(code, "%s", (const char *)bytes);
        return;
    }
    work->image = lcore_realloc(NULL, size);
    work->size = size;
    work->result = work->image ? LUM_OK : lcore_failure();
    if (work->image) {
        memcpy(work->image, bytes, size);
    }
}

static lum_result load_and_compile(void *argument) {
    job *work = argument;
    lcore_mutex_lock(&lock);
    lum_result result = loaded.entry ? LUM_OK : load();
    lcore_glsl_entry entry = loaded.entry;
    lcore_mutex_unlock(&lock);
    LCORE_TRY(result);

    bool understood = entry(LCORE_GLSL_ABI, &work->request);
    /* Any compilation may be the first to construct some static object of the compiler's. */
    lcore_service_note_compilation();
    if (!understood) {
        return lcore_fail(LUM_ERROR_BACKEND, "the shader compiler is from another release of lum");
    }
    return work->result;
}

lum_result lcore_compiler_run(lcore_glsl_request request, lcore_shader_files *files, void **image,
                              size_t *size) {
    job work = {.request = request, .files = files};
    work.request.user = &work;
    work.request.include = include;
    work.request.finish = finish;
    lum_result result = lcore_service_run(LCORE_SERVICE_COMPILER, load_and_compile, &work);
    *image = work.image;
    *size = work.size;
    return result;
}
