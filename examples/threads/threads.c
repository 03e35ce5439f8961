/* Four workers each record a ring of cubes into a command buffer, while a fifth thread makes the
 * next frame's texture and destroys the last one's. The context's thread submits and presents. */
#include "runner.h"
#include "shapes.h"
#include "system.h"
#include "viewpoint.h"

const example_desc example_about = {
    .text = "Rings of cubes, recorded on four threads, in a texture that a fifth streams.",
    .flag = "--single",
    .flag_about = "do the same work on one thread",
};

LUM_TEXTURE(Skin, 2d, rgba8);
LUM_UNIFORMS(TexturedUniforms, (camera, mat4), (model, mat4), (skin, sampler2D));
LUM_PROGRAM(Textured, Solid, default, TexturedUniforms);

enum { WORKERS = 4, SKIN_SIDE = 32 };

/* What the workers read. It does not change while they run. */
typedef struct frame {
    viewpoint view;
    lum_screen_buffer screen;
    Textured program;
    Mesh cube;
    Skin skin;
    float time;
} frame;

typedef struct worker {
    const frame *shared;
    lum_commands commands;
    int ring;
} worker;

typedef struct streamer {
    lum_context context;
    Skin skin; /* going in: one to destroy; coming out: a new one */
    float time;
} streamer;

static void record_ring(void *argument) {
    const worker *self = argument;
    const frame *shared = self->shared;
    int count = 7 * (self->ring + 1);
    float radius = 1.5F * (float)(self->ring + 1);
    lum_commands_reset(self->commands);
    LUM_PIPELINE(pipeline, self->commands, shared->screen, .clear_color = EXAMPLE_BACKDROP,
                 .keep = self->ring ? LUM_ASPECT_ALL : 0) {
        LUM_SHADE(shading, pipeline, shared->program) {
            lum_set(shading, camera, shared->view.camera);
            lum_set(shading, skin, lum_bind(pipeline, shared->skin));
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                for (int i = 0; i < count; i++) {
                    float angle = 2 * GLM_PIf * (float)i / (float)count + shared->time / radius;
                    mat4 model;
                    glm_rotate_make(model, angle, GLM_YUP);
                    glm_translate(model, (vec3){radius, 2.4F - radius * 0.4F, 0});
                    glm_rotate_z(model, angle * 2, model);
                    glm_scale_uni(model, 0.42F);
                    lum_set(gate, model, model);
                    lum_draw(gate, shared->cube);
                }
            }
        }
    }
}

static void stream_skin(void *argument) {
    streamer *self = argument;
    uint8_t texels[SKIN_SIDE][SKIN_SIDE][4];
    for (int y = 0; y < SKIN_SIDE; y++) {
        for (int x = 0; x < SKIN_SIDE; x++) {
            float phase = hypotf((float)x - 8, (float)y - 8) * 0.2F - self->time * 4;
            for (int i = 0; i < 4; i++) {
                texels[y][x][i] = (uint8_t)(160 + 95 * cosf(phase + (float)i * 1.2F));
            }
        }
    }
    lum_destroy(self->skin);
    self->skin = lum_new_texture(Skin, self->context, LUM_SIZE_2D(SKIN_SIDE, SKIN_SIDE),
                                 .sampler.min_filter = LUM_FILTER_LINEAR);
    lum_upload_async(self->skin, LUM_WHOLE, texels);
}

/* Null if the work is already done. */
static thread *start(const example *app, void (*work)(void *), void *argument) {
    if (app->flag) {
        work(argument);
        return NULL;
    }
    return thread_start(work, argument);
}

void example_run(example *app) {
    frame shared = {
        .program = lum_new_program(Textured, app->context,
                                   LUM_WITH(EXAMPLE_SOURCES("textured.vert", "textured.frag"))),
        .cube = shape_into_mesh(app->context, shape_cube()),
    };
    worker workers[WORKERS];
    for (int i = 0; i < WORKERS; i++) {
        workers[i] = (worker){&shared, lum_commands_create(app->context, "ring"), i};
    }
    streamer stream = {.context = app->context};
    thread *streaming = start(app, stream_skin, &stream);
    while (example_frame(app)) {
        thread_join(streaming);
        Skin fresh = stream.skin;
        stream.skin = shared.skin;
        stream.time = app->time;
        shared.skin = fresh;
        shared.screen = app->screen;
        shared.time = app->time;
        shared.view = viewpoint_orbit(0, 12, 9, app->aspect);

        /* The streamer goes on through the submissions and the present. */
        streaming = start(app, stream_skin, &stream);
        thread *recording[WORKERS];
        for (int i = 0; i < WORKERS; i++) {
            recording[i] = start(app, record_ring, &workers[i]);
        }
        for (int i = 0; i < WORKERS; i++) {
            thread_join(recording[i]);
            lum_commands_submit(workers[i].commands, NULL);
        }
    }
    thread_join(streaming);
}
