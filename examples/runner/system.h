/* What the examples need from the system. Neither MinGW nor ThreadSanitizer has C11's threads. */
#ifndef LUM_EXAMPLES_SYSTEM_H
#define LUM_EXAMPLES_SYSTEM_H

typedef struct thread thread;

/* Exits if it cannot. */
thread *thread_start(void (*run)(void *argument), void *argument);

/* Does nothing for null. */
void thread_join(thread *running);

/* One lock for the whole program. */
void system_lock(void);
void system_unlock(void);

#endif
