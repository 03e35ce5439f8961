#include "os/stack.h"

#if defined(__linux__) && (defined(__x86_64__) || defined(__i386__) || defined(__aarch64__))

#include "os/os.h"

#include <sys/mman.h>

enum { ENOUGH_BYTES = 4 << 20, STACK_BYTES = 16 << 20, GUARD_BYTES = 64 << 10 };

/* Calls `function` with the stack pointer at `top`. The frame pointer keeps the caller's stack, so
 * debuggers and exceptions unwind through it. makecontext() would cost three system calls each
 * time, and musl, whose threads have the smallest stacks, lacks it. */
void lcore_os_switch_stack(void *argument, void (*function)(void *), void *top);

/* clang-format off */
__asm__(
    ".pushsection .text\n"
    ".p2align 4\n"
    ".globl lcore_os_switch_stack\n"
    ".hidden lcore_os_switch_stack\n"
    ".type lcore_os_switch_stack, %function\n"
    "lcore_os_switch_stack:\n"
    ".cfi_startproc\n"
#if defined(__x86_64__)
    "push %rbp\n"
    ".cfi_def_cfa_offset 16\n"
    ".cfi_offset %rbp, -16\n"
    "mov %rsp, %rbp\n"
    ".cfi_def_cfa_register %rbp\n"
    "mov %rdx, %rsp\n"
    "call *%rsi\n"
    "leave\n"
    ".cfi_def_cfa %rsp, 8\n"
#elif defined(__i386__)
    "push %ebp\n"
    ".cfi_def_cfa_offset 8\n"
    ".cfi_offset %ebp, -8\n"
    "mov %esp, %ebp\n"
    ".cfi_def_cfa_register %ebp\n"
    "mov 16(%ebp), %esp\n"
    "sub $12, %esp\n"
    "pushl 8(%ebp)\n"
    "call *12(%ebp)\n"
    "leave\n"
    ".cfi_def_cfa %esp, 4\n"
#else
    "stp x29, x30, [sp, #-16]!\n"
    ".cfi_def_cfa_offset 16\n"
    ".cfi_offset x29, -16\n"
    ".cfi_offset x30, -8\n"
    "mov x29, sp\n"
    ".cfi_def_cfa_register x29\n"
    "mov sp, x2\n"
    "blr x1\n"
    "mov sp, x29\n"
    "ldp x29, x30, [sp], #16\n"
    ".cfi_def_cfa sp, 0\n"
#endif
    "ret\n"
    ".cfi_endproc\n"
    ".size lcore_os_switch_stack, . - lcore_os_switch_stack\n"
    ".popsection\n");
/* clang-format on */

/* AddressSanitizer must be told of each switch. These are null in a process without it. */
__attribute__((weak)) void __sanitizer_start_switch_fiber(void **saved, const void *bottom,
                                                          size_t size);
__attribute__((weak)) void __sanitizer_finish_switch_fiber(void *saved, const void **old_bottom,
                                                           size_t *old_size);

typedef struct stack_bounds {
    uintptr_t low, high;
} stack_bounds;

/* The stack that this thread is known to run on: its own, or lum's during a call. `high` is 0 until
 * the system has been asked. */
static _Thread_local stack_bounds known_stack;

static stack_bounds thread_stack(void) {
    void *low = NULL;
    size_t size = 1; /* if the system does not say, no address counts as inside */
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
    }
    return (stack_bounds){(uintptr_t)low, (uintptr_t)low + size};
}

/* The last bytes of each of lum's stacks. The stack grows down from here. */
typedef struct large_stack {
    _Alignas(16) struct large_stack *next_spare;
} large_stack;

/* Stacks are reused and never unmapped, so there are as many as were ever in use at once. */
static lcore_mutex spare_lock = LCORE_MUTEX_INIT;
static large_stack *spares;

static large_stack *take_stack(void) {
    lcore_mutex_lock(&spare_lock);
    large_stack *stack = spares;
    spares = stack ? stack->next_spare : NULL;
    lcore_mutex_unlock(&spare_lock);
    if (stack) {
        return stack;
    }
    char *memory = mmap(NULL, GUARD_BYTES + STACK_BYTES, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (memory == MAP_FAILED) {
        return NULL;
    }
    (void)mprotect(memory, GUARD_BYTES, PROT_NONE);
    return (large_stack *)(void *)(memory + GUARD_BYTES + STACK_BYTES) - 1;
}

static void release_stack(large_stack *stack) {
    lcore_mutex_lock(&spare_lock);
    stack->next_spare = spares;
    spares = stack;
    lcore_mutex_unlock(&spare_lock);
}

typedef struct pending_call {
    void (*function)(void *);
    void *argument;
} pending_call;

/* Not instrumented, since the last call here frees the frames that the sanitizer keeps aside. */
__attribute__((no_sanitize_address)) static void run_switched(void *argument) {
    const pending_call *call = argument;
    const void *old_bottom = NULL;
    size_t old_size = 0;
    if (__sanitizer_finish_switch_fiber) {
        __sanitizer_finish_switch_fiber(NULL, &old_bottom, &old_size);
    }
    call->function(call->argument);
    if (__sanitizer_start_switch_fiber) {
        __sanitizer_start_switch_fiber(NULL, old_bottom, old_size);
    }
}

void lcore_os_call_on_large_stack(void (*function)(void *argument), void *argument) {
    if (known_stack.high == 0) {
        known_stack = thread_stack();
    }
    stack_bounds outer = known_stack;
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    bool has_enough_stack =
        here > outer.low && here < outer.high && here - outer.low >= ENOUGH_BYTES;
    large_stack *stack = has_enough_stack ? NULL : take_stack();
    if (!stack) {
        function(argument);
        return;
    }
    const char *bottom = (const char *)(stack + 1) - STACK_BYTES;
    void *sanitizer_state = NULL;
    known_stack = (stack_bounds){(uintptr_t)bottom, (uintptr_t)stack};
    if (__sanitizer_start_switch_fiber) {
        __sanitizer_start_switch_fiber(&sanitizer_state, bottom, STACK_BYTES);
    }
    lcore_os_switch_stack(&(pending_call){function, argument}, run_switched, stack);
    if (__sanitizer_finish_switch_fiber) {
        __sanitizer_finish_switch_fiber(sanitizer_state, NULL, NULL);
    }
    known_stack = outer;
    release_stack(stack);
}

#else

void lcore_os_call_on_large_stack(void (*function)(void *argument), void *argument) {
    function(argument);
}

#endif
