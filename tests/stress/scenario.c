#include "scenario.h"

#include <lum/discovery.h>
#include <lum/glfw.h>

#include <pthread.h>

static const uint32_t numbers[4] = {11, 22, 33, 44};

static void require_numbers(const void *got, uint32_t added) {
    for (size_t i = 0; i < LUM_COUNT(numbers); i++) {
        uint32_t number = ((const uint32_t *)got)[i];
        REQUIRE(number == numbers[i] + added, "expected %u, got %u", numbers[i] + added, number);
    }
}

static lum_result expect_numbers(lum_buffer buffer, uint32_t added) {
    uint32_t got[LUM_COUNT(numbers)];
    TRY(lum_buffer_read(buffer, 0, LUM_OUT(got)));
    require_numbers(got, added);
    return LUM_OK;
}

static lum_result make_buffer(stage *self, size_t index, lum_buffer_desc desc) {
    self->props.buffers[index] = lum_buffer_create(self->scene.context, &desc);
    return MADE(self->props.buffers[index]);
}

static lum_result make_texture(stage *self, size_t index, lum_texture_desc desc) {
    self->props.textures[index] = lum_texture_create(self->scene.context, &desc);
    return MADE(self->props.textures[index]);
}

static lum_result make_framebuffer(stage *self, lum_framebuffer_desc desc) {
    desc.color[0].format = LUM_FORMAT_RGBA8;
    self->props.framebuffers[0] = lum_framebuffer_create(self->scene.context, &desc);
    return MADE(self->props.framebuffers[0]);
}

/* The device makes the copy, so the second buffer's contents are on the device alone. */
static lum_result make_copied_buffer(stage *self) {
    static const lum_member member = {.type = LUM_TYPE_UINT};
    static const lum_layout layout = {"number", &member, 1, sizeof(uint32_t)};
    const lum_buffer *buffers = self->props.buffers;
    TRY(make_buffer(self, 0, (lum_buffer_desc){.layout = &layout, .data = LUM_DATA(numbers)}));
    TRY(make_buffer(self, 1, (lum_buffer_desc){.layout = &layout, .count = LUM_COUNT(numbers)}));
    return lum_buffer_copy(
        &(lum_buffer_copy_desc){.from = buffers[0], .to = buffers[1], .count = LUM_ALL});
}

static lum_result copy_and_map_buffers(stage *self) {
    lum_mapping mapping;
    TRY(make_copied_buffer(self));
    TRY(lum_buffer_map(self->props.buffers[1], LUM_ACCESS_READ_WRITE, 0, LUM_ALL, &mapping));
    self->mapped = self->props.buffers[1];
    require_numbers(mapping.elements, 0);
    for (uint32_t i = 0; i < mapping.count; i++) {
        ((uint32_t *)mapping.elements)[i]++;
    }
    TRY(lum_buffer_unmap(self->mapped));
    self->mapped = (lum_buffer){0};
    return expect_numbers(self->props.buffers[1], 1);
}

static lum_result map_without_waiting(stage *self) {
    lum_mapping mapping;
    TRY(make_copied_buffer(self));
    lum_buffer buffer = self->props.buffers[1];
    lum_result result = lum_buffer_try_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping);
    REQUIRE(result != LUM_OK, "the faulty backend is busy until someone waits");
    TRY(result == LUM_BUSY ? LUM_OK : result);
    TRY(MADE(self->props.fence = lum_fence_create(self->scene.context)));
    TRY(lum_fence_wait(self->props.fence, LUM_FOREVER));
    TRY(lum_buffer_try_map(buffer, LUM_ACCESS_READ, 0, LUM_ALL, &mapping));
    self->mapped = buffer;
    require_numbers(mapping.elements, 0);
    return LUM_OK;
}

