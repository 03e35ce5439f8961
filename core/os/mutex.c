#include "os/os.h"

#ifdef _WIN32
#include <windows.h>

void lcore_mutex_init(lcore_mutex *mutex) {
    InitializeSRWLock((SRWLOCK *)mutex);
}

void lcore_mutex_lock(lcore_mutex *mutex) {
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void lcore_mutex_unlock(lcore_mutex *mutex) {
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}
#else
#include <stdatomic.h>

/* How many forks lie between the original process and this one. Only a new child writes it, while
 * it still has one thread. */
static uint32_t fork_depth;
static pthread_mutex_t renewal_lock = PTHREAD_MUTEX_INITIALIZER;

static void count_fork(void) {
    fork_depth++;
    pthread_mutex_init(&renewal_lock, NULL);
}

__attribute__((constructor)) static void watch_forks(void) {
    (void)pthread_atfork(NULL, NULL, count_fork);
}

void lcore_mutex_init(lcore_mutex *mutex) {
    pthread_mutex_init(&mutex->lock, NULL);
    atomic_store_explicit(&mutex->fork_depth, fork_depth, memory_order_release);
}

/* A mutex from the parent may be held by a thread that the child does not have. Taking all mutexes
 * before each fork instead could deadlock with the locks of the application's allocator. */
static void renew(lcore_mutex *mutex) {
    pthread_mutex_lock(&renewal_lock);
    if (mutex->fork_depth != fork_depth) {
        lcore_mutex_init(mutex);
    }
    pthread_mutex_unlock(&renewal_lock);
}

void lcore_mutex_lock(lcore_mutex *mutex) {
    if (atomic_load_explicit(&mutex->fork_depth, memory_order_acquire) != fork_depth) {
        renew(mutex);
    }
    pthread_mutex_lock(&mutex->lock);
}

void lcore_mutex_unlock(lcore_mutex *mutex) {
    pthread_mutex_unlock(&mutex->lock);
}
#endif
