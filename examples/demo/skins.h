/* The demo's textures, painted when it starts. */
#ifndef LUM_DEMO_SKINS_H
#define LUM_DEMO_SKINS_H

#include <lum/typed.h>

LUM_TEXTURE(Skin, 2d, srgba8); /* alpha: where it glows */
LUM_TEXTURE(Noise, 2d, rgba8); /* red and green: the slopes of waves; blue: clouds */

typedef enum skin_kind {
    SKIN_ROCK,
    SKIN_TOWER,
    SKIN_HOUSE,
    SKIN_GLASS,
    SKIN_METAL,
    SKIN_PAPER,
    SKIN_COUNT
} skin_kind;

Skin skins_create(lum_context context, skin_kind kind);
Noise skins_create_noise(lum_context context);

#endif
