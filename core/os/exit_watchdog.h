/* Ends a forked child whose exit() hangs or crashes in a driver's exit handler.
 *
 * Such a handler may join threads that exist only in the parent, as that of Vulkan's validation
 * layer does. It then waits for ever, or faults if the C library has unmapped the thread's stack.
 * The handlers cannot be skipped without skipping the application's, so they get a few
 * seconds. This needs glibc, which tells a handler the exit status; elsewhere it does nothing. */
#ifndef LCORE_OS_EXIT_WATCHDOG_H
#define LCORE_OS_EXIT_WATCHDOG_H

/* Registers an exit handler that runs before all those registered so far, and that starts the
 * watchdog if it is armed. Call it after a driver may have registered its own. */
void lcore_exit_watchdog_register(void);

/* For the child of a fork. It takes no lock. */
void lcore_exit_watchdog_arm(void);

#endif
