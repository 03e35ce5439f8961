#include "compiler.h"

#include "fail.h"
#include "hash.h"
#include "os/os.h"
#include "os/service.h"

#include <string.h>

static lum_mutex lock = LUM_MUTEX_INIT;
static struct {
    lum_library *library;
    lum_glsl_entry entry;
    uint64_t stamp;
} loaded;

static char *compiler_path(void) {
    char *folder = NULL;
    if (lum_os_core_folder(&folder) != LUM_OK) {
        return NULL;
    }
    char *path = lum_sprintf("%s/lum/liblum-glsl" LUM_LIBRARY_SUFFIX, folder);
    lum_free(folder);
    return path;
}

static uint64_t stamp_on_disk(void) {
    char *path = compiler_path();
    lum_file_info info;
    uint64_t stamp = 0;
    if (path && lum_os_file_info(path, &info) == LUM_OK) {
        uint64_t facts[] = {info.size, info.modified};
        stamp = lum_hash(LUM_HASH_START, facts, sizeof facts) | 1U;
    }
    lum_free(path);
    return stamp;
}

uint64_t lum_compiler_stamp(void) {
    lum_mutex_lock(&lock);
    uint64_t stamp = loaded.entry ? loaded.stamp : stamp_on_disk();
    lum_mutex_unlock(&lock);
    return stamp;
}

static lum_result load(void) {
    char *path = compiler_path();
    if (!path) {
        return lum_failure();
    }
    loaded.stamp = stamp_on_disk();
    lum_result result = lum_os_library_open(path, &loaded.library);
    if (result == LUM_OK) {
        loaded.entry = (lum_glsl_entry)lum_os_library_symbol(loaded.library, LUM_GLSL_SYMBOL);
    }
    if (result == LUM_OK && !loaded.entry) {
        lum_os_library_close(loaded.library);
        result =
            lum_fail(LUM_ERROR_BACKEND, "%s does not export the symbol %s", path, LUM_GLSL_SYMBOL);
    }
    lum_free(path);
    return lum_explain(result, "cannot load the shader compiler");
}

typedef struct job {
    lum_glsl_request request;
    lum_shader_files *files;
    lum_result result;
    void *image;
    size_t size;
} job;

static lum_result include(void *user, const char *name, const char *from, lum_glsl_file *file) {
    lum_inclusion *inclusion = lum_shader_files_include(((job *)user)->files, name, from);
    if (!inclusion) {
        file->text = lum_failure_text();
        return lum_failure();
    }
    inclusion->compiled = true;
    *file = inclusion->file;
    return inclusion->code;
}

static void finish(void *user, lum_result code, const void *bytes, size_t size) {
    job *work = user;
    if (code != LUM_OK) {
        work->result = lum_fail(code, "%s", (const char *)bytes);
        return;
    }
    work->image = lum_realloc(NULL, size);
    work->size = size;
    work->result = work->image ? LUM_OK : lum_failure();
    if (work->image) {
        memcpy(work->image, bytes, size);
    }
}

static lum_result load_and_compile(void *argument) {
    job *work = argument;
    lum_mutex_lock(&lock);
    lum_result result = loaded.entry ? LUM_OK : load();
    lum_glsl_entry entry = loaded.entry;
    lum_mutex_unlock(&lock);
    LUM_TRY(result);

    bool understood = entry(LUM_GLSL_ABI, &work->request);
    /* Any compilation may be the first to construct some static object of the compiler's. */
    lum_service_note_compilation();
    if (!understood) {
        return lum_fail(LUM_ERROR_BACKEND, "the shader compiler is from another release of lum");
    }
    return work->result;
}

lum_result lum_compiler_run(lum_glsl_request request, lum_shader_files *files, void **image,
                            size_t *size) {
    job work = {.request = request, .files = files};
    work.request.user = &work;
    work.request.include = include;
    work.request.finish = finish;
    lum_result result = lum_service_run(LUM_SERVICE_COMPILER, load_and_compile, &work);
    *image = work.image;
    *size = work.size;
    return result;
}
