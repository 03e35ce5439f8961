#include "system.h"

#include "runner.h"

#include <stdlib.h>

#ifdef _WIN32
#include <process.h>
#include <windows.h>
typedef HANDLE native_thread;
#else
#include <pthread.h>
typedef pthread_t native_thread;
#endif

struct thread {
    native_thread native;
    void (*run)(void *argument);
    void *argument;
};

#ifdef _WIN32
static SRWLOCK lock = SRWLOCK_INIT;

static unsigned __stdcall enter(void *user) {
    thread *self = user;
    self->run(self->argument);
    return 0;
}

static bool start_native(thread *self) {
    self->native = (HANDLE)_beginthreadex(NULL, 0, enter, self, 0, NULL);
    return self->native != NULL;
}

static void join_native(thread *self) {
    WaitForSingleObject(self->native, INFINITE);
    CloseHandle(self->native);
}

void system_lock(void) {
    AcquireSRWLockExclusive(&lock);
}

void system_unlock(void) {
    ReleaseSRWLockExclusive(&lock);
}
#else
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void *enter(void *user) {
    thread *self = user;
    self->run(self->argument);
    return NULL;
}

static bool start_native(thread *self) {
    return pthread_create(&self->native, NULL, enter, self) == 0;
}

static void join_native(thread *self) {
    pthread_join(self->native, NULL);
}

void system_lock(void) {
    pthread_mutex_lock(&lock);
}

void system_unlock(void) {
    pthread_mutex_unlock(&lock);
}
#endif

thread *thread_start(void (*run)(void *argument), void *argument) {
    thread *started = example_allocate(1, sizeof *started);
    started->run = run;
    started->argument = argument;
    if (!start_native(started)) {
        example_fail("cannot start a thread");
        exit(EXIT_FAILURE);
    }
    return started;
}

void thread_join(thread *running) {
    if (running) {
        join_native(running);
        free(running);
    }
}
