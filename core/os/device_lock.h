/* A read-write lock for the whole process, which keeps a Vulkan device from starting or stopping
 * while another is in a call. A thread that waits for exclusive access goes before those that come
 * after it. */
#ifndef LCORE_OS_DEVICE_LOCK_H
#define LCORE_OS_DEVICE_LOCK_H

typedef enum lcore_lock_mode { LCORE_LOCK_SHARED, LCORE_LOCK_EXCLUSIVE } lcore_lock_mode;

/* Calls may nest on a thread. The outermost decides the mode, and the inner ones do nothing. */
void lcore_device_lock(lcore_lock_mode mode);
void lcore_device_unlock(void);

#endif
