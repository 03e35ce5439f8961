#include "os/device_lock.h"

#include "os/os.h"

#ifdef _WIN32
#include <windows.h>

static SRWLOCK lock = SRWLOCK_INIT;

static void acquire(lcore_lock_mode mode) {
    (mode == LCORE_LOCK_EXCLUSIVE ? AcquireSRWLockExclusive : AcquireSRWLockShared)(&lock);
}

static void release(lcore_lock_mode mode) {
    (mode == LCORE_LOCK_EXCLUSIVE ? ReleaseSRWLockExclusive : ReleaseSRWLockShared)(&lock);
}
#else
static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;

static void acquire(lcore_lock_mode mode) {
    (mode == LCORE_LOCK_EXCLUSIVE ? pthread_rwlock_wrlock : pthread_rwlock_rdlock)(&lock);
}

static void release(lcore_lock_mode mode) {
    (void)mode;
    pthread_rwlock_unlock(&lock);
}
#endif

/* Read-write locks can starve writers, so every caller takes this mutex first. */
static lcore_mutex entry_mutex = LCORE_MUTEX_INIT;
static _Thread_local unsigned depth;
static _Thread_local lcore_lock_mode held_mode;

void lcore_device_lock(lcore_lock_mode mode) {
    if (depth++ == 0) {
        held_mode = mode;
        lcore_mutex_lock(&entry_mutex);
        acquire(mode);
        lcore_mutex_unlock(&entry_mutex);
    }
}

void lcore_device_unlock(void) {
    if (--depth == 0) {
        release(held_mode);
    }
}
