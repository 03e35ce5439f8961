#include "scene.h"

/* Writes one texel at an offset, and expects it at an index of the whole, among zeros. */
#define EXPECT_PLACE(dimension, size, offset, one_texel, count, index)                             \
    do {                                                                                           \
        lum_texture_##dimension##_r8ui texture =                                                   \
            lum_new_texture(lum_texture_##dimension##_r8ui, context, size);                        \
        const uint8_t expected[count] = {[index] = 9};                                             \
        uint8_t texels[count];                                                                     \
        EXPECT_OK(lum_upload(texture, LUM_REGION(offset, one_texel), &expected[index], 1));        \
        EXPECT_OK(lum_download(texture, LUM_WHOLE, texels));                                       \
        ck_assert_mem_eq(texels, expected, count);                                                 \
        EXPECT_OK(lum_destroy(texture));                                                           \
    } while (0)

START_TEST(offsets_and_sizes_mean_the_same_in_each_dimension) {
    EXPECT_PLACE(1d, LUM_SIZE_1D(5), LUM_OFFSET_1D(3), LUM_SIZE_1D(1), 5, 3);
    EXPECT_PLACE(2d, LUM_SIZE_2D(5, 3), LUM_OFFSET_2D(3, 1), LUM_SIZE_2D(1, 1), 15, 8);
    EXPECT_PLACE(3d, LUM_SIZE_3D(5, 3, 4), LUM_OFFSET_3D(3, 1, 2), LUM_SIZE_3D(1, 1, 1), 60, 38);
    EXPECT_PLACE(cube, LUM_SIZE_CUBE(3), LUM_OFFSET_CUBE(1, 0, LUM_FACE_POSITIVE_Y),
                 LUM_SIZE_CUBE(1), 54, 19);
    EXPECT_PLACE(1d_array, LUM_SIZE_1D_ARRAY(5, 3), LUM_OFFSET_1D_ARRAY(3, 1),
                 LUM_SIZE_1D_ARRAY(1, 1), 15, 8);
    EXPECT_PLACE(2d_array, LUM_SIZE_2D_ARRAY(5, 3, 4), LUM_OFFSET_2D_ARRAY(3, 1, 2),
                 LUM_SIZE_2D_ARRAY(1, 1, 1), 60, 38);
}

START_TEST(a_face_or_layer_of_a_level_is_filled_alone) {
    const float seven = 7;
    float texels[6];
    lum_texture_cube_r32f cube = lum_new_texture(lum_texture_cube_r32f, context, LUM_SIZE_CUBE(2),
                                                 .mipmaps = 1, .manual_mipmaps = true);
    EXPECT_OK(lum_fill(cube, LUM_FACE(LUM_FACE_NEGATIVE_Y, 1), &seven, 1));
    EXPECT_OK(lum_download(cube, LUM_LEVEL(1), texels));
    ck_assert_mem_eq(texels, ((float[]){0, 0, 0, 7, 0, 0}), sizeof texels);

    lum_texture_1d_array_r32f array =
        lum_new_texture(lum_texture_1d_array_r32f, context, LUM_SIZE_1D_ARRAY(2, 3));
    EXPECT_OK(lum_fill(array, LUM_LAYER(1), ((float[]){seven})));
    EXPECT_OK(lum_download(array, LUM_WHOLE, texels));
    ck_assert_mem_eq(texels, ((float[]){0, 0, 7, 7, 0, 0}), sizeof texels);
}

START_TEST(texels_can_be_numbers_texels_or_rows) {
    const uint8_t rows[2][1][3] = {{{1, 2, 3}}, {{4, 5, 6}}};
    const uint8_t expected[] = {1, 2, 3, 4, 5, 6};
    uint8_t texels[2][3];
    uint8_t numbers[6];
    lum_texture_2d_rgb8 texture =
        lum_new_texture(lum_texture_2d_rgb8, context, LUM_SIZE_2D(1, 2), LUM_TEXELS(rows));
    EXPECT_OK(lum_download(texture, LUM_WHOLE, texels));
    EXPECT_OK(lum_download(texture, LUM_WHOLE, &numbers[0], 6));
    ck_assert_mem_eq(texels, expected, 6);
    ck_assert_mem_eq(numbers, expected, 6);
    lum_download(texture, LUM_WHOLE, &texels[0], 1);
    expect_error(LUM_ERROR_RANGE, "6", "3");
}

START_TEST(each_keyword_of_texels_is_a_level) {
    const uint8_t red[2][4] = {{255}, {255}};
    const uint8_t blue[] = {0, 0, 255, 0};
    uint8_t top[4];
    Image image =
        lum_new_texture(Image, context, LUM_SIZE_2D(2, 1), LUM_TEXELS(red), LUM_TEXELS(blue));
    EXPECT_PIXEL(image, 1, 0, RED);
    EXPECT_OK(lum_download(image, LUM_LEVEL(1), top));
    ck_assert_mem_eq(top, blue, 4);
    EXPECT_OK(lum_generate_mipmaps(context, image));
    EXPECT_OK(lum_download(image, LUM_LEVEL(1), top));
    ck_assert_mem_eq(top, red, 4);
}

START_TEST(a_texture_is_resized_and_copied_from) {
    const uint8_t texels[2][4] = {{255}, {0, 255}};
    Image from = lum_new_texture(Image, context, LUM_SIZE_2D(1, 1));
    Image to = lum_new_texture(Image, context, LUM_SIZE_2D(1, 1), LUM_TEXELS(texels, 1));
    EXPECT_OK(lum_resize_texture(from, LUM_SIZE_2D(1, 2), 0, LUM_TEXELS(texels)));
    EXPECT_OK(lum_resize_texture(to, LUM_SIZE_2D(3, 2), 0));
    ck_assert_uint_eq(lum_size_of(to).width, 3);
    ck_assert_uint_eq(lum_size_of(to).height, 2);
    EXPECT_OK(lum_copy_texels(context, to, LUM_OFFSET_2D(2, 0), 0, from,
                              LUM_REGION(LUM_OFFSET_2D(0, 1), LUM_SIZE_2D(1, 1))));
    EXPECT_PIXEL(to, 0, 0, BLACK);
    EXPECT_PIXEL(to, 2, 0, GREEN);
}

LUM_READBACK(Snapshot, Image);

START_TEST(a_readback_holds_the_texels_of_its_start) {
    const uint8_t red[] = {255, 0, 0, 255};
    const uint8_t blue[] = {0, 0, 255, 255};
    uint8_t texel[4];
    Image image = lum_new_texture(Image, context, LUM_SIZE_2D(1, 1), LUM_TEXELS(red));
    Snapshot snapshot = lum_start_download(Snapshot, image, LUM_WHOLE);
    EXPECT_OK(lum_upload_async(image, LUM_WHOLE, blue));
    EXPECT_OK(lum_finish_download(snapshot, LUM_FOREVER, texel));
    ck_assert_mem_eq(texel, red, 4);
    EXPECT_PIXEL(image, 0, 0, BLUE);
    EXPECT_OK(lum_destroy(snapshot));
}

LUM_FRAMEBUFFER(Stencilled, 2d, none, depth32f_stencil8);

START_TEST(depth_and_stencil_texels_are_structs) {
    Stencilled target = lum_new_framebuffer(Stencilled, context, LUM_SIZE_2D(1, 1));
    LUM_PIPELINE(pipeline, context, target, .clear_depth = 0.5F, .clear_stencil = 7) {
    }
    lum_depth_stencil texel;
    EXPECT_OK(lum_download(target.depth, LUM_WHOLE, &texel, 1));
    ck_assert_float_eq(texel.depth, 0.5F);
    ck_assert_uint_eq(texel.stencil & 255, 7);
}

TCase *texture_tests(void) {
    TCase *tests = scene_case("texture");
    tcase_add_test(tests, offsets_and_sizes_mean_the_same_in_each_dimension);
    tcase_add_test(tests, a_face_or_layer_of_a_level_is_filled_alone);
    tcase_add_test(tests, texels_can_be_numbers_texels_or_rows);
    tcase_add_test(tests, each_keyword_of_texels_is_a_level);
    tcase_add_test(tests, a_texture_is_resized_and_copied_from);
    tcase_add_test(tests, a_readback_holds_the_texels_of_its_start);
    tcase_add_test(tests, depth_and_stencil_texels_are_structs);
    return tests;
}
