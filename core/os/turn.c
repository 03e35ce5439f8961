#include "turn.h"

#include "os.h"

#ifdef _WIN32
#include <windows.h>

static SRWLOCK lock = SRWLOCK_INIT;

static void take(lum_turn turn) {
    (turn == LUM_TURN_ALONE ? AcquireSRWLockExclusive : AcquireSRWLockShared)(&lock);
}

static void give_back(lum_turn turn) {
    (turn == LUM_TURN_ALONE ? ReleaseSRWLockExclusive : ReleaseSRWLockShared)(&lock);
}
#else
static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;

static void take(lum_turn turn) {
    (turn == LUM_TURN_ALONE ? pthread_rwlock_wrlock : pthread_rwlock_rdlock)(&lock);
}

static void give_back(lum_turn turn) {
    (void)turn;
    pthread_rwlock_unlock(&lock);
}
#endif

/* Neither system promises that sharers ever leave the lock free, so all pass through one door. */
static lum_mutex door = LUM_MUTEX_INIT;
static _Thread_local unsigned depth;
static _Thread_local lum_turn held;

void lum_turn_begin(lum_turn turn) {
    if (depth++ == 0) {
        held = turn;
        lum_mutex_lock(&door);
        take(turn);
        lum_mutex_unlock(&door);
    }
}

void lum_turn_end(void) {
    if (--depth == 0) {
        give_back(held);
    }
}
