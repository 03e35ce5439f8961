/* One lock for the process, which any number of threads share or one has alone. A thread that waits
 * to be alone goes before those that come after it. A turn inside a turn changes nothing. */
#ifndef LCORE_OS_DEVICE_LOCK_H
#define LCORE_OS_DEVICE_LOCK_H

typedef enum lcore_lock_mode { LCORE_LOCK_SHARED, LCORE_LOCK_EXCLUSIVE } lcore_lock_mode;

void lcore_device_lock(lcore_lock_mode mode);
void lcore_device_unlock(void);

#endif
