#include "scene.h"

/* Paints one pixel. */
static void dab(LUM_SHADING_GATE(Painter) shading, int column, float green) {
    LUM_RENDER(gate, shading, .scissor = {column, 0, 1, 1}) {
        lum_set(gate, paint, LUM_VEC4(1 - green, green, 0, 1));
        lum_draw(gate, cover);
    }
}

static void expect_gates_to_work(void) {
    lum_result result = LUM_BUSY;
    LUM_PIPELINE(pipeline, context, canvas, .clear_color = {0, 0, 1, 1}, LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 3, 1);
        }
    }
    EXPECT_OK(result);
    EXPECT_ROW(BLUE, BLUE, BLUE, GREEN);
}

START_TEST(break_and_continue_leave_the_innermost_gate_cleanly) {
    lum_result result = LUM_BUSY;
    LUM_PIPELINE(pipeline, context, canvas, LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, painter) {
            LUM_RENDER(gate, shading) {
                break;
            }
            dab(shading, 0, 0);
            LUM_RENDER(gate, shading) {
                if (lum_ok(cover)) {
                    continue;
                }
                lum_draw(gate, cover);
            }
            dab(shading, 1, 1);
            break;
        }
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 2, 0);
        }
        break;
    }
    EXPECT_OK(result);
    EXPECT_ROW(RED, GREEN, RED, BLACK);
}

static void return_from_a_render_gate(lum_result *result) {
    LUM_PIPELINE(pipeline, context, canvas, LUM_RESULT(result)) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 0, 0);
            LUM_RENDER(gate, shading) {
                return;
            }
        }
    }
}

START_TEST(return_closes_every_gate_that_it_leaves) {
    lum_result result = LUM_BUSY;
    return_from_a_render_gate(&result);
    EXPECT_OK(result);
    EXPECT_ROW(RED, BLACK, BLACK, BLACK);
    expect_gates_to_work();
}

START_TEST(goto_out_of_a_pipeline_closes_it) {
    lum_result result = LUM_BUSY;
    LUM_PIPELINE(pipeline, context, canvas, LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 1, 0);
            goto out;
        }
    }
out:
    EXPECT_OK(result);
    EXPECT_ROW(BLACK, RED, BLACK, BLACK);
    expect_gates_to_work();
}

START_TEST(a_pipeline_goes_on_after_a_jump_out_of_an_inner_gate) {
    lum_result result = LUM_BUSY;
    LUM_PIPELINE(pipeline, context, canvas, LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 0, 0);
            LUM_RENDER(gate, shading) {
                goto after_render;
            }
        after_render:
            dab(shading, 1, 1);
            LUM_RENDER(gate, shading) {
                goto after_shading;
            }
        }
    after_shading:
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 2, 0);
        }
    }
    EXPECT_OK(result);
    EXPECT_ROW(RED, GREEN, RED, BLACK);
}

static void end_by_hand_and_return(LUM_PIPELINE_GATE(default) pipeline) {
    LUM_SHADE(shading, pipeline, painter) {
        LUM_RENDER(gate, shading) {
            ck_assert(lum_render_is_open(gate.plain) && lum_shading_is_open(shading.plain));
            lum_render_end(gate.plain);
            lum_shading_end(shading.plain);
            ck_assert(!lum_render_is_open(gate.plain) && !lum_shading_is_open(shading.plain));
            return;
        }
    }
}

START_TEST(a_gate_that_was_ended_before_a_jump_is_not_ended_twice) {
    lum_result result = LUM_BUSY;
    LUM_PIPELINE(pipeline, context, canvas, LUM_RESULT(&result)) {
        end_by_hand_and_return(pipeline);
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 0, 1);
        }
    }
    EXPECT_OK(result);
    EXPECT_ROW(GREEN, BLACK, BLACK, BLACK);
}