static lum_result read_back(stage *self) {
    lum_readback *readbacks = self->props.readbacks;
    uint32_t got[LUM_COUNT(numbers)];
    picture pixels;
    TRY(make_copied_buffer(self));
    TRY(MADE(readbacks[0] = lum_readback_buffer(self->props.buffers[1], 0, LUM_ALL)));
    TRY(MADE(readbacks[1] =
                 lum_readback_texture(lum_framebuffer_color(self->scene.target, NULL), NULL)));
    TRY(lum_readback_read(readbacks[0], LUM_OUT(got), LUM_FOREVER));
    require_numbers(got, 0);
    TRY(lum_readback_read(readbacks[1], LUM_OUT(pixels.bytes), LUM_FOREVER));
    require_color(&pixels, self->scene.color);
    return LUM_OK;
}

static lum_result copy_and_resize_textures(stage *self) {
    const lum_texture *textures = self->props.textures;
    const uint8_t texel[4] = {9, 8, 7, 255};
    picture pixels;
    TRY(make_texture(self, 0, (lum_texture_desc){.size = {1, 1}}));
    TRY(lum_texture_resize(textures[0], (lum_size){2 * SIDE, 2 * SIDE}, 1, (lum_data){0}));
    TRY(lum_texture_clear(textures[0], NULL, LUM_DATA(texel)));
    TRY(make_texture(self, 1, (lum_texture_desc){.size = {SIDE, SIDE}}));
    TRY(lum_texture_copy(
        &(lum_texture_copy_desc){.from = textures[0], .to = textures[1], .region.level = 1}));
    TRY(lum_texture_read(textures[1], NULL, LUM_OUT(pixels.bytes)));
    require_color(&pixels, (color){9, 8, 7});
    return LUM_OK;
}

static lum_result resize_a_deinterleaved_tess(stage *self) {
    static const lum_attribute attributes[] = {{"a", LUM_VERTEX_UINT}, {"b", LUM_VERTEX_UNORM32}};
    static const lum_vertex_field fields[] = {{"a", 0}, {"b", 0}};
    const lum_attribute_data arrays[] = {{"a", LUM_DATA(numbers)}, {"b", LUM_DATA(numbers)}};
    const lum_tess_desc desc = {
        .semantics = &(lum_vertex_semantics){"Pair", attributes, 2},
        .vertex_layout = &(lum_vertex_layout){"Pair", fields, 2, 0},
        .deinterleaved = true,
        .attributes = arrays,
        .attribute_count = 2,
    };
    TRY(MADE(self->props.tess = lum_tess_create(self->scene.context, &desc)));
    lum_result result = lum_tess_resize(self->props.tess, LUM_TESS_VERTICES, 100);
    REQUIRE(lum_tess_count(self->props.tess, LUM_TESS_VERTICES) == (result == LUM_OK ? 100 : 4),
            "the count does not go with the result");
    TRY(expect_numbers(lum_tess_attribute(self->props.tess, "a"), 0));
    TRY(expect_numbers(lum_tess_attribute(self->props.tess, "b"), 0));
    return result;
}

static lum_result draw_to_a_layer(stage *self) {
    lum_framebuffer *framebuffers = self->props.framebuffers;
    TRY(make_framebuffer(self, (lum_framebuffer_desc){.dimension = LUM_DIM_CUBE, .size = {SIDE}}));
    TRY(MADE(framebuffers[1] = lum_framebuffer_create_layer(framebuffers[0], 3, 0)));
    TRY(scene_draw(&self->scene, framebuffers[1]));
    return expect_color(framebuffers[1], self->scene.color);
}

static lum_result resize_and_blit(stage *self) {
    TRY(make_framebuffer(self, (lum_framebuffer_desc){.size = {1, 1}}));
    lum_framebuffer to = self->props.framebuffers[0];
    TRY(lum_framebuffer_resize(to, (lum_size){SIDE, SIDE}));
    TRY(lum_framebuffer_blit(&(lum_blit_desc){.from = self->scene.target, .to = to}));
    return expect_color(to, self->scene.color);
}

