/* A worker acts in the very middle of a call of the context thread, at its calls of the backend.
 * The outcome must be one that the two calls could have had one after the other. */
#include "faulty.h"
#include "sized.h"

#include <string.h>

static sized objects;
static sized_kind kind;
static void (*workers_part)(void);
static uint32_t visits;
static lum_result workers_result;

static void set_up(void) {
    const lum_linked_backend *linked = faulty_wrap(backends[0]);
    lum_context_desc desc = {.backend = FAULTY, .linked = &linked, .linked_count = 1};
    lum_context context = lum_headless_create(SIDE, SIDE, &desc);
    REQUIRE_OK(MADE(context));
    objects = sized_create(context);
    visits = 0;
}

static void tear_down(void) {
    REQUIRE_OK(lum_present(objects.context)); /* nothing that was accepted has failed later */
    REQUIRE_OK(lum_context_destroy(objects.context));
}

static void visit(void) {
    visits++;
    on_worker(workers_part);
}

static void visit_once(void) {
    before_backend_call = NULL;
    visit();
}

static void write_as_if_narrow(void) {
    REQUIRE(sized_width(&objects, kind) == NARROW, "saw a size that was not settled");
    REQUIRE_OK(sized_write_last(&objects, kind, NARROW, visits));
}

START_TEST(a_resize_that_the_device_refuses_is_never_seen) {
    kind = (sized_kind)_i;
    workers_part = write_as_if_narrow;
    fault_forget_points();
    int refusals = 0;
    for (bool struck = true; struck; refusals += struck) {
        before_backend_call = visit;
        fault_begin_attempt(FAULT_DEVICE_MEMORY);
        lum_result result = sized_resize(&objects, kind, WIDE);
        struck = fault_end_attempt();
        before_backend_call = NULL;
        ck_assert_int_eq(result, struck ? LUM_ERROR_OUT_OF_MEMORY : LUM_OK);
        ck_assert_uint_eq(sized_width(&objects, kind), struck ? NARROW : WIDE);
        if (struck || kind == SIZED_TESS) { /* only a tess keeps its contents */
            ck_assert_uint_eq(sized_read_last(&objects, kind, NARROW), visits);
        }
    }
    ck_assert_int_gt(refusals, 2);
    ck_assert_uint_eq(sized_read_last(&objects, kind, WIDE), 0);
}
END_TEST

static void write_all_vertices(void) {
    uint32_t values[WIDE];
    memset(values, 1, sizeof values);
    REQUIRE_OK(lum_buffer_write(lum_tess_attribute(objects.tess, "b"), 0, LUM_DATA(values)));
    REQUIRE_OK(sized_write_last(&objects, SIZED_TESS, WIDE, 7));
}

START_TEST(a_write_while_a_tess_shrinks_keeps_what_fits) {
    REQUIRE_OK(sized_resize(&objects, SIZED_TESS, WIDE));
    workers_part = write_all_vertices;
    before_backend_call = visit_once;
    REQUIRE_OK(sized_resize(&objects, SIZED_TESS, NARROW));
    ck_assert_uint_eq(visits, 1);
    ck_assert_uint_eq(sized_read_last(&objects, SIZED_TESS, NARROW), 0x01010101);
}
END_TEST

static lum_framebuffer_desc sharing;

static void share_the_texture(void) {
    workers_result = MADE(lum_framebuffer_create(objects.context, &sharing));
}

/* The first two share a texture, and the others try to and are refused. */
START_TEST(a_framebuffer_that_is_made_during_a_resize_stops_it_unless_it_is_refused) {
    bool refused = _i >= 2;
    kind = _i % 2 ? SIZED_FRAMEBUFFER : SIZED_TEXTURE;
    sharing = (lum_framebuffer_desc){.depth.format = refused ? LUM_FORMAT_RGBA8 : LUM_FORMAT_NONE};
    sharing.color[0].texture =
        kind == SIZED_TEXTURE ? objects.texture : lum_framebuffer_color(objects.framebuffer, NULL);
    workers_part = share_the_texture;
    before_backend_call = visit_once;
    ck_assert_int_eq(sized_resize(&objects, kind, WIDE), refused ? LUM_OK : LUM_ERROR_STATE);
    ck_assert_int_eq(workers_result, refused ? LUM_ERROR_TYPE : LUM_OK);
    ck_assert_uint_eq(sized_width(&objects, kind), refused ? WIDE : NARROW);
}
END_TEST

static lum_tess tess;
static lum_buffer buffer; /* with no copy in host memory, so that mapping reads the device */

static void destroy_tess(void) {
    workers_result = lum_tess_destroy(tess);
}

static void write_buffer(void) {
    workers_result = lum_buffer_write(buffer, 0, LUM_DATA(((uint8_t[]){42})));
}

START_TEST(a_buffer_that_is_destroyed_or_written_during_its_mapping_counts_as_so_before) {
    static const uint8_t indices[3];
    tess = lum_tess_create(objects.context, &(lum_tess_desc){.indices = LUM_DATA(indices)});
    buffer = lum_tess_indices(tess);
    workers_part = _i ? destroy_tess : write_buffer;
    before_backend_call = visit_once;
    lum_mapping mapping;
    lum_result result = lum_buffer_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping);
    ck_assert(visits == 1 && workers_result == LUM_OK);
    ck_assert_int_eq(result, _i ? LUM_ERROR_HANDLE : LUM_OK);
    if (result == LUM_OK) {
        ck_assert_uint_eq(*(const uint8_t *)mapping.elements, 42);
        on_worker(write_buffer);
        ck_assert_int_eq(workers_result, LUM_ERROR_STATE);
        on_worker(destroy_tess);
        ck_assert_int_eq(workers_result, LUM_ERROR_STATE);
    }
}
END_TEST

