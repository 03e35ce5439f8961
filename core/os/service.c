#include "os/service.h"

#include "base/fail.h"
#include "os/exit_watchdog.h"
#include "os/float_env.h"
#include "os/os.h"
#include "os/stack.h"

#include <stdatomic.h>
#include <stdlib.h>

#ifdef _WIN32
#include "os/win32.h"
#else
#include <time.h>
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <sys/syscall.h>
#endif

static const char exit_has_begun[] = "the process is exiting";

/* Why each service can never be entered again, or null. */
static _Atomic(const char *) closed[LCORE_SERVICE_COUNT];
static _Atomic uint32_t pins;
static bool (*_Atomic exit_hook)(void);

/* A thread raises `threads_inside` before it reads `exiting`, and exit() sets `exiting` before it
 * reads `threads_inside`. So either the thread is refused, or exit() waits for it. */
static _Atomic uint32_t threads_inside;
static _Atomic bool exiting;

static _Thread_local struct {
    uint32_t depth; /* of nested calls; the thread counts as inside while this is not 0 */
    bool runs_exit;
    lcore_float_env callers_env; /* saved by the outermost call */
} self;

#ifdef _WIN32

/* Windows runs a program's exit handlers while every DLL still works. It then ends all other
 * threads, the drivers' too, and only then runs the exit handlers of DLLs. */
static bool other_threads_were_ended(void) {
    typedef BOOLEAN(WINAPI * query)(void);
    static _Atomic(query) shutdown_in_progress;
    if (!shutdown_in_progress) {
        shutdown_in_progress = (query)(lcore_symbol)GetProcAddress(GetModuleHandleW(L"ntdll.dll"),
                                                                   "RtlDllShutdownInProgress");
    }
    query ask = shutdown_in_progress;
    return ask && ask();
}

static void note_use(void) {
}

void lcore_service_note_driver_setup(void) {
}

void lcore_service_note_compilation(void) {
}

#else

static bool other_threads_were_ended(void) {
    return false;
}

/* A thread may be stuck in a callback of the application's, so the wait is bounded. */
static void wait_for_other_threads(void) {
    enum { LONGEST_WAIT_MILLISECONDS = 10000 };
    uint32_t own = self.depth > 0;
    for (int waited = 0; threads_inside > own && waited < LONGEST_WAIT_MILLISECONDS; waited++) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}

static void close_service(lcore_service service, const char *reason) {
    const char *open = NULL;
    atomic_compare_exchange_strong(&closed[service], &open, reason);
}

/* An exit handler cannot be taken back, so their number is bounded. Past the bound, the drivers
 * close as soon as exit() begins. */
enum { MOST_DRIVER_HANDLERS = 8192 };
static _Atomic uint32_t driver_handlers;

static const char driver_is_gone[] =
    "the process is exiting, and the graphics driver has shut down";

/* This may run many times. From its first run on, other threads are refused, not blocked, since an
 * exit handler may want to join them. */
static void begin_exit(void) {
    self.runs_exit = true;
    if (!atomic_exchange(&exiting, true)) {
        wait_for_other_threads();
    }
    /* There is a hook once a driver has started. Until then, a handler may start the first. */
    bool (*hook)(void) = exit_hook;
    if (hook && !closed[LCORE_SERVICE_DRIVER]) {
        bool stays_open = false;
        if (threads_inside == 0 && !lcore_service_enter(LCORE_SERVICE_DRIVER)) {
            stays_open = hook() && driver_handlers < MOST_DRIVER_HANDLERS;
            lcore_service_leave();
        }
        if (!stays_open) {
            close_service(LCORE_SERVICE_DRIVER, driver_is_gone);
        }
    }
}

static void close_driver(void) {
    begin_exit();
    close_service(LCORE_SERVICE_DRIVER, driver_is_gone);
}

static void close_compiler(void) {
    begin_exit();
    close_service(LCORE_SERVICE_COMPILER,
                  "the process is exiting, and the shader compiler has shut down");
}

void lcore_service_note_driver_setup(void) {
    if (driver_handlers < MOST_DRIVER_HANDLERS) {
        driver_handlers++;
        lcore_exit_watchdog_register();
        if (atexit(close_driver) != 0) {
            driver_handlers = MOST_DRIVER_HANDLERS;
        }
    }
}

void lcore_service_note_compilation(void) {
    (void)atexit(close_compiler);
}

