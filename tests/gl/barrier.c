/* A software driver gives the right picture without barriers, so these look at the calls. */
#include "scene.h"

typedef struct storage {
    scene scene;
    lum_program writer;
    lum_buffer buffer; /* becomes the arguments for drawing one point */
    lum_texture image;
    lum_framebuffer over_image;
} storage;

static const char writer_source[] =
    "#version 430\n"
    "layout(local_size_x = 1) in;\n"
    "layout(std430) buffer Numbers { uint numbers[]; };\n"
    "layout(rgba8) uniform writeonly image2D image;\n"
    "void main() { numbers[0] = numbers[1] = 1u; imageStore(image, ivec2(0), vec4(1)); }\n";

static void set_binding(lum_shading shading, const char *name, lum_type type, lum_binding binding) {
    lum_shading_set_named(shading, name, type, &binding, sizeof binding);
}

static void store_into(const storage *own, lum_buffer buffer) {
    lum_compute compute = lum_compute_begin(own->scene.context, own->writer);
    set_binding(compute.shading, "Numbers", LUM_TYPE_STORAGE_BLOCK,
                lum_pipeline_bind_buffer(compute.pipeline, buffer));
    set_binding(compute.shading, "image", LUM_TYPE_IMAGE_2D,
                lum_pipeline_bind_image(compute.pipeline, own->image, 0));
    lum_compute_dispatch(compute, 1, 1, 1);
    ASSERT_OK(lum_compute_end(compute));
}

static void store(const storage *own) {
    store_into(own, own->buffer);
}

static storage open_storage(void) {
    storage own = {.scene = scene_open()};
    lum_context context = own.scene.context;
    own.writer =
        lum_program_create(context, &(lum_program_desc){.sources.compute.text = writer_source});
    ASSERT_MADE(own.writer);
    own.buffer = lum_buffer_create(
        context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE | LUM_USAGE_INDIRECT,
                                    .element_size = sizeof(lum_draw_args),
                                    .count = 2});
    own.image = lum_texture_create(
        context, &(lum_texture_desc){.size = {2, 2}, .mipmaps = 1, .usage = LUM_USAGE_STORAGE});
    own.over_image =
        lum_framebuffer_create(context, &(lum_framebuffer_desc){.color = {{.texture = own.image}}});
    ASSERT_MADE(own.over_image);
    return own;
}

static void read_buffer(const storage *own) {
    lum_draw_args args;
    ASSERT_OK(lum_buffer_read(own->buffer, 0, lum_out_bytes(&args, sizeof args)));
    ck_assert_uint_eq(args.instances, 1);
}

static void write_buffer(const storage *own) {
    static const lum_draw_args args;
    ASSERT_OK(lum_buffer_write(own->buffer, 0, lum_bytes(&args, sizeof args)));
}

static void copy_buffer(const storage *own) {
    ASSERT_OK(lum_buffer_copy(&(lum_buffer_copy_desc){own->buffer, own->buffer, 0, 1, 1}));
}

static void read_image(const storage *own) {
    uint32_t texels[4];
    ASSERT_OK(lum_texture_read(own->image, NULL, lum_out_bytes(texels, sizeof texels)));
    ck_assert_uint_eq(texels[0], UINT32_MAX);
}

static void copy_image(const storage *own) {
    ASSERT_OK(lum_texture_copy(
        &(lum_texture_copy_desc){own->image, own->image, {.size = {1, 1}}, .to_level = 1}));
}

static void make_mipmaps(const storage *own) {
    ASSERT_OK(lum_texture_generate_mipmaps(own->image));
}

static void clear_image(const storage *own) {
    ASSERT_OK(lum_pipeline_end(lum_pipeline_begin(own->scene.context, own->over_image, NULL)));
}

static void blit_image(const storage *own) {
    ASSERT_OK(lum_framebuffer_blit(&(lum_blit_desc){own->over_image, own->scene.row}));
}

