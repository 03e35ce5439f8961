/* The table from ids to objects, with each object's reference count. There is one for the process,
 * and it never shrinks: that is what lets a handle be checked after its context is gone. Only
 * adding and recycling take a lock. */
#ifndef LUM_CORE_HANDLE_H
#define LUM_CORE_HANDLE_H

#include <lum/base.h>

/* An id that is never given out, and is not the null id either. */
#define LUM_DEAD_ID UINT64_C(0xdeadd00d)

/* A new id with one reference, or 0. */
uint64_t lum_handle_add(void *object);

/* The object, with a reference added; null unless the id is alive. */
void *lum_handle_acquire(uint64_t id);

/* For those who hold a reference. Revoking makes the id stale and leaves the count alone. Releasing
 * returns true for the last reference; the id is then to be recycled. */
void lum_handle_retain(uint64_t id);
void lum_handle_revoke(uint64_t id);
bool lum_handle_release(uint64_t id);
void lum_handle_recycle(uint64_t id);

#endif
