/* Results, error messages and logging. */
#ifndef LUM_ERROR_H
#define LUM_ERROR_H

#include <lum/base.h>

LUM_BEGIN_DECLS

/* clang-format off */
#define LUM_RESULTS(X) \
    X(LUM_OK)                    \
    X(LUM_BUSY)                  /* not ready yet, or timed out; not an error, and not logged */ \
    X(LUM_ERROR_ARGUMENT)        /* a value that is never valid, or fields that contradict */ \
    X(LUM_ERROR_HANDLE)          /* null, destroyed, of another kind or of another context */ \
    X(LUM_ERROR_RANGE)           /* outside an object, or too little data */ \
    X(LUM_ERROR_TYPE)            /* types, formats, layouts or semantics that do not match */ \
    X(LUM_ERROR_NOT_FOUND)       /* no such uniform, attribute, slot or backend */ \
    X(LUM_ERROR_STATE)           /* not now: mapped, unbound, the target being drawn to, ... */ \
    X(LUM_ERROR_GATE)            /* a gate that is closed, out of order or left open */ \
    X(LUM_ERROR_THREAD)          /* a context-thread call from another thread */ \
    X(LUM_ERROR_SHADER)          /* GLSL that does not compile or link */ \
    X(LUM_ERROR_UNSUPPORTED)     /* a feature or format that this backend or device lacks */ \
    X(LUM_ERROR_LIMIT)           /* past a limit of the device or of lum */ \
    X(LUM_ERROR_FILE)            /* a file that cannot be read */ \
    X(LUM_ERROR_CONFIG)          /* a config or manifest that is not valid */ \
    X(LUM_ERROR_BACKEND)         /* a backend or platform that cannot start, or that failed */ \
    X(LUM_ERROR_OUT_OF_MEMORY)   /* host or device; the context stays usable */ \
    X(LUM_ERROR_DEVICE_LOST)     /* see lum_context_recover() */
/* clang-format on */

#define LUM_RESULT_ENUMERATOR_(name) name,
typedef enum lum_result { LUM_RESULTS(LUM_RESULT_ENUMERATOR_) LUM_RESULT_COUNT } lum_result;
#undef LUM_RESULT_ENUMERATOR_

/* "LUM_ERROR_RANGE" for LUM_ERROR_RANGE. */
LUM_API const char *lum_result_name(lum_result result);

/* The calling thread's latest failure. Success leaves it as it is. The text is valid until this
 * thread's next failure. */
LUM_API lum_result lum_last_error(void);
LUM_API const char *lum_last_error_message(void);
LUM_API void lum_clear_error(void);

typedef enum lum_log_level { LUM_LOG_ERROR, LUM_LOG_WARNING, LUM_LOG_INFO } lum_log_level;

typedef struct lum_message {
    lum_log_level level;
    lum_result code;  /* LUM_OK unless a call failed */
    bool from_driver; /* Vulkan validation or OpenGL debug output */
    const char *text; /* valid during the callback */
} lum_message;

/* Called on the thread where the message arose. It must not call lum. */
typedef void (*lum_logger)(void *user, const lum_message *message);

/* Replaces stderr for every message that no context's own logger takes. Null restores stderr,
 * which gets errors and warnings, and the rest too when LUM_VERBOSE=1. */
LUM_API void lum_set_logger(lum_logger logger, void *user);

LUM_END_DECLS

#endif
