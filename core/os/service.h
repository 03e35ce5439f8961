/* The way into code that is not lum's core: drivers with their plugins and platforms, and the
 * shader compiler.
 *
 * Such code has threads, locks and static objects of its own. It stops working when the exit
 * handlers of its libraries have run, and in the child of a fork(). Every call into it goes through
 * here, so that it is refused in those states, and so that exit() can wait for calls under way.
 * Any thread. docs/process.md describes what applications see. */
#ifndef LCORE_OS_SERVICE_H
#define LCORE_OS_SERVICE_H

#include <lum/error.h>

typedef enum lcore_service {
    /* When exit() begins, each closes to other threads. For the exiting thread it closes just
     * before the first of its static objects is destroyed. */
    LCORE_SERVICE_DRIVER,
    LCORE_SERVICE_COMPILER,
    LCORE_SERVICE_COUNT
} lcore_service;

/* Returns null and enters, or returns the reason why the service cannot be used, as a static
 * sentence. It notes no failure. Between entering and leaving, the thread has the default
 * floating-point environment. Calls may nest. Leave only if entering worked. */
const char *lcore_service_enter(lcore_service service);
void lcore_service_leave(void);

/* Enters, calls `function` on a large stack, and leaves. A refusal is LUM_ERROR_STATE. */
lum_result lcore_service_run(lcore_service service, lum_result (*function)(void *), void *argument);

/* As lcore_service_run(), for clean-up, which cannot fail and notes nothing. False if the call was
 * refused. */
bool lcore_service_try(lcore_service service, void (*function)(void *), void *argument);

/* These say that a driver, or the compiler, may have registered exit handlers, static destructors
 * among them. Handlers run in reverse order, so the one that this registers closes the service just
 * before theirs run. Call them inside the service. */
void lcore_service_note_driver_setup(void);
void lcore_service_note_compilation(void);

/* Sets the function that waits for the drivers' own threads. exit() calls it, perhaps many times,
 * until LCORE_SERVICE_DRIVER is closed, while no other thread is inside a service. It returns false
 * if those threads may have registered exit handlers that were not noted; the service then closes
 * at once. */
void lcore_service_set_exit_hook(bool (*hook)(void));

/* Counts the drivers that have threads of their own. A child that is forked while there is one can
 * use no service. Call these inside a service. */
void lcore_service_pin(void);
void lcore_service_unpin(void);

/* Remembers memory that could not be freed because its service was closed, so that leak checkers
 * do not report it. Takes null. */
void lcore_service_abandon(void *memory);

#endif
