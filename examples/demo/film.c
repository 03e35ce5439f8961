#include "film.h"

#include "runner.h"
#include "shapes.h"

film film_create(lum_context context) {
    film print = {
        .blur = lum_new_program(BlurProgram, context,
                                LUM_WITH(EXAMPLE_SOURCES("screen.vert", "blur.frag"))),
        .finish = lum_new_program(FinishProgram, context,
                                  LUM_WITH(EXAMPLE_SOURCES("screen.vert", "finish.frag"))),
        .cover = shape_cover(context),
    };
    for (int i = 0; i < BLOOM_LEVELS; i++) {
        print.levels[i] = lum_new_framebuffer(Bloom, context, LUM_SIZE_2D(1, 1),
                                              .sampler.min_filter = LUM_FILTER_LINEAR);
    }
    return print;
}

void film_resize(const film *print, uint32_t width, uint32_t height) {
    for (int i = 0; i < BLOOM_LEVELS; i++) {
        lum_resize_framebuffer(print->levels[i],
                               LUM_SIZE_2D((width >> (i + 2)) + 1, (height >> (i + 2)) + 1));
    }
}

/* Adds a blurred copy of `source` to the pipeline's target. */
static void blur(LUM_PIPELINE_GATE(default) pipeline, const film *print,
                 lum_texture_2d_rgba16f source, float threshold) {
    LUM_SHADE(shading, pipeline, print->blur) {
        lum_set(shading, source, lum_bind(pipeline, source));
        lum_set(shading, threshold, threshold);
        LUM_RENDER(gate, shading, .blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}) {
            lum_draw(gate, print->cover);
        }
    }
}

void film_develop(lum_context context, const film *print, lum_texture_2d_rgba16f picture,
                  lum_screen_buffer screen) {
    for (int i = 0; i < BLOOM_LEVELS; i++) {
        LUM_PIPELINE(pipeline, context, print->levels[i], .label = "bloom down") {
            blur(pipeline, print, i ? print->levels[i - 1].slots.color : picture, i ? 0 : 0.8F);
        }
    }
    for (int i = BLOOM_LEVELS - 1; i > 0; i--) {
        LUM_PIPELINE(pipeline, context, print->levels[i - 1], .label = "bloom up",
                     .keep = LUM_ASPECT_COLOR) {
            blur(pipeline, print, print->levels[i].slots.color, 0);
        }
    }
    LUM_PIPELINE(pipeline, context, screen, .label = "finish") {
        LUM_SHADE(shading, pipeline, print->finish) {
            lum_set(shading, scene, lum_bind(pipeline, picture));
            lum_set(shading, bloom, lum_bind(pipeline, print->levels[0].slots.color));
            LUM_RENDER(gate, shading, .depth_test = LUM_COMPARE_OFF) {
                lum_draw(gate, print->cover);
            }
        }
    }
}
