/* Another's EGL context, beside the headless platform and beside a platform of a third party. */
#include "egl_context.h"
#include "foreign.h"

#include <sys/wait.h>
#include <unistd.h>

static EGLContext theirs;

static void make_theirs_current(void) {
    theirs = theirs ? theirs : egl_create(303);
    egl_make_current(theirs);
}

static const foreign other = {make_theirs_current, eglGetProcAddress};

START_TEST(the_headless_platform_keeps_to_its_own_objects) {
    make_theirs_current();
    expect_separate_objects(lum_headless_create(1, 1, NULL), other);
}
END_TEST

/* Like SDL, this platform remembers what it made current, and skips what looks redundant. */
static EGLContext believed_current;
static int make_current_calls, window_calls;

static bool make_current(void *context, bool current) {
    EGLContext wanted = current ? context : EGL_NO_CONTEXT;
    make_current_calls++;
    if (wanted != believed_current) {
        egl_make_current(wanted);
        believed_current = wanted;
    }
    return true;
}

static lum_proc get_proc(void *context, const char *name) {
    (void)context;
    return eglGetProcAddress(name);
}

static void get_size(void *context, uint32_t *width, uint32_t *height) {
    (void)context;
    *width = *height = 1;
    window_calls++;
}

static void presented(void *user) {
    (void)user;
    window_calls++;
}

static lum_result open_surface(void *user, const lum_surface_request *request,
                               lum_surface *surface) {
    (void)user;
    ck_assert_ptr_null(eglGetCurrentContext());
    surface->user = egl_create(request->api_version_min);
    surface->get_size = get_size;
    surface->gl_make_current = make_current;
    surface->gl_get_proc = get_proc;
    return LUM_OK;
}

static void close_surface(void *user, lum_surface *surface) {
    (void)user;
    ck_assert_ptr_null(eglGetCurrentContext());
    ck_assert(eglDestroyContext(egl_display(), surface->user));
}

static const lum_platform platform = {.size = sizeof platform,
                                      .name = "forgetful",
                                      .open = open_surface,
                                      .close = close_surface,
                                      .presented = presented};

START_TEST(any_platform_keeps_to_its_own_objects_and_pays_only_after_a_change) {
    scene own = scene_in(lum_context_create(&platform, NULL), fill_source);
    make_current_calls = 0;
    for (int i = 0; i < 10; i++) {
        ck_assert(scene_works(&own));
    }
    ck_assert_int_eq(make_current_calls, 0);

    EGLContext lums = eglGetCurrentContext();
    egl_make_current(EGL_NO_CONTEXT);
    ck_assert(scene_works(&own));
    make_theirs_current();
    ck_assert(scene_works(&own));
    ck_assert(lums && eglGetCurrentContext() == lums);
    expect_separate_objects(own.context, other);
}
END_TEST

/* A real platform would talk to the window system, on the parent's connection. */
START_TEST(a_forked_child_calls_no_function_of_the_platform) {
    lum_context context = lum_context_create(&platform, NULL);
    MADE(lum_back_buffer(context));
    OK(lum_present(context));
    ck_assert_int_gt(window_calls, 0);
    window_calls = make_current_calls = 0;
    pid_t child = fork();
    if (child == 0) {
        lum_back_buffer(context);
        bool refused = lum_present(context) == LUM_ERROR_STATE;
        _exit(!refused || lum_context_destroy(context) != LUM_OK || window_calls ||
              make_current_calls);
    }
    int status = -1;
    ck_assert(waitpid(child, &status, 0) == child && status == 0);
    OK(lum_context_destroy(context));
}
END_TEST

TCase *foreign_egl_tests(void) {
    TCase *tests = tcase_create("foreign-egl");
    tcase_add_test(tests, the_headless_platform_keeps_to_its_own_objects);
    tcase_add_test(tests, any_platform_keeps_to_its_own_objects_and_pays_only_after_a_change);
    tcase_add_test(tests, a_forked_child_calls_no_function_of_the_platform);
    return tests;
}
