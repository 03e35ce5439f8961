/* That the benchmark compares like with like. Nothing here is timed. */
#include "compare.h"
#include "run.h"

#include <stdlib.h>

/* Enough for both programs and both states, and a last run that is not whole. */
enum { DRAWS = DRAWS_PER_PROGRAM + DRAWS_PER_STATE + 30 };

static const char *backend;

START_TEST(a_workload_and_its_twin_draw_the_same_picture) {
    scene *drawn = scene_create((bench_workload)_i, DRAWS, 0);
    contestant ours = contestant_open(&through_lum, drawn, backend);
    contestant twin = contestant_open(twin_of(backend), drawn, backend);
    contestant_run(&twin, 1);
    contestant_run(&ours, 2);
    ck_assert_uint_gt(count_differences(&ours, &twin),
                      0); /* or equal pictures would prove little */
    contestant_run(&twin, 1);
    ck_assert_uint_eq(count_differences(&ours, &twin), 0);
    contestant_close(&twin);
    contestant_close(&ours);
    scene_destroy(drawn);
}
END_TEST

START_TEST(command_buffers_and_further_objects_leave_the_picture_of_materials) {
    scene *direct = scene_create(WORKLOAD_MATERIALS, DRAWS, 0);
    scene *recorded = scene_create((bench_workload)_i, DRAWS, 200);
    contestant twin = contestant_open(twin_of(backend), direct, backend);
    contestant ours = contestant_open(&through_lum, recorded, backend);
    contestant_run(&twin, _i == WORKLOAD_REPLAY ? 1 : 2);
    contestant_run(&ours, 2);
    ck_assert_uint_eq(count_differences(&ours, &twin), 0);
    contestant_close(&ours);
    contestant_close(&twin);
    scene_destroy(recorded);
    scene_destroy(direct);
}
END_TEST

START_TEST(a_steady_frame_allocates_nothing) {
    scene *drawn = scene_create(WORKLOAD_MATERIALS, DRAWS, 0);
    contestant ours = contestant_open(&through_lum, drawn, backend);
    ck_assert_uint_gt(count_allocations(&ours, 12), 0);
    ck_assert_uint_eq(count_allocations(&ours, 4), 0);
    contestant_close(&ours);
    scene_destroy(drawn);
}
END_TEST

int main(int argc, char **argv) {
    if (argc != 2) {
        bench_fail("usage: %s BACKEND", argv[0]);
    }
    backend = argv[1];
    watch_allocations();
    Suite *suite = suite_create("bench");
    TCase *tests = tcase_create(backend);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_workload_and_its_twin_draw_the_same_picture, WORKLOAD_UNIFORMS,
                        WORKLOAD_UPLOAD + 1);
    tcase_add_loop_test(tests, command_buffers_and_further_objects_leave_the_picture_of_materials,
                        WORKLOAD_RECORD, WORKLOAD_REPLAY + 1);
    tcase_add_test(tests, a_steady_frame_allocates_nothing);
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