/* Takes its vertices, indices, arguments and texels from what shaders wrote. */
static void draw_from_storage(const storage *own) {
    static const lum_attribute attribute = {"x", LUM_VERTEX_UINT};
    static const lum_vertex_semantics semantics = {"X", &attribute, 1};
    static const lum_vertex_field field = {"x", 0};
    static const lum_vertex_layout layout = {"X", &field, 1, sizeof(uint32_t)};
    static const uint32_t zeros[4];
    lum_context context = own->scene.context;
    lum_tess tess = lum_tess_create(context, &(lum_tess_desc){.semantics = &semantics,
                                                              .vertex_layout = &layout,
                                                              .vertices = lum_bytes(zeros, 16),
                                                              .indices = LUM_DATA(zeros),
                                                              .usage = LUM_USAGE_STORAGE});
    lum_buffer arguments = lum_buffer_create(
        context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE | LUM_USAGE_INDIRECT,
                                    .element_size = sizeof(lum_draw_indexed_args),
                                    .count = 1});
    lum_program_desc desc = {.inputs = &semantics};
    desc.sources.vertex.text = "in uint x; void main() { gl_Position = vec4(x, 0, 0, 1); }";
    desc.sources.fragment.text =
        "uniform sampler2D image; out vec4 color; void main() { color = texture(image, vec2(0)); }";
    lum_program program = lum_program_create(context, &desc);
    store_into(own, lum_tess_vertices(tess));
    store_into(own, lum_tess_indices(tess));
    store_into(own, arguments);

    spy.calls.barriers = 0;
    lum_pipeline pipeline = lum_pipeline_begin(context, own->scene.row, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    set_binding(shading, "image", LUM_TYPE_SAMPLER_2D,
                lum_pipeline_bind_texture(pipeline, own->image));
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw_indirect(render, tess, arguments, 0, 1);
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
}

/* By the specification's section on shader memory access synchronisation. */
static const struct {
    void (*access)(const storage *own);
    GLbitfield barriers;
} accesses[] = {
    {store, GL_SHADER_STORAGE_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT},
    {read_buffer, GL_BUFFER_UPDATE_BARRIER_BIT},
    {write_buffer, GL_BUFFER_UPDATE_BARRIER_BIT},
    {copy_buffer, GL_BUFFER_UPDATE_BARRIER_BIT},
    {read_image, GL_TEXTURE_UPDATE_BARRIER_BIT},
    {copy_image, GL_TEXTURE_UPDATE_BARRIER_BIT},
    {make_mipmaps, GL_TEXTURE_UPDATE_BARRIER_BIT},
    {clear_image, GL_FRAMEBUFFER_BARRIER_BIT},
    {blit_image, GL_FRAMEBUFFER_BARRIER_BIT},
    {draw_from_storage, GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_ELEMENT_ARRAY_BARRIER_BIT |
                            GL_COMMAND_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT},
};

START_TEST(each_access_after_a_shader_write_has_its_barrier) {
    storage own = open_storage();
    for (size_t i = 0; i < LUM_COUNT(accesses); i++) {
        store(&own);
        spy.calls.barriers = 0;
        accesses[i].access(&own);
        GLbitfield missing = accesses[i].barriers & ~spy.calls.barriers;
        ck_assert_msg(missing == 0, "access %zu lacks the barriers 0x%x", i, missing);
    }
    spy_finish(own.scene.context);
}
END_TEST

START_TEST(a_barrier_is_placed_once_and_only_after_a_shader_write) {
    storage own = open_storage();
    clear_image(&own);
    ck_assert_uint_eq(spy.calls.barriers, 0);
    store(&own);
    read_image(&own);
    spy.calls.barriers = 0;
    read_image(&own);
    ck_assert_uint_eq(spy.calls.barriers, 0);
    spy_finish(own.scene.context);
}
END_TEST

void add_barrier_tests(TCase *tests) {
    tcase_add_test(tests, each_access_after_a_shader_write_has_its_barrier);
    tcase_add_test(tests, a_barrier_is_placed_once_and_only_after_a_shader_write);
}