START_TEST(a_jump_keeps_the_error_of_a_pipeline_that_could_not_open) {
    const Canvas failed = {0};
    lum_result result = LUM_OK;
    LUM_PIPELINE(pipeline, context, failed, LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, painter) {
            LUM_RENDER(gate, shading) {
                goto out;
            }
        }
    }
out:
    ck_assert_int_eq(result, LUM_ERROR_HANDLE);
    expect_error(LUM_ERROR_HANDLE, "framebuffer", "null");
}

START_TEST(a_command_buffer_that_was_left_by_a_jump_is_whole) {
    lum_commands commands = lum_commands_create(context, "left");
    LUM_PIPELINE(pipeline, commands, canvas) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 2, 1);
            goto out;
        }
    }
out:
    EXPECT_OK(lum_commands_submit(commands, NULL));
    EXPECT_ROW(BLACK, BLACK, GREEN, BLACK);
}

/* The macros of lum 1.0 call this when a jump leaves a pipeline. */
START_TEST(an_abandoned_pipeline_keeps_its_draws_and_is_reported) {
    lum_pipeline pipeline = lum_pipeline_begin(context, canvas.plain, NULL);
    LUM_SHADING_GATE(Painter) shading = {lum_shading_begin(pipeline, painter.plain)};
    dab(shading, 0, 0);
    lum_pipeline_abandon(pipeline);
    expect_error(LUM_ERROR_GATE, "return", "break");
    EXPECT_ROW(RED, BLACK, BLACK, BLACK);
    expect_gates_to_work();
}

START_TEST(a_gate_that_is_copied_out_of_its_block_is_refused) {
    LUM_SHADING_GATE(Painter) copy = {0};
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, painter) {
            copy = shading;
        }
    }
    COVER(copy);
    expect_error(LUM_ERROR_GATE, "closed", "");
    EXPECT_ALL(BLACK);
}

START_TEST(a_pipeline_that_cannot_open_reports_once) {
    const Canvas failed = {0};
    lum_result result = LUM_OK;
    LUM_PIPELINE(pipeline, context, failed, LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 0, 0);
        }
    }
    ck_assert_int_eq(result, LUM_ERROR_HANDLE);
    expect_error(LUM_ERROR_HANDLE, "framebuffer", "null");
}

START_TEST(whole_descriptors_stand_in_for_options) {
    const lum_pipeline_desc desc = {.clear_color = {0, 0, 1, 1}};
    const lum_render_state state = {.scissor = {1, 0, 2, 1}};
    LUM_PIPELINE(pipeline, context, canvas, LUM_WITH(desc)) {
        LUM_SHADE(shading, pipeline, painter) {
            LUM_RENDER(gate, shading, LUM_WITH(state)) {
                lum_set(gate, paint, LUM_VEC4(1, 1, 1, 1));
                lum_draw(gate, cover);
            }
        }
    }
    EXPECT_ROW(BLUE, WHITE, WHITE, BLUE);
}

static int evaluations;

static void count_evaluation(void) {
    evaluations++;
}

#define COUNTED(value) (count_evaluation(), (value))

START_TEST(each_argument_is_evaluated_once) {
    const Vertex vertices[] = {point(0, RED)};
    const uint8_t texel[4] = {0};
    lum_result result = LUM_BUSY;
    evaluations = 0;
    Mesh mesh = lum_new_tess(Mesh, COUNTED(context), LUM_VERTICES(COUNTED(vertices), COUNTED(1U)),
                             .mappable = COUNTED(true));
    LUM_MAP(slice, lum_vertices_of(COUNTED(mesh)), COUNTED(LUM_ACCESS_READ),
            LUM_RANGE(COUNTED(0U), COUNTED(1U)), LUM_RESULT(COUNTED(&result))) {
    }
    ck_assert_int_eq(evaluations, 9);
    lum_upload(COUNTED(canvas.slots.color),
               LUM_REGION(COUNTED(LUM_OFFSET_2D(0, 0)), COUNTED(LUM_SIZE_2D(1, 1))), COUNTED(texel),
               COUNTED(4U));
    ck_assert_int_eq(evaluations, 14);
    LUM_PIPELINE(pipeline, COUNTED(context), COUNTED(canvas), .srgb = COUNTED(false),
                 LUM_RESULT(COUNTED(&result))) {
        LUM_SHADE(shading, COUNTED(pipeline), COUNTED(painter)) {
            LUM_RENDER(gate, COUNTED(shading), .wireframe = COUNTED(false)) {
                lum_set(COUNTED(gate), depth, COUNTED(0.0));
                lum_draw(COUNTED(gate), COUNTED(cover));
            }
        }
    }
    ck_assert_int_eq(evaluations, 26);
}