/* Where watch_process() does not see exit() begin, the next best is a handler that is newer than
 * the drivers'. They register most of theirs early on, so this renews it ever less often. */
static void note_use(void) {
    static _Atomic uint32_t uses;
    uint32_t count = atomic_fetch_add_explicit(&uses, 1, memory_order_relaxed);
    if ((count & (count - 1)) == 0) {
        (void)atexit(begin_exit);
    }
}

/* A thread that was inside may have held a lock of any library, or of the dynamic loader. After a
 * driver the compiler is closed too: the C library gives the stacks of the driver's lost threads to
 * the compiler's thread or to the system, and Mesa's exit handler then crashes in joining them. */
static void close_in_child(void) {
    for (lcore_service service = 0; service < LCORE_SERVICE_COUNT; service++) {
        if (pins > 0) {
            close_service(service,
                          "this process was forked after a graphics driver had started, and "
                          "drivers do not survive fork(); fork first, or call exec()");
        } else if (threads_inside > 0) {
            close_service(service,
                          "this process was forked while a thread was in a graphics driver or "
                          "the shader compiler; fork first, or call exec()");
        }
    }
    if (pins > 0) {
        lcore_exit_watchdog_arm();
    }
    threads_inside = self.depth > 0;
}

#ifdef __GLIBC__
extern void *__dso_handle;
int __cxa_thread_atexit_impl(void (*destructor)(void *), void *object, void *library);

static void end_main_thread(void *unused) {
    (void)unused;
    begin_exit();
}
#endif

__attribute__((constructor)) static void watch_process(void) {
    (void)pthread_atfork(NULL, NULL, close_in_child);
#ifdef __GLIBC__
    /* Drivers register static destructors whenever they first run some part of their code, so no
     * exit handler of ours is sure to come before all of them. The main thread's thread-local
     * destructors are: exit() runs them first, and nothing else runs them. */
    if (syscall(SYS_gettid) == getpid()) {
        (void)__cxa_thread_atexit_impl(end_main_thread, NULL, (void *)&__dso_handle);
    }
#endif
}

#endif

const char *lcore_service_enter(lcore_service service) {
    bool outermost = self.depth == 0;
    if (outermost) {
        threads_inside++;
    }
    const char *refusal = closed[service];
    if (!refusal && outermost && ((exiting && !self.runs_exit) || other_threads_were_ended())) {
        refusal = exit_has_begun;
    }
    if (refusal && outermost) {
        threads_inside--;
    } else if (!refusal && self.depth++ == 0) {
        lcore_float_env_enter(&self.callers_env);
    }
    return refusal;
}

void lcore_service_leave(void) {
    if (--self.depth == 0) {
        note_use();
        lcore_float_env_leave(&self.callers_env);
        threads_inside--;
    }
}

typedef struct fallible_call {
    lum_result (*function)(void *);
    void *argument;
    lum_result result;
} fallible_call;

static void keep_result(void *argument) {
    fallible_call *call = argument;
    call->result = call->function(call->argument);
}

lum_result lcore_service_run(lcore_service service, lum_result (*function)(void *),
                             void *argument) {
    const char *refusal = lcore_service_enter(service);
    if (refusal) {
        return lcore_fail(LUM_ERROR_STATE, "%s", refusal);
    }
    fallible_call call = {function, argument, LUM_OK};
    lcore_os_call_on_large_stack(keep_result, &call);
    lcore_service_leave();
    return call.result;
}

bool lcore_service_try(lcore_service service, void (*function)(void *), void *argument) {
    if (lcore_service_enter(service)) {
        return false;
    }
    lcore_os_call_on_large_stack(function, argument);
    lcore_service_leave();
    return true;
}

void lcore_service_set_exit_hook(bool (*hook)(void)) {
    exit_hook = hook;
}

void lcore_service_pin(void) {
    pins++;
}

void lcore_service_unpin(void) {
    pins--;
}

typedef struct abandoned {
    struct abandoned *next;
    void *memory;
} abandoned;

/* It uses malloc(), as the application's allocator would count these blocks as leaks. */
void lcore_service_abandon(void *memory) {
    static _Atomic(abandoned *) list;
    abandoned *entry = memory ? malloc(sizeof *entry) : NULL;
    if (entry) {
        entry->memory = memory;
        entry->next = atomic_exchange(&list, entry);
    }
}