static void create_wrongly(void) {
    static const uint32_t values[NARROW];
    const lum_texture_desc short_of_data = {.size = {WIDE, WIDE},
                                            .data = lum_bytes(values, sizeof values)};
    const lum_tess_desc short_of_indices = {.indices = LUM_DATA(values), .vertex_count = WIDE};
    REQUIRE(!lum_texture_create(objects.context, &short_of_data).id, "got a texture");
    REQUIRE(!lum_tess_create(objects.context, &short_of_indices).id, "got a tess");
    lum_framebuffer_desc wrong_depth = {
        .size = {1, 1}, .color = {{LUM_FORMAT_R8}}, .depth = {LUM_FORMAT_R8}};
    REQUIRE(!lum_framebuffer_create(objects.context, &wrong_depth).id, "got a framebuffer");
}

static void count_visit(void) {
    visits++;
}

START_TEST(a_creation_that_is_refused_on_a_worker_never_reaches_the_device) {
    lum_stats stats;
    on_worker(create_wrongly);
    before_backend_call = count_visit;
    REQUIRE_OK(lum_context_stats(objects.context, &stats)); /* runs the queue */
    before_backend_call = NULL;
    ck_assert_uint_eq(visits, 0);
}
END_TEST

/* Red, on two of the four samples of the left column. */
static void draw_edge_or_raise_it(lum_program program, bool raise) {
    const float edge[4] = {raise ? 1 : -0.75F, raise ? 0.5F : 1};
    lum_tess strip = lum_tess_create(
        objects.context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE_STRIP, .vertex_count = 4});
    lum_pipeline pipeline =
        lum_pipeline_begin(objects.context, objects.framebuffer,
                           &(lum_pipeline_desc){.keep = raise ? LUM_ASPECT_ALL : 0});
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_shading_set_named(shading, "edge", LUM_TYPE_VEC4, edge, sizeof edge);
    lum_render render = lum_render_begin(
        shading, &(lum_render_state){.depth_test = LUM_COMPARE_OFF, .blend = {LUM_BLEND_MAX}});
    lum_render_draw(render, strip);
    lum_render_end(render);
    lum_shading_end(shading);
    REQUIRE_OK(lum_pipeline_end(pipeline));
    REQUIRE_OK(lum_tess_destroy(strip));
}

static lum_result change_the_slots(int how) {
    return how == 0   ? sized_resize(&objects, SIZED_FRAMEBUFFER, WIDE)
           : how == 1 ? lum_context_switch(objects.context, FAULTY)
                      : lum_texture_clear(lum_framebuffer_color(objects.framebuffer, NULL), NULL,
                                          LUM_DATA(((uint8_t[4]){0})));
}

/* The maximum with 0.5 gives (1 + 0.5) / 2 from separate samples, and 0.5 from their average. */
START_TEST(a_call_that_the_device_refuses_keeps_the_samples) {
    const lum_program_desc desc = {
        .sources.vertex.text = "uniform vec4 edge;\n"
                               "void main() {\n"
                               "    float x = (gl_VertexID & 1) == 0 ? -1.0 : edge.x;\n"
                               "    gl_Position = vec4(x, (gl_VertexID & 2) - 1, 0, 1);\n"
                               "}",
        .sources.fragment.text = "uniform vec4 edge; out vec4 o; void main() { o = edge.yzwy; }",
    };
    lum_program program = lum_program_create(objects.context, &desc);
    REQUIRE_OK(MADE(program));
    fault_forget_points();
    for (;; visits++) {
        draw_edge_or_raise_it(program, false);
        fault_begin_attempt(FAULT_DEVICE_MEMORY);
        lum_result result = change_the_slots(_i);
        if (!fault_end_attempt()) {
            break;
        }
        uint8_t texels[AREA * 4];
        ck_assert_int_eq(result, LUM_ERROR_OUT_OF_MEMORY);
        draw_edge_or_raise_it(program, true);
        REQUIRE_OK(lum_framebuffer_read(objects.framebuffer, LUM_OUT(texels)));
        ck_assert(texels[0] >= 190 && texels[0] <= 192);
    }
    ck_assert_uint_gt(visits, 0);
}
END_TEST

void add_overlap_tests(Suite *suite) {
    TCase *tests = stress_case(suite, "overlap");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_resize_that_the_device_refuses_is_never_seen, 0, SIZED_KINDS);
    tcase_add_test(tests, a_write_while_a_tess_shrinks_keeps_what_fits);
    tcase_add_loop_test(
        tests, a_framebuffer_that_is_made_during_a_resize_stops_it_unless_it_is_refused, 0, 4);
    tcase_add_loop_test(
        tests, a_buffer_that_is_destroyed_or_written_during_its_mapping_counts_as_so_before, 0, 2);
    tcase_add_test(tests, a_creation_that_is_refused_on_a_worker_never_reaches_the_device);
    tcase_add_loop_test(tests, a_call_that_the_device_refuses_keeps_the_samples, 0, 3);
}
