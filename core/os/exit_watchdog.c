#include "os/exit_watchdog.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static _Atomic bool armed;

void lcore_exit_watchdog_arm(void) {
    armed = true;
}

#ifdef __GLIBC__

enum { GRACE_SECONDS = 5, STACK_BYTES = 1 << 20 };

/* Unlike on_exit(), this ties the handler to the library, which may be unloaded. */
extern void *__dso_handle;
int __cxa_atexit(void (*handler)(void *argument, int status), void *argument, void *library);

static int exit_status;

static void end_process_now(int signal_number) {
    (void)signal_number;
    _exit(exit_status);
}

static void *end_process_later(void *unused) {
    (void)unused;
    for (unsigned left = GRACE_SECONDS; left > 0;) {
        left = sleep(left);
    }
    (void)fflush(NULL);
    _exit(exit_status);
}

/* The thread gets a stack of its own. The C library would reuse that of a thread which the fork
 * lost, and Mesa's exit handler would then wait for the watchdog in place of that thread. */
static void start_watchdog(void *unused, int status) {
    (void)unused;
    static void *stack;
    pthread_attr_t attributes;
    if (!atomic_exchange(&armed, false) || pthread_attr_init(&attributes) != 0) {
        return;
    }
    exit_status = status;
    (void)fflush(NULL); /* which a signal's handler may not do */
    (void)signal(SIGSEGV, end_process_now);
    stack = malloc(STACK_BYTES);
    pthread_t thread;
    if (stack && pthread_attr_setstack(&attributes, stack, STACK_BYTES) == 0 &&
        pthread_create(&thread, &attributes, end_process_later, NULL) == 0) {
        pthread_detach(thread);
    }
    pthread_attr_destroy(&attributes);
}

void lcore_exit_watchdog_register(void) {
    (void)__cxa_atexit(start_watchdog, NULL, (void *)&__dso_handle);
}

#else

void lcore_exit_watchdog_register(void) {
}

#endif
