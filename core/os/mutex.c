#include "os.h"

#ifdef _WIN32
#include <windows.h>

void lum_mutex_init(lum_mutex *mutex) {
    InitializeSRWLock((SRWLOCK *)mutex);
}

void lum_mutex_lock(lum_mutex *mutex) {
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void lum_mutex_unlock(lum_mutex *mutex) {
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}
#else
void lum_mutex_init(lum_mutex *mutex) {
    pthread_mutex_init(mutex, NULL);
}

void lum_mutex_lock(lum_mutex *mutex) {
    pthread_mutex_lock(mutex);
}

void lum_mutex_unlock(lum_mutex *mutex) {
    pthread_mutex_unlock(mutex);
}
#endif
