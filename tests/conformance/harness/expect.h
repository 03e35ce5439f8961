/* Checks on what textures and buffers hold.
 *
 * A picture is a string with a letter for each pixel and a space between rows, the top row first:
 * R, G, B, C, M, Y and W for the opaque colours, '.' for opaque black and '0' for all zeros. Where
 * it is expected, '?' stands for any colour. Layers stack as rows do, the last on top. */
#ifndef CONFORMANCE_EXPECT_H
#define CONFORMANCE_EXPECT_H

#include "scene.h"
#include "texel.h"

lum_size picture_size(const char *picture);

/* A picture as RGBA8 texels, and as a 2D texture labelled "image" with the nearest filters. */
lum_data texels_of(const char *picture);
lum_texture make_image(const char *picture);

void expect_texels(lum_texture texture, const lum_region *region, const char *picture);
#define EXPECT_TEXELS(texture, region, picture) (HERE, expect_texels(texture, region, picture))
#define EXPECT_PICTURE(framebuffer, picture) EXPECT_TEXELS(color_of(framebuffer), NULL, picture)

/* All of a region, in heap memory of exactly its size. */
lum_data read_region(lum_texture texture, const lum_region *region);
rgba read_texel(lum_texture texture, uint32_t x, uint32_t y);

void expect_near(rgba got, rgba wanted, double tolerance);
#define EXPECT_TEXEL(texture, x, y, tolerance, ...)                                                \
    (HERE, expect_near(read_texel(texture, x, y), (rgba){{__VA_ARGS__}}, tolerance))
#define EXPECT_PIXEL(framebuffer, x, y, tolerance, ...)                                            \
    EXPECT_TEXEL(color_of(framebuffer), x, y, tolerance, __VA_ARGS__)
#define EXPECT_DEPTH_STENCIL(framebuffer, x, y, depth, stencil)                                    \
    EXPECT_TEXEL(lum_framebuffer_depth(framebuffer), x, y, 1e-4, depth, stencil, 0, 1)

/* A little more than one step of eight bits. */
#define BYTE_STEP (1.1 / 255)

void expect_same_bytes(lum_data got, lum_data wanted);
void expect_elements(lum_buffer buffer, lum_data wanted);
#define EXPECT_SAME(got, wanted) (HERE, expect_same_bytes(got, wanted))
#define EXPECT_BYTES(texture, region, wanted) EXPECT_SAME(read_region(texture, region), wanted)
#define EXPECT_BUFFER(buffer, wanted) (HERE, expect_elements(buffer, wanted))

/* Bytes that repeat nowhere nearby, and differ for each seed. */
lum_data noise(size_t size, uint32_t seed);

/* The value of an occlusion query. A Vulkan device without occlusionQueryPrecise tells only none
 * from some, so the number itself is compared only under --exact. */
void expect_samples(uint64_t counted, uint64_t expected);
#define EXPECT_SAMPLES(counted, expected) expect_samples(counted, (HERE, expected))

#endif
