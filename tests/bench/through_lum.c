/* The workloads, as an application would write them. */
#include "through_lum.h"

#include <lum/headless.h>
#include <lum/typed.h>
#include <stdlib.h>

LUM_VERTEX_SEMANTICS(Attributes, (position, vec2), (uv, vec2));
LUM_VERTEX(Vertex, Attributes, position, uv);
LUM_TESS(Mesh, Vertex, none, none, interleaved);
LUM_UNIFORMS(Parameters, (transform, mat4), (color, vec4), (skin, sampler2D, LUM_OPTIONAL));
LUM_PROGRAM(Painter, Attributes, default, Parameters);
LUM_TEXTURE(Skin, 2d, rgba8);
LUM_FRAMEBUFFER(Canvas, 2d, default, none, (color, rgba8));

static const char vertex_source[] = "uniform mat4 transform;\n"
                                    "in vec2 position;\n"
                                    "in vec2 uv;\n"
                                    "out vec2 place;\n"
                                    "void main() {\n"
                                    "    place = uv;\n"
                                    "    gl_Position = transform * vec4(position, 0, 1);\n"
                                    "}\n";

#define FRAGMENT(declarations, factor)                                                             \
    "uniform vec4 color;\n" declarations "in vec2 place;\n"                                        \
    "out vec4 result;\n"                                                                           \
    "void main() { result = color * " factor "; }\n"

static const char *const fragment_sources[PROGRAM_COUNT] = {
    [PROGRAM_PLAIN] = FRAGMENT("", "vec4(place, 1, 1)"),
    [PROGRAM_TEXTURED] = FRAGMENT("uniform sampler2D skin;\n", "texture(skin, place)"),
    [PROGRAM_SWIZZLED] = FRAGMENT("uniform sampler2D skin;\n", "texture(skin, place).bgra"),
};

static const lum_render_state states[2] = {
    {.blend = {LUM_BLEND_OFF}},
    {.blend = {LUM_BLEND_ADD, LUM_FACTOR_SRC_ALPHA, LUM_FACTOR_ONE_MINUS_SRC_ALPHA}},
};

typedef struct application {
    const scene *drawn;
    lum_context context;
    lum_pipeline_desc clear;
    Canvas canvas;
    Painter programs[PROGRAM_COUNT];
    Mesh meshes[MESHES];
    Skin skins[TEXTURES];
    lum_commands commands;
} application;

void require_success(lum_result result) {
    if (result != LUM_OK) {
        bench_fail("lum failed with %s", lum_result_name(result));
    }
}

void require_handle(uint64_t id) {
    require_success(id ? LUM_OK : lum_last_error());
}

void wait_for_device(lum_context context) {
    lum_fence fence = lum_fence_create(context);
    require_success(lum_fence_wait(fence, LUM_FOREVER));
    require_success(lum_fence_destroy(fence));
}

static Mesh new_mesh(const application *own, uint32_t index) {
    bool streamed = own->drawn->workload == WORKLOAD_STREAM;
    const void *vertices = streamed ? NULL : own->drawn->meshes[index % MESHES];
    Mesh mesh = lum_new_tess(Mesh, own->context, .mode = LUM_MODE_TRIANGLE,
                             LUM_VERTICES(vertices, scene_vertex_count(own->drawn)));
    require_handle(mesh.plain.id);
    return mesh;
}

static Skin new_skin(const application *own, uint32_t index) {
    const lum_sampler nearest = {.min_filter = LUM_FILTER_NEAREST,
                                 .mag_filter = LUM_FILTER_NEAREST};
    Skin skin =
        own->drawn->workload == WORKLOAD_UPLOAD
            ? lum_new_texture(Skin, own->context, LUM_SIZE_2D(UPLOAD_SIDE, UPLOAD_SIDE),
                              .sampler = nearest)
            : lum_new_texture(Skin, own->context, LUM_SIZE_2D(TEXTURE_SIDE, TEXTURE_SIDE),
                              LUM_TEXELS(own->drawn->texels[index % TEXTURES]), .sampler = nearest);
    require_handle(skin.plain.id);
    return skin;
}

/* Meshes, and a texture for every few of them. The context destroys those that are kept. */
static void make_objects(const application *own, uint32_t count, bool keep) {
    for (uint32_t i = 0; i < count; i++) {
        if (i % (MESHES / TEXTURES + 1) == 0) {
            Skin skin = new_skin(own, i);
            require_success(keep ? LUM_OK : lum_destroy(skin));
        } else {
            Mesh mesh = new_mesh(own, i);
            require_success(keep ? LUM_OK : lum_destroy(mesh));
        }
    }
}

static void draw_uniforms(const application *own, LUM_PIPELINE_GATE(default) pipeline,
                          uint32_t frame) {
    const scene_item *items = scene_items(own->drawn, frame);
    const scene_item *end = items + own->drawn->draws;
    Mesh mesh = own->meshes[0];
    LUM_SHADE(shading, pipeline, own->programs[scene_program_at(own->drawn, 0)]) {
        if (own->drawn->workload == WORKLOAD_UPLOAD) {
            lum_set(shading, skin, lum_bind(pipeline, own->skins[0]));
        }
        LUM_RENDER(gate, shading) {
            for (const scene_item *item = items; item != end; item++) {
                lum_set(gate, transform, item->uniforms.transform);
                lum_set(gate, color, item->uniforms.color);
                lum_draw(gate, mesh);
            }
        }
    }
}