/* What is written to the slot must reach the samples before a pipeline that keeps most of them. */
static lum_result restore_samples(stage *self) {
    const uint8_t texel[4] = {255, 0, 255, 255};
    TRY(make_framebuffer(self, (lum_framebuffer_desc){.size = {SIDE, SIDE}, .samples = 4}));
    lum_framebuffer target = self->props.framebuffers[0];
    TRY(lum_texture_clear(lum_framebuffer_color(target, NULL), NULL, LUM_DATA(texel)));
    const lum_pipeline_desc one_pixel = {.clear_color = {1, 0, 1, 1},
                                         .clear_scissor = {0, 0, 1, 1}};
    TRY(lum_pipeline_end(lum_pipeline_begin(self->scene.context, target, &one_pixel)));
    return expect_color(target, (color){255, 0, 255});
}

static lum_result adapt_and_reload_a_program(stage *self) {
    scene other = self->scene;
    other.program = (lum_program){0};
    lum_result result = scene_create_program(&other);
    self->props.program = other.program;
    TRY(result);
    TRY(MADE(other.program = lum_program_adapt(other.program, &scene_uniforms)));
    self->props.program = other.program;
    TRY(make_framebuffer(self, (lum_framebuffer_desc){.size = {SIDE, SIDE}}));
    other.target = self->props.framebuffers[0];
    TRY(scene_draw(&other, other.target));
    TRY(lum_program_reload(other.program, &scene_sources));
    TRY(scene_draw_as_before(&other));
    return expect_color(other.target, other.color);
}

static bool include_color(void *user, const char *name, const char *from, lum_source *source) {
    (void)user;
    (void)name;
    (void)from;
    source->text = "uniform vec4 NAME;";
    return true;
}

static lum_result compile_good_and_bad_shaders(stage *self) {
    lum_shader_desc desc = {
        .sources.fragment.text = "#include \"color.glsl\"\nout vec4 o; void main() { o = paint; }",
        .sources.defines = &(lum_define){"NAME", "paint"},
        .sources.define_count = 1,
        .sources.includer = include_color,
        .cache_folder = self->desc.cache_folder,
    };
    lum_shader *shader = lum_shader_create(&desc);
    TRY(shader ? LUM_OK : lum_last_error());
    ck_assert_str_eq(lum_shader_reflection(shader)->uniforms[0].name, "paint");
    lum_shader_destroy(shader);
    desc.sources.define_count = 0;
    ck_assert_ptr_null(lum_shader_create(&desc));
    return lum_last_error() == LUM_ERROR_SHADER ? LUM_OK : lum_last_error();
}

static lum_result list_backends(stage *self) {
    lum_backend_list *list = lum_backend_list_create(&self->desc);
    lum_backend_list_destroy(list);
    return list ? LUM_OK : lum_last_error();
}

/* The update splits the pass, and so the query. Only the first draw passes the depth test. */
static lum_result query_across_an_update(stage *self) {
    lum_context context = self->scene.context;
    uint64_t samples = 0;
    TRY(MADE(self->props.query = lum_query_create(context, LUM_QUERY_OCCLUSION, "samples")));
    TRY(make_framebuffer(
        self,
        (lum_framebuffer_desc){.size = {SIDE, SIDE}, .depth.format = LUM_FORMAT_DEPTH24_STENCIL8}));
    lum_pipeline pipeline = lum_pipeline_begin(context, self->props.framebuffers[0], NULL);
    lum_pipeline_begin_query(pipeline, self->props.query);
    scene_paint(&self->scene, pipeline);
    lum_result filled = scene_fill(&self->scene);
    scene_paint(&self->scene, pipeline);
    lum_pipeline_end_query(pipeline, self->props.query);
    TRY(lum_pipeline_end(pipeline));
    TRY(filled);
    TRY(MADE(self->props.fence = lum_fence_create(context)));
    TRY(lum_fence_wait(self->props.fence, LUM_FOREVER));
    TRY(lum_query_read(self->props.query, &samples));
    REQUIRE(samples == PIXELS, "expected %d samples, got %d", PIXELS, (int)samples);
    return LUM_OK;
}

