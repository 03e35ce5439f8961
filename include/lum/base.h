/* What every other header builds on: the version, handles and small value types.
 *
 * Rules that hold for the whole API:
 * - A zero field in a descriptor means its default, and a null descriptor means all defaults.
 * - lum copies what it needs; no pointer is kept after a call unless its comment says so.
 * - A function that returns a handle returns one with id 0 on failure; see lum_last_error().
 * - A failed call changes nothing, as seen from any thread. But a gate keeps what came before its
 *   error, and a write, clear, copy, blit or submission that runs out of memory may be partly done.
 * - Functions may be called from any thread unless marked "context thread", which is the thread
 *   that created the context. A create or write on another thread is queued for it, and is refused
 *   with LUM_ERROR_LIMIT if the queue would pass 2 GiB (512 MiB in a 32-bit process).
 * - A function named *_sized is the exported form of the inline function beside it, which supplies
 *   the descriptor's size so that descriptors can grow. Only bindings call it directly. */
#ifndef LUM_BASE_H
#define LUM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LUM_VERSION_MAJOR 1
#define LUM_VERSION_MINOR 0
#define LUM_VERSION_PATCH 0

#ifdef __cplusplus
#define LUM_BEGIN_DECLS extern "C" {
#define LUM_END_DECLS }
#else
#define LUM_BEGIN_DECLS
#define LUM_END_DECLS
#endif

#ifdef _WIN32
#define LUM_EXPORT __declspec(dllexport)
#define LUM_IMPORT __declspec(dllimport)
#else
#define LUM_EXPORT __attribute__((visibility("default")))
#if defined(__GNUC__) && __GNUC__ >= 6 && !defined(__clang__)
#define LUM_IMPORT __attribute__((visibility("default"), noplt)) /* spares each call a jump */
#else
#define LUM_IMPORT __attribute__((visibility("default")))
#endif
#endif

#ifdef LUM_BUILDING_CORE
#define LUM_API LUM_EXPORT
#else
#define LUM_API LUM_IMPORT
#endif

#if defined(__MINGW32__) && !defined(__clang__)
#define LUM_PRINTF(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
#define LUM_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define LUM_PRINTF(string, first)
#endif

#define LUM_COUNT(array) (sizeof(array) / sizeof((array)[0]))

LUM_BEGIN_DECLS

/* Handles. A handle that is null, destroyed, of another kind or of another context is refused with
 * LUM_ERROR_HANDLE, except that destroying a null handle does nothing. */
/* clang-format off */
typedef struct lum_context { uint64_t id; } lum_context;
typedef struct lum_window { uint64_t id; } lum_window;
typedef struct lum_buffer { uint64_t id; } lum_buffer;
typedef struct lum_tess { uint64_t id; } lum_tess;
typedef struct lum_texture { uint64_t id; } lum_texture;
typedef struct lum_framebuffer { uint64_t id; } lum_framebuffer;
typedef struct lum_program { uint64_t id; } lum_program;
typedef struct lum_commands { uint64_t id; } lum_commands;
typedef struct lum_fence { uint64_t id; } lum_fence;
typedef struct lum_readback { uint64_t id; } lum_readback;
typedef struct lum_query { uint64_t id; } lum_query;
/* clang-format on */

/* A switch whose default is not "off". */
typedef enum lum_toggle { LUM_DEFAULT, LUM_ON, LUM_OFF } lum_toggle;

/* Pixels, from the bottom left. */
typedef struct lum_rect {
    int32_t x, y;
    uint32_t width, height;
} lum_rect;

/* Where a depth test, stencil test or shadow sampler passes. The incoming value is on the left. */
typedef enum lum_compare {
    LUM_COMPARE_DEFAULT,
    LUM_COMPARE_OFF,
    LUM_COMPARE_NEVER,
    LUM_COMPARE_LESS,
    LUM_COMPARE_EQUAL,
    LUM_COMPARE_LESS_EQUAL,
    LUM_COMPARE_GREATER,
    LUM_COMPARE_NOT_EQUAL,
    LUM_COMPARE_GREATER_EQUAL,
    LUM_COMPARE_ALWAYS
} lum_compare;

/* The parts of a framebuffer or of a pixel format, as a mask. */
typedef uint32_t lum_aspects;
enum {
    LUM_ASPECT_COLOR = 1 << 0,
    LUM_ASPECT_DEPTH = 1 << 1,
    LUM_ASPECT_STENCIL = 1 << 2,
    LUM_ASPECT_ALL = 7
};

/* The version of the library that is loaded, as "MAJOR.MINOR.PATCH". */
LUM_API const char *lum_version(void);

/* Like realloc(), except that a size of 0 frees and returns null. Called from any thread. */
typedef void *(*lum_allocator)(void *user, void *memory, size_t size);

/* Routes the memory of core, the backends and the platforms (not that of drivers and other
 * libraries) through `allocator`. Call it before anything else in lum. */
LUM_API void lum_set_allocator(lum_allocator allocator, void *user);

/* Whether the handle with this id is alive. Reports no error. */
LUM_API bool lum_is_alive(uint64_t id);

LUM_END_DECLS

#endif
