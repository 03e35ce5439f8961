/* Several contexts in one process. */
#include "fixture.h"

static const float colors[BACKEND_COUNT][4] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}};
static const uint32_t pixels[BACKEND_COUNT] = {0xff0000ff, 0x00ff00ff, 0x0000ffff};

START_TEST(contexts_on_every_backend_draw_side_by_side) {
    lum_context contexts[BACKEND_COUNT];
    lum_pipeline pipelines[BACKEND_COUNT];
    painter painters[BACKEND_COUNT];
    for (int i = 0; i < BACKEND_COUNT; i++) {
        contexts[i] = open_context(backends[i]);
        painters[i] = make_painter(contexts[i]);
        pipelines[i] = lum_pipeline_begin(contexts[i], lum_back_buffer(contexts[i]), NULL);
    }
    for (int i = 0; i < BACKEND_COUNT; i++) {
        paint(pipelines[i], painters[i], colors[i], 0, NULL);
        OK(lum_pipeline_end(pipelines[i]));
    }
    for (int i = 0; i < BACKEND_COUNT; i++) {
        ck_assert_str_eq(lum_context_info(contexts[i])->backend, backends[i]);
        ck_assert_uint_eq(pixel_at(lum_back_buffer(contexts[i]), 3, 3), pixels[i]);
        close_context(contexts[i]);
    }
}
END_TEST

START_TEST(an_object_of_another_context_is_refused) {
    lum_context first = open_context(backends[_i]);
    lum_context second = open_context(backends[_i]);
    painter foreign = make_painter(first);
    REFUSED(lum_pipeline_end(lum_pipeline_begin(second, lum_back_buffer(first), NULL)),
            LUM_ERROR_HANDLE, "another context");
    lum_pipeline pipeline = lum_pipeline_begin(second, lum_back_buffer(second), NULL);
    paint(pipeline, foreign, colors[0], 0, NULL);
    REFUSED(lum_pipeline_end(pipeline), LUM_ERROR_HANDLE, "\"painter\" belongs to another context");
    close_context(first);
    ck_assert_uint_eq(pixel_at(lum_back_buffer(second), 0, 0), 0x000000ff);
    close_context(second);
}
END_TEST

START_TEST(handles_and_gates_that_outlive_their_context_are_stale) {
    lum_context context = open_context(backends[_i]);
    painter with = make_painter(context);
    lum_framebuffer target = make_target(context, LUM_FORMAT_NONE, 1);
    lum_commands commands = lum_commands_create(context, NULL);
    lum_pipeline recording = lum_commands_begin_pipeline(commands, target, NULL);
    lum_pipeline open = lum_pipeline_begin(context, target, NULL);
    close_context(context);

    /* A new context takes over the slots and the memory of the old. */
    lum_context next = open_context(backends[_i]);
    make_painter(next);
    REFUSED(lum_pipeline_end(open), LUM_ERROR_GATE, "closed");
    REFUSED(lum_pipeline_end(recording), LUM_ERROR_GATE, "closed");
    REFUSED(lum_program_destroy(with.program), LUM_ERROR_HANDLE, "destroyed");
    REFUSED(lum_tess_destroy(with.cover), LUM_ERROR_HANDLE, "destroyed");
    REFUSED(lum_commands_submit(commands, NULL), LUM_ERROR_HANDLE, "destroyed");
    REFUSED(lum_present(context), LUM_ERROR_HANDLE, "destroyed");
    REFUSED(lum_context_destroy(context), LUM_ERROR_HANDLE, "destroyed");
    ck_assert(!lum_is_alive(target.id));
    close_context(next);
}
END_TEST

static void count_errors(void *user, const lum_message *message) {
    *(int *)user += message->level == LUM_LOG_ERROR;
}

START_TEST(an_error_goes_to_its_contexts_logger_and_else_to_the_processes) {
    int own = 0;
    int shared = 0;
    lum_set_logger(count_errors, &shared);
    lum_context_desc desc = {.backend = "gl33", .logger = count_errors, .logger_user = &own};
    lum_context logging = lum_headless_create(1, 1, &desc);
    lum_context plain = lum_headless_create(1, 1, &(lum_context_desc){.backend = "gl33"});
    ck_assert(!lum_texture_create(logging, NULL).id);
    ck_assert(own == 1 && shared == 0);
    ck_assert(!lum_texture_create(plain, NULL).id);
    ck_assert(own == 1 && shared == 1);
    lum_set_logger(NULL, NULL);
    OK(lum_context_destroy(logging));
    OK(lum_context_destroy(plain));
}
END_TEST

TCase *context_tests(void) {
    TCase *tests = tcase_create("context");
    tcase_add_test(tests, contexts_on_every_backend_draw_side_by_side);
    tcase_add_loop_test(tests, an_object_of_another_context_is_refused, 0, BACKEND_COUNT);
    tcase_add_loop_test(tests, handles_and_gates_that_outlive_their_context_are_stale, 0,
                        BACKEND_COUNT);
    tcase_add_test(tests, an_error_goes_to_its_contexts_logger_and_else_to_the_processes);
    return tests;
}