START_TEST(a_command_buffer_takes_the_same_gates_and_copies) {
    Canvas first = lum_new_framebuffer(Canvas, context, LUM_SIZE_2D(2, 1));
    lum_commands commands = lum_commands_create(context, "recorded");
    LUM_PIPELINE(pipeline, commands, first) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 0, 0);
            dab(shading, 1, 1);
        }
    }
    EXPECT_OK(lum_blit(commands, canvas, first));
    EXPECT_OK(lum_copy_texels(commands, canvas.slots.color, LUM_OFFSET_2D(2, 0), 0,
                              first.slots.color, LUM_WHOLE));
    for (int i = 0; i < 2; i++) {
        LUM_PIPELINE(pipeline, context, canvas) {
        }
        EXPECT_ALL(BLACK);
        EXPECT_OK(lum_commands_submit(commands, NULL));
        EXPECT_ROW(RED, RED, RED, GREEN);
    }
}

/* The block is left by `break` in the first run, and by `goto` in the second. */
START_TEST(a_query_measures_its_block_alone) {
    lum_query query = lum_query_create(context, LUM_QUERY_OCCLUSION, "dabs");
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, painter) {
            dab(shading, 0, 0);
            LUM_MEASURE(pipeline, query) {
                dab(shading, 1, 0);
                dab(shading, 2, 0);
                if (_i == 0) {
                    break;
                }
                goto measured;
            }
        measured:
            dab(shading, 3, 0);
        }
    }
    uint64_t samples = 0;
    EXPECT_OK(lum_fence_wait(lum_fence_create(context), LUM_FOREVER));
    EXPECT_OK(lum_query_read(query, &samples));
    ck_assert_uint_eq(samples, 2);
}

TCase *gate_tests(void) {
    TCase *tests = scene_case("gate");
    tcase_add_test(tests, break_and_continue_leave_the_innermost_gate_cleanly);
    tcase_add_test(tests, return_closes_every_gate_that_it_leaves);
    tcase_add_test(tests, goto_out_of_a_pipeline_closes_it);
    tcase_add_test(tests, a_pipeline_goes_on_after_a_jump_out_of_an_inner_gate);
    tcase_add_test(tests, a_gate_that_was_ended_before_a_jump_is_not_ended_twice);
    tcase_add_test(tests, a_jump_keeps_the_error_of_a_pipeline_that_could_not_open);
    tcase_add_test(tests, a_command_buffer_that_was_left_by_a_jump_is_whole);
    tcase_add_test(tests, an_abandoned_pipeline_keeps_its_draws_and_is_reported);
    tcase_add_test(tests, a_gate_that_is_copied_out_of_its_block_is_refused);
    tcase_add_test(tests, a_pipeline_that_cannot_open_reports_once);
    tcase_add_test(tests, whole_descriptors_stand_in_for_options);
    tcase_add_test(tests, each_argument_is_evaluated_once);
    tcase_add_test(tests, a_command_buffer_takes_the_same_gates_and_copies);
    tcase_add_loop_test(tests, a_query_measures_its_block_alone, 0, 2);
    return tests;
}
