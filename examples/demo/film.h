/* Post-processing: bright light blooms, and a tone curve fits it all to the screen. */
#ifndef LUM_DEMO_FILM_H
#define LUM_DEMO_FILM_H

#include <lum/typed.h>

LUM_UNIFORMS(BlurUniforms, (source, sampler2D), (threshold, float));
LUM_UNIFORMS(FinishUniforms, (scene, sampler2D), (bloom, sampler2D));
LUM_PROGRAM(BlurProgram, none, default, BlurUniforms);
LUM_PROGRAM(FinishProgram, none, default, FinishUniforms);
LUM_FRAMEBUFFER(Bloom, 2d, default, none, (color, rgba16f));

enum { BLOOM_LEVELS = 5 };

typedef struct film {
    Bloom levels[BLOOM_LEVELS]; /* each half the size of the one before */
    BlurProgram blur;
    FinishProgram finish;
    lum_attributeless cover;
} film;

film film_create(lum_context context);
void film_resize(const film *print, uint32_t width, uint32_t height);
void film_develop(lum_context context, const film *print, lum_texture_2d_rgba16f picture,
                  lum_screen_buffer screen);

#endif
