/* What the tests of sharing a process have in common. LUM_BACKEND names the backend. */
#ifndef LUM_TEST_PROCESS_SCENE_H
#define LUM_TEST_PROCESS_SCENE_H

#include "run.h"

#include <lum/headless.h>
#include <lum/lum.h>

#define OK(call) ck_assert_msg((call) == LUM_OK, "%s", lum_last_error_message())
#define MADE(handle) ck_assert_msg((handle).id, "%s", lum_last_error_message())

/* A triangle over the whole target, and a fragment shader that writes the uniform `value`. */
extern const char cover_source[], fill_source[];

/* A program that draws to a target of one RGBA32F pixel. */
typedef struct scene {
    lum_context context;
    lum_framebuffer target;
    lum_tess cover;
    lum_program program;
} scene;

/* These assert nothing, so any thread or child process can call them. On failure, `program` is
 * null. A scene without a context of the caller's gets a headless one. */
scene scene_in(lum_context context, const char *fragment);
scene scene_open(const char *fragment);
lum_result scene_draw(const scene *own, const float value[4]);
lum_result scene_read(const scene *own, const float value[4], float pixel[4]);

/* Whether a draw with fill_source puts its value in the target. */
bool scene_works(const scene *own);

/* Compiles, and never takes the result from the cache. Gives LUM_OK or the error. */
lum_result compile_afresh(const char *fragment);

/* Whether the last error is a refusal for the state of the process, with these words in it. */
bool was_refused(const char *words);

/* Drops lum's own errors, which the tests check, and ends the process if a driver complains. */
void log_driver_messages(void *user, const lum_message *message);

/* Adds a byte to this program's entry for a plugin's key, and gives the entry's new size. */
int cache_append_byte(const char *cache_folder);

TCase *cache_tests(void);
TCase *exit_tests(void);
TCase *float_env_tests(void);
TCase *foreign_egl_tests(void);
TCase *fork_tests(void);
TCase *locale_tests(void);
TCase *stack_tests(void);

#endif
