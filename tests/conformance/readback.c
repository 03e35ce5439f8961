/* Fences, and reading without a stall. */
#include "harness/expect.h"

static void expect_read(lum_readback readback, uint64_t nanoseconds, lum_data wanted) {
    void *bytes = scratch(wanted.size);
    OK(lum_readback_read(readback, lum_out_bytes(bytes, wanted.size), nanoseconds));
    EXPECT_SAME(lum_bytes(bytes, wanted.size), wanted);
}

TEST(a_fence_is_reached_by_polling_alone_and_stays_reached, FRAMEBUFFERS) {
    OK(clear_target(make_canvas(256, 256), NULL));
    lum_fence earlier = own_fence(lum_fence_create(context));
    OK(clear_target(make_canvas(256, 256), NULL));
    lum_fence fence = own_fence(lum_fence_create(context));
    lum_result result = lum_fence_wait(fence, 0);
    for (int tries = 0; result == LUM_BUSY && tries < 30000; tries++) {
        result = lum_fence_wait(fence, 1000000);
    }
    OK(result);
    OK(lum_fence_wait(fence, 0));
    OK(lum_fence_wait(earlier, 0));
}

TEST(a_fence_or_readback_may_be_destroyed_before_it_is_done, FRAMEBUFFERS) {
    lum_framebuffer target = make_canvas(64, 64);
    OK(clear_target(target, NULL));
    lum_readback readback = lum_readback_texture(color_of(target), NULL);
    lum_fence fence = lum_fence_create(context);
    OK(lum_readback_destroy(readback));
    OK(lum_fence_destroy(fence));
    REFUSED(lum_fence_wait(fence, 0), HANDLE, "fence");
    REFUSED(lum_readback_read(readback, (lum_out){0}, 0), HANDLE, "readback");
}

TEST_EACH(a_readback_holds_the_texels_of_its_time, TEXTURES, 0, LUM_DIM_COUNT) {
    lum_dimension dimension = (lum_dimension)item;
    lum_size size = size_in(dimension, 6, 6, 4);
    lum_texture texture = TEXTURE(.dimension = dimension, .format = LUM_FORMAT_RGB8, .size = size,
                                  .mipmaps = 1, .manual_mipmaps = true);
    lum_region region = layer_region(dimension, size.depth * size.layers > 1, 1);
    size_t bytes = size.height > 1 ? 27 : 9;
    lum_readback readbacks[3];
    for (uint32_t i = 0; i < 3; i++) {
        OK(lum_texture_write(texture, &region, noise(bytes, i)));
        readbacks[i] = own_readback(lum_readback_texture(texture, &region));
    }
    OK(lum_texture_destroy(texture));
    expect_read(readbacks[1], LUM_FOREVER, noise(bytes, 1));
    OK(lum_present(context));
    finish_work();
    for (uint32_t i = 3; i-- > 0;) {
        expect_read(readbacks[i], 0, noise(bytes, i));
    }
}

TEST(a_readback_inside_a_pipeline_sees_the_draws_before_it, DRAWING) {
    gates open =
        open_gates(make_deep_canvas(2, 1), PIPELINE(.clear_stencil = 5), brush_program(), NULL);
    BRUSH(open, RED, {0, 0, 1, 1}, 0.5F);
    lum_readback color = own_readback(lum_readback_texture(color_of(open.target), NULL));
    lum_readback depth =
        own_readback(lum_readback_texture(lum_framebuffer_depth(open.target), REGION(.size = {1})));
    BRUSH(open, GREEN);
    OK(close_gates(open));
    expect_read(color, LUM_FOREVER, texels_of("R."));
    uint32_t texel[2];
    OK(lum_readback_read(depth, lum_out_bytes(texel, sizeof texel), LUM_FOREVER));
    expect_near(texel_decode(LUM_FORMAT_DEPTH32F_STENCIL8, texel), (rgba){{0.5, 5, 0, 1}}, 1e-6);
}

TEST(a_readback_holds_the_elements_of_its_time, DRAWING) {
    lum_tess tess = TESS(.indices = ARRAY(uint8_t, 1, 2, 3, 4, 5));
    lum_buffer indices = lum_tess_indices(tess);
    lum_readback before = own_readback(lum_readback_buffer(indices, 1, 3));
    OK(lum_buffer_write(indices, 2, ARRAY(uint8_t, 30)));
    lum_readback after = own_readback(lum_readback_buffer(indices, 2, LUM_ALL));
    OK(lum_tess_destroy(tess));
    expect_read(after, LUM_FOREVER, ARRAY(uint8_t, 30, 4, 5));
    expect_read(before, LUM_FOREVER, ARRAY(uint8_t, 2, 3, 4));
}

TEST(a_readback_that_does_not_fit_is_refused, TEXTURES | BUFFERS) {
    lum_texture image = make_image("RG");
    lum_buffer buffer = BUFFER(.data = ARRAY(uint8_t, 7));
    NO_HANDLE(lum_readback_texture(image, REGION(.offset = {2})), RANGE, "image");
    NO_HANDLE(lum_readback_buffer(buffer, 0, 2), RANGE, "1 elements");
    expect_read(own_readback(lum_readback_buffer(buffer, 0, 1)), LUM_FOREVER, ARRAY(uint8_t, 7));
    lum_readback readback = own_readback(lum_readback_texture(image, NULL));
    uint8_t few[7];
    float floats[8];
    REFUSED(lum_readback_read(readback, LUM_OUT(few), LUM_FOREVER), RANGE, "8|7");
    REFUSED(lum_readback_read(readback, LUM_OUT(floats), LUM_FOREVER), TYPE, "float");
    expect_read(readback, LUM_FOREVER, texels_of("RG"));
}
