/* A platform over EGL whose OpenGL functions can be watched and made to fail. Its windows are
 * pixel buffers, so it needs no display. Every call still reaches the real driver. */
#ifndef LUM_TEST_SPY_H
#define LUM_TEST_SPY_H

#include <GL/glcorearb.h>
#include <lum/lum.h>

#define SPY_MAX_NAMES 1024
#define SPY_WINDOW_SIZE 8

typedef struct spy_calls {
    unsigned draws, range_binds, error_checks, scissors;
    unsigned direct_writes; /* from the caller's memory, for which a driver may wait */
    unsigned waits;         /* for a fence that is not reached */
    GLbitfield barriers;
} spy_calls;

typedef struct spy_integer {
    GLenum name;
    GLint value;
} spy_integer;

typedef struct spy_state {
    /* What a test can change. */
    bool hide_extensions;          /* this and the next eight: before the context is made */
    const char *const *extensions; /* the only ones that are listed, ended by null */
    const char *hidden_extension;
    const char *vendor, *renderer;
    const char *const
        *forbidden; /* calling a function with one of these in its name fails the test */
    bool lacks_suffixed_functions; /* those that end in ARB */
    bool forward_compatible;
    const spy_integer *integers; /* answers to glGetIntegerv(), ended by a name of 0 */
    bool slow;         /* a fence is reached only when it, or a later one, is waited for */
    bool queries_lag;  /* no query says that its result is available */
    bool spoil_source; /* shaders get a text that is not GLSL */
    GLenum next_error;
    GLenum reset_status; /* given once, as by a driver that has finished resetting */

    /* What it saw. */
    spy_calls calls;
    char names[SPY_MAX_NAMES][64]; /* of the functions that were asked for */
    unsigned name_count;
    char labels[2048]; /* of objects and groups, each followed by a line feed */
    int open_groups;
    unsigned fences;       /* made and not yet reached */
    uint64_t buffer_bytes; /* allocated, ever */
    unsigned swaps, swaps_with_vsync;
    uint8_t shown[SPY_WINDOW_SIZE * SPY_WINDOW_SIZE][4]; /* by the last swap */
} spy_state;

extern spy_state spy;

/* The messages of a context made here. */
typedef struct spy_log {
    unsigned from_driver[LUM_LOG_INFO + 1]; /* by level */
    char last_from_driver[1024];
} spy_log;

extern spy_log spy_messages;

/* These fail the test rather than return a null handle. */
lum_context spy_context(const char *backend, bool windowed);
lum_window spy_window(lum_context context);

/* Destroys the context, and fails the test if its driver sent a warning or an error. */
void spy_finish(lum_context context);

/* The function that the plugin gets: the driver's own, or one that stands in front of it. */
void (*spy_get_proc(void *user, const char *name))(void);

#endif