/* Enough draws that the recorder's arrays grow. */
static lum_result record_draws_and_copies(stage *self) {
    TRY(make_framebuffer(self, (lum_framebuffer_desc){.size = {SIDE, SIDE}}));
    TRY(make_texture(self, 0, (lum_texture_desc){.size = {SIDE, SIDE}, .mipmaps = 1}));
    TRY(MADE(self->props.commands = lum_commands_create(self->scene.context, NULL)));
    lum_commands commands = self->props.commands;
    lum_pipeline pipeline =
        lum_commands_begin_pipeline(commands, self->props.framebuffers[0], NULL);
    for (int i = 0; i < 100; i++) {
        scene_paint(&self->scene, pipeline);
    }
    TRY(lum_pipeline_end(pipeline));
    const lum_texture_copy_desc copy = {
        .from = lum_framebuffer_color(self->props.framebuffers[0], NULL),
        .to = self->props.textures[0],
    };
    TRY(lum_commands_copy_texture(commands, &copy));
    TRY(lum_commands_generate_mipmaps(commands, copy.to));
    TRY(lum_commands_submit(commands, &self->props.fence));
    TRY(lum_commands_reset(commands));
    picture pixels;
    TRY(lum_texture_read(copy.to, NULL, LUM_OUT(pixels.bytes)));
    require_color(&pixels, self->scene.color);
    return LUM_OK;
}

static lum_result dispatch_indirectly(stage *self) {
    const lum_program_desc desc = {
        .sources.compute.text = "#version 430\n"
                                "layout(local_size_x = 1) in;\n"
                                "layout(std430) buffer Numbers { uint numbers[]; };\n"
                                "void main() { numbers[gl_GlobalInvocationID.x] += 5u; }",
    };
    const lum_dispatch_args groups = {LUM_COUNT(numbers), 1, 1};
    const lum_buffer *buffers = self->props.buffers;
    TRY(MADE(self->props.program = lum_program_create(self->scene.context, &desc)));
    TRY(make_buffer(self, 0,
                    (lum_buffer_desc){.usage = LUM_USAGE_STORAGE, .data = LUM_DATA(numbers)}));
    TRY(make_buffer(self, 1,
                    (lum_buffer_desc){.usage = LUM_USAGE_INDIRECT, .data = LUM_ITEMS(&groups, 1)}));
    lum_compute compute = lum_compute_begin(self->scene.context, self->props.program);
    lum_binding binding = lum_pipeline_bind_buffer(compute.pipeline, buffers[0]);
    lum_shading_set_named(compute.shading, "Numbers", LUM_TYPE_STORAGE_BLOCK, &binding,
                          sizeof binding);
    lum_compute_dispatch_indirect(compute, buffers[1], 0);
    TRY(lum_compute_end(compute));
    return expect_numbers(buffers[0], 5);
}

static lum_result draw_indirectly(stage *self) {
    const lum_draw_indexed_args quad = {.count = 6, .instances = 1};
    TRY(make_buffer(self, 0,
                    (lum_buffer_desc){.usage = LUM_USAGE_INDIRECT, .data = LUM_ITEMS(&quad, 1)}));
    TRY(make_framebuffer(self, (lum_framebuffer_desc){.size = {SIDE, SIDE}}));
    lum_pipeline pipeline =
        lum_pipeline_begin(self->scene.context, self->props.framebuffers[0], NULL);
    lum_shading shading = lum_shading_begin(pipeline, self->scene.program);
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw_indirect(render, self->scene.quad, self->props.buffers[0], 0, 1);
    lum_render_end(render);
    lum_shading_end(shading);
    TRY(lum_pipeline_end(pipeline));
    return expect_color(self->props.framebuffers[0], self->scene.color);
}

typedef struct errand {
    scene scene;
    lum_result result;
} errand;

static void *create_scene(void *argument) {
    errand *work = argument;
    work->result = scene_create(&work->scene);
    return NULL;
}

/* What the device refuses of another thread's work is reported by the next present. */
static lum_result create_on_another_thread(stage *self) {
    errand work = {.scene = {.context = self->scene.context,
                             .color = {4, 5, 6},
                             .program = self->scene.program}};
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, create_scene, &work), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    self->props = (props){
        .textures = {work.scene.skin},
        .buffers = {work.scene.tint},
        .tess = work.scene.quad,
        .framebuffers = {work.scene.target},
        .commands = work.scene.commands,
    };
    lum_result submitted =
        work.result ? work.result : lum_commands_submit(work.scene.commands, NULL);
    TRY(lum_present(self->scene.context));
    TRY(submitted);
    return expect_color(work.scene.target, work.scene.color);
}

