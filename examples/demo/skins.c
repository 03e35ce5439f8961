#include "skins.h"

#include "noise.h"
#include "runner.h"

#include <cglm/cglm.h>
#include <stdlib.h>

enum { SIDE = 256 };

typedef struct paint {
    float red, green, blue, alpha;
} paint;

static const lum_sampler tiling = {.wrap_s = LUM_WRAP_REPEAT,
                                   .wrap_t = LUM_WRAP_REPEAT,
                                   .min_filter = LUM_FILTER_LINEAR_MIPMAP_LINEAR};
static const paint window_light = {1, 0.72F, 0.38F, 1};

static float fraction(float value) {
    return value - floorf(value);
}

static paint shaded(float red, float green, float blue, float shade) {
    return (paint){red * shade, green * shade, blue * shade, 0};
}

static paint rock(float u, float v) {
    float strata = noise_hills(u, v * 3, 3, 5);
    float crack = glm_smoothstep(0, 0.012F, fabsf(strata - 0.5F));
    return shaded(1, 0.97F, 0.95F, (0.55F + 0.6F * strata) * (0.8F + 0.2F * crack));
}

static float masonry(float u, float v, float columns, float rows) {
    float row = floorf(v * rows);
    float along = u * columns + row * 0.5F;
    bool mortar = fraction(v * rows) < 0.16F || fraction(along) < 0.07F;
    return mortar ? 0.76F : 0.88F + 0.12F * noise_at((uint32_t)along, (uint32_t)row);
}

static paint tower(float u, float v) {
    if (fabsf(u - 0.965F) < 0.017F && fabsf(fraction(v * 2.5F) - 0.75F) < 0.085F) {
        return window_light;
    }
    float shade = masonry(u, v, 18, 40);
    return (int)(v * 5) % 2 ? shaded(0.96F, 0.94F, 0.9F, shade) : shaded(0.8F, 0.17F, 0.14F, shade);
}

static paint house(float u, float v) {
    float across = fabsf(fraction(u * 2) - 0.5F);
    float up = fabsf(v - 0.58F);
    if (across < 0.17F && up < 0.16F) {
        return across < 0.015F || up < 0.012F ? shaded(1, 1, 1, 0.15F) : window_light;
    }
    return shaded(0.95F, 0.93F, 0.88F, masonry(u, v, 8, 10));
}

static paint glass(float u, float v) {
    bool frame = fabsf(fraction(u * 8) - 0.5F) > 0.4F || fabsf(v - 0.5F) > 0.45F;
    return frame ? shaded(1, 1, 1, 0.1F) : (paint){1, 0.86F, 0.6F, 1 - 1.7F * fabsf(v - 0.5F)};
}

static paint metal(float u, float v) {
    return shaded(1, 1, 1, 0.7F + 0.3F * noise_hills(u, v, 8, 2));
}

static paint paper(float u, float v) {
    float rib = fraction(u * 8) < 0.1F ? 0.7F : 1;
    return (paint){1, 0.9F - 0.35F * v, 0.75F - 0.5F * v, (1 - 0.85F * v) * rib};
}

static paint waves_and_clouds(float u, float v) {
    float step = 1.0F / SIDE;
    float height = noise_hills(u, v, 8, 3);
    return (paint){0.5F + 7 * (noise_hills(u + step, v, 8, 3) - height),
                   0.5F + 7 * (noise_hills(u, v + step, 8, 3) - height), noise_hills(u, v, 5, 6),
                   1};
}

/* free() the texels. */
static lum_unorm8x4 *paint_all(paint (*painter)(float u, float v)) {
    lum_unorm8x4 *texels = example_allocate((size_t)SIDE * SIDE, sizeof *texels);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            paint here = painter(((float)x + 0.5F) / SIDE, ((float)y + 0.5F) / SIDE);
            const float channels[] = {here.red, here.green, here.blue, here.alpha};
            for (int i = 0; i < 4; i++) {
                texels[y * SIDE + x][i] = (uint8_t)lroundf(glm_clamp_zo(channels[i]) * UINT8_MAX);
            }
        }
    }
    return texels;
}

Skin skins_create(lum_context context, skin_kind kind) {
    static paint (*const painters[SKIN_COUNT])(float, float) = {
        [SKIN_ROCK] = rock,   [SKIN_TOWER] = tower, [SKIN_HOUSE] = house,
        [SKIN_GLASS] = glass, [SKIN_METAL] = metal, [SKIN_PAPER] = paper};
    lum_unorm8x4 *texels = paint_all(painters[kind]);
    Skin skin = lum_new_texture(Skin, context, LUM_SIZE_2D(SIDE, SIDE),
                                LUM_TEXELS(texels, (size_t)SIDE * SIDE), .mipmaps = LUM_ALL,
                                .sampler = tiling);
    free(texels);
    return skin;
}

Noise skins_create_noise(lum_context context) {
    lum_unorm8x4 *texels = paint_all(waves_and_clouds);
    Noise noise = lum_new_texture(Noise, context, LUM_SIZE_2D(SIDE, SIDE),
                                  LUM_TEXELS(texels, (size_t)SIDE * SIDE), .mipmaps = LUM_ALL,
                                  .sampler = tiling);
    free(texels);
    return noise;
}