static void draw_run(const application *own, LUM_PIPELINE_GATE(default) pipeline,
                     LUM_SHADING_GATE(Painter) shading, const scene_item *items, uint32_t first) {
    const scene_item *end = items + scene_run_end(own->drawn, first, DRAWS_PER_STATE);
    LUM_RENDER(gate, shading, LUM_WITH(states[scene_blends_at(first)])) {
        for (const scene_item *item = items + first; item != end; item++) {
            lum_set(gate, transform, item->uniforms.transform);
            lum_set(gate, color, item->uniforms.color);
            lum_set(gate, skin, lum_bind(pipeline, own->skins[item->texture]));
            lum_draw(gate, own->meshes[item->mesh]);
        }
    }
}

static void draw_materials(const application *own, LUM_PIPELINE_GATE(default) pipeline,
                           uint32_t frame) {
    const scene_item *items = scene_items(own->drawn, frame);
    for (uint32_t first = 0; first < own->drawn->draws; first += DRAWS_PER_PROGRAM) {
        uint32_t end = scene_run_end(own->drawn, first, DRAWS_PER_PROGRAM);
        LUM_SHADE(shading, pipeline, own->programs[scene_program_at(own->drawn, first)]) {
            for (uint32_t run = first; run < end; run += DRAWS_PER_STATE) {
                draw_run(own, pipeline, shading, items, run);
            }
        }
    }
}

void through_lum_record(const void *self, lum_commands commands, uint32_t frame) {
    const application *own = self;
    lum_result result = lum_commands_reset(commands);
    require_success(result);
    LUM_PIPELINE(pipeline, commands, own->canvas, LUM_WITH(own->clear), LUM_RESULT(&result)) {
        draw_materials(own, pipeline, frame);
    }
    require_success(result);
}

static lum_result draw_now(const application *own, uint32_t frame) {
    lum_result result = LUM_OK;
    LUM_PIPELINE(pipeline, own->context, own->canvas, LUM_WITH(own->clear), LUM_RESULT(&result)) {
        (scene_has_materials(own->drawn) ? draw_materials : draw_uniforms)(own, pipeline, frame);
    }
    return result;
}

static lum_result make_frame(const application *own, uint32_t frame) {
    switch (own->drawn->workload) {
    case WORKLOAD_STREAM:
        require_success(lum_replace(lum_vertices_of(own->meshes[0]),
                                    scene_payload(own->drawn, frame),
                                    scene_vertex_count(own->drawn)));
        return draw_now(own, frame);
    case WORKLOAD_UPLOAD:
        require_success(lum_upload(own->skins[0], LUM_WHOLE,
                                   (const uint8_t *)scene_payload(own->drawn, frame),
                                   UPLOAD_BYTES));
        return draw_now(own, frame);
    case WORKLOAD_RECORD:
        through_lum_record(own, own->commands, frame);
        return lum_commands_submit(own->commands, NULL);
    case WORKLOAD_REPLAY:
        return lum_commands_submit(own->commands, NULL);
    case WORKLOAD_CHURN:
        make_objects(own, own->drawn->draws, false);
        return LUM_OK;
    default:
        return draw_now(own, frame);
    }
}

static void draw(void *self, uint32_t first, uint32_t count) {
    const application *own = self;
    for (uint32_t frame = first; frame < first + count; frame++) {
        require_success(make_frame(own, frame));
        require_success(lum_present(own->context));
    }
}

/* A message from the driver means that the frames were not valid. */
static void receive(void *user, const lum_message *message) {
    (void)user;
    if (message->level == LUM_LOG_ERROR ||
        (message->from_driver && message->level != LUM_LOG_INFO)) {
        bench_fail("%s", message->text);
    }
}

static void make_resources(application *own) {
    const scene *drawn = own->drawn;
    own->canvas = lum_new_framebuffer(Canvas, own->context, LUM_SIZE_2D(TARGET_SIDE, TARGET_SIDE));
    require_handle(own->canvas.plain.id);
    for (scene_program i = 0; i < PROGRAM_COUNT; i++) {
        if (scene_uses(drawn, i)) {
            own->programs[i] = lum_new_program(Painter, own->context, .vertex.text = vertex_source,
                                               .fragment.text = fragment_sources[i]);
            require_handle(own->programs[i].plain.id);
        }
    }
    /* The further objects lie between those that are drawn, as in a program that has run a while.
     */
    uint32_t meshes = scene_mesh_count(drawn);
    for (uint32_t i = 0; i < meshes; i++) {
        make_objects(own, (drawn->objects + i) / meshes, true);
        own->meshes[i] = new_mesh(own, i);
        if (i < scene_texture_count(drawn)) {
            own->skins[i] = new_skin(own, i);
        }
    }
}

static void *open_application(const scene *drawn, const char *backend) {
    application *own = bench_allocate(sizeof *own);
    own->drawn = drawn;
    memcpy(own->clear.clear_color, scene_background, sizeof scene_background);
    own->context =
        lum_headless_create(0, 0, &(lum_context_desc){.backend = backend, .logger = receive});
    require_handle(own->context.id);
    make_resources(own);
    if (drawn->workload == WORKLOAD_RECORD || drawn->workload == WORKLOAD_REPLAY) {
        own->commands = lum_commands_create(own->context, NULL);
        through_lum_record(own, own->commands, 0);
    }
    return own;
}

lum_context through_lum_context(const void *self) {
    return ((const application *)self)->context;
}

static const char *device(void *self) {
    return lum_context_info(through_lum_context(self))->device;
}

static void finish(void *self) {
    wait_for_device(through_lum_context(self));
}

static void read_picture(void *self, uint8_t pixels[PICTURE_BYTES]) {
    const application *own = self;
    require_success(lum_download(own->canvas.slots.color, LUM_WHOLE, pixels, PICTURE_BYTES));
}

static void close_application(void *self) {
    require_success(lum_context_destroy(through_lum_context(self)));
    free(self);
}

const renderer through_lum = {open_application, device,       draw,
                              finish,           read_picture, close_application};
