/* The table from ids to objects, with each object's reference count. There is one for the process,
 * and it never shrinks: that is what lets a handle be checked after its context is gone. Only
 * adding and recycling take a lock. */
#ifndef LCORE_BASE_HANDLE_H
#define LCORE_BASE_HANDLE_H

#include <lum/base.h>

/* An id that is never given out, and is not the null id either. */
#define LCORE_DEAD_ID UINT64_C(0xdeadd00d)

/* Returns a new id with one reference, or 0 with the reason noted. */
uint64_t lcore_handle_add(void *object);

/* The object, with a reference added; null unless the id is alive. */
void *lcore_handle_acquire(uint64_t id);

/* The caller must have a reference. Revoking makes the id stale and leaves the count alone.
 * Releasing returns true for the last reference, and the caller must then recycle the id. */
void lcore_handle_retain(uint64_t id);
void lcore_handle_revoke(uint64_t id);
bool lcore_handle_release(uint64_t id);
void lcore_handle_recycle(uint64_t id);

#endif
