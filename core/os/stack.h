/* A large stack for shader compilers and drivers, whatever the caller's own is.
 *
 * An OpenGL context belongs to one thread, so the work cannot move to a thread with a larger stack.
 * The calling thread changes stacks instead. */
#ifndef LCORE_OS_STACK_H
#define LCORE_OS_STACK_H

/* Calls `function` on this thread. If less than 4 MiB of the thread's stack is left, or the caller
 * is a coroutine whose stack is unknown, the call runs on a stack of 16 MiB that lum owns.
 *
 * That needs Linux on x86-64, x86 or AArch64. Elsewhere, and if there is no address space for the
 * stack, the call runs on the caller's. */
void lcore_os_call_on_large_stack(void (*function)(void *argument), void *argument);

#endif
