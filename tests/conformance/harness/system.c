/* What tests need of the system: a say over lum's memory, files and threads. */
#define _XOPEN_SOURCE 700
#include "test.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <process.h>
#include <windows.h>
#else
#include <pthread.h>
#include <unistd.h>
#endif

static atomic_long blocks, ration = -1;

static void *reallocate(void *user, void *memory, size_t size) {
    (void)user;
    if (size == 0) {
        blocks -= memory != NULL;
        free(memory);
        return NULL;
    }
    if (ration == 0) {
        return NULL;
    }
    ration -= ration > 0;
    bool is_new = !memory;
    void *moved = realloc(memory, size);
    blocks += is_new && moved;
    return moved;
}

void test_watch_memory(void) {
    lum_set_allocator(reallocate, NULL);
}

long live_blocks(void) {
    return blocks;
}

void ration_memory(long count) {
    ration = count;
}

const char *temporary_file(const char *contents) {
#ifdef _WIN32
    const char *folder = getenv("TEMP");
    const char *fallback = ".";
    const char *mode = "w";
    long process = _getpid();
#else
    const char *folder = getenv("TMPDIR");
    const char *fallback = P_tmpdir;
    const char *mode = "wx"; /* the folder is shared, so never through a link */
    long process = getpid();
#endif
    const char *path = text("%s/lum-conformance-%ld.json", folder ? folder : fallback, process);
    FILE *file = fopen(path, mode);
    bool written = file && fputs(contents, file) >= 0;
    if (!file || fclose(file) != 0 || !written) {
        fail_test("the test cannot write %s", path);
    }
    return path;
}

typedef struct job {
    void (*function)(void *user);
    void *user;
} job;

#ifdef _WIN32
static unsigned __stdcall run_job(void *pointer) {
    const job *work = pointer;
    work->function(work->user);
    return 0;
}

static bool start_and_join(job *work) {
    HANDLE thread = (HANDLE)_beginthreadex(NULL, 0, run_job, work, 0, NULL);
    return thread && WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && CloseHandle(thread);
}
#else
static void *run_job(void *pointer) {
    const job *work = pointer;
    work->function(work->user);
    return NULL;
}

static bool start_and_join(job *work) {
    pthread_t thread;
    return pthread_create(&thread, NULL, run_job, work) == 0 && pthread_join(thread, NULL) == 0;
}
#endif

void run_on_thread(void (*function)(void *user), void *user) {
    if (!start_and_join(&(job){function, user})) {
        fail_test("the test cannot start a thread");
    }
}