static lum_result present_the_back_buffer(stage *self) {
    lum_framebuffer back_buffer = lum_back_buffer(self->scene.context);
    TRY(MADE(back_buffer));
    TRY(scene_draw(&self->scene, back_buffer));
    TRY(lum_present(self->scene.context));
    return expect_color(back_buffer, self->scene.color);
}

/* With a fence and a readback under way. */
static lum_result switch_backend(stage *self) {
    picture pixels;
    lum_readback *readback = &self->props.readbacks[0];
    TRY(MADE(*readback =
                 lum_readback_texture(lum_framebuffer_color(self->scene.target, NULL), NULL)));
    TRY(MADE(self->props.fence = lum_fence_create(self->scene.context)));
    TRY(lum_context_switch(self->scene.context, self->switch_to));
    TRY(lum_fence_wait(self->props.fence, 0));
    TRY(lum_readback_read(*readback, LUM_OUT(pixels.bytes), 0));
    require_color(&pixels, self->scene.color);
    return LUM_OK;
}

static lum_result present_a_further_window(stage *self) {
    const lum_glfw_desc desc = {.width = SIDE, .height = SIDE};
    TRY(MADE(self->props.window = lum_glfw_create_window(self->scene.context, &desc, 0)));
    lum_framebuffer back_buffer = lum_window_back_buffer(self->props.window);
    TRY(MADE(back_buffer));
    TRY(scene_draw(&self->scene, back_buffer));
    TRY(lum_window_present(self->props.window));
    return expect_color(back_buffer, self->scene.color);
}

const step window_scenario[] = {
    STEP(present_the_back_buffer, 0),
    STEP(present_a_further_window, 0),
    {0},
};

const step headless_scenario[] = {
    STEP(copy_and_map_buffers, 0),
    STEP(map_without_waiting, LUM_FEATURE_ASYNC),
    STEP(read_back, 0),
    STEP(copy_and_resize_textures, 0),
    STEP(resize_a_deinterleaved_tess, 0),
    STEP(draw_to_a_layer, 0),
    STEP(resize_and_blit, 0),
    STEP(restore_samples, 0),
    STEP(adapt_and_reload_a_program, 0),
    STEP(compile_good_and_bad_shaders, 0),
    STEP(list_backends, 0),
    STEP(query_across_an_update, 0),
    STEP(record_draws_and_copies, 0),
    STEP(dispatch_indirectly, LUM_FEATURE_COMPUTE),
    STEP(draw_indirectly, LUM_FEATURE_INDIRECT),
    STEP(create_on_another_thread, 0),
    STEP(present_the_back_buffer, 0),
    STEP(switch_backend, 0),
    {0},
};

void stage_clear_props(stage *self) {
    const props *made = &self->props;
    REQUIRE_OK(self->mapped.id ? lum_buffer_unmap(self->mapped) : LUM_OK);
    for (size_t i = 0; i < 2; i++) {
        REQUIRE_OK(lum_texture_destroy(made->textures[i]));
        REQUIRE_OK(lum_buffer_destroy(made->buffers[i]));
        REQUIRE_OK(lum_framebuffer_destroy(made->framebuffers[i]));
        REQUIRE_OK(lum_readback_destroy(made->readbacks[i]));
    }
    REQUIRE_OK(lum_tess_destroy(made->tess));
    REQUIRE_OK(lum_program_destroy(made->program));
    REQUIRE_OK(lum_commands_destroy(made->commands));
    REQUIRE_OK(lum_fence_destroy(made->fence));
    REQUIRE_OK(lum_query_destroy(made->query));
    REQUIRE_OK(lum_window_destroy(made->window));
    self->props = (props){0};
    self->mapped = (lum_buffer){0};
}
