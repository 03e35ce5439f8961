#include "os/device_lock.h"

#include "os/os.h"

#ifdef _WIN32
#include <windows.h>

static SRWLOCK lock = SRWLOCK_INIT;

static void take(lcore_turn turn) {
    (turn == LCORE_TURN_ALONE ? AcquireSRWLockExclusive : AcquireSRWLockShared)(&lock);
}

static void give_back(lcore_turn turn) {
    (turn == LCORE_TURN_ALONE ? ReleaseSRWLockExclusive : ReleaseSRWLockShared)(&lock);
}
#else
static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;

static void take(lcore_turn turn) {
    (turn == LCORE_TURN_ALONE ? pthread_rwlock_wrlock : pthread_rwlock_rdlock)(&lock);
}

static void give_back(lcore_turn turn) {
    (void)turn;
    pthread_rwlock_unlock(&lock);
}
#endif

/* Neither system promises that sharers ever leave the lock free, so all pass through one door. */
static lcore_mutex door = LCORE_MUTEX_INIT;
static _Thread_local unsigned depth;
static _Thread_local lcore_turn held;

void lcore_turn_begin(lcore_turn turn) {
    if (depth++ == 0) {
        held = turn;
        lcore_mutex_lock(&door);
        take(turn);
        lcore_mutex_unlock(&door);
    }
}

void lcore_turn_end(void) {
    if (--depth == 0) {
        give_back(held);
    }
}
