#include "foreign.h"

/* Both contexts number their textures from 1, so the other takes every name that lum's can have. */
enum { TEXTURES = 16, THEIR_TEXEL = 0x0a0b0c0d, OUR_TEXEL = 0x01020304 };
enum { TEXTURE_2D = 0x0de1, RGBA = 0x1908, UNSIGNED_BYTE = 0x1401 };

typedef void (*name_function)(int count, unsigned *names);
typedef void (*bind_function)(unsigned target, unsigned name);
typedef void (*write_function)(unsigned target, int level, int stored, int width, int height,
                               int border, unsigned format, unsigned type, const void *texels);
typedef void (*read_function)(unsigned target, int level, unsigned format, unsigned type,
                              void *texels);

static unsigned names[TEXTURES];

static void fill_their_textures(foreign other) {
    const uint32_t texel = THEIR_TEXEL;
    other.make_current();
    ((name_function)other.get_proc("glGenTextures"))(TEXTURES, names);
    for (size_t i = 0; i < TEXTURES; i++) {
        ((bind_function)other.get_proc("glBindTexture"))(TEXTURE_2D, names[i]);
        ((write_function)other.get_proc("glTexImage2D"))(TEXTURE_2D, 0, RGBA, 1, 1, 0, RGBA,
                                                         UNSIGNED_BYTE, &texel);
    }
}

/* It leaves the other context current. */
static void expect_their_textures(foreign other) {
    other.make_current();
    for (size_t i = 0; i < TEXTURES; i++) {
        uint32_t texel = 0;
        ((bind_function)other.get_proc("glBindTexture"))(TEXTURE_2D, names[i]);
        ((read_function)other.get_proc("glGetTexImage"))(TEXTURE_2D, 0, RGBA, UNSIGNED_BYTE,
                                                         &texel);
        ck_assert_uint_eq(texel, THEIR_TEXEL);
    }
}

void expect_separate_objects(lum_context context, foreign other) {
    MADE(context);
    fill_their_textures(other);
    lum_texture texture = lum_texture_create(context, &(lum_texture_desc){.size = {1, 1}});
    scene own = scene_in(context, fill_source);
    expect_their_textures(other);
    uint32_t texel = OUR_TEXEL;
    OK(lum_texture_write(texture, NULL, lum_bytes(&texel, sizeof texel)));
    expect_their_textures(other);
    ck_assert(scene_works(&own));
    expect_their_textures(other);
    OK(lum_present(context));
    expect_their_textures(other);
    OK(lum_context_switch(context, NULL));
    expect_their_textures(other);
    texel = 0;
    OK(lum_texture_read(texture, NULL, lum_out_bytes(&texel, sizeof texel)));
    ck_assert_uint_eq(texel, OUR_TEXEL);
    expect_their_textures(other);
    OK(lum_texture_destroy(texture));
    expect_their_textures(other);
    OK(lum_context_destroy(context));
    expect_their_textures(other);
}
