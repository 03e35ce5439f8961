/* Questions about picture files, for the shell tests of the command and the examples.
 *
 *     picture pixel FILE X Y   prints "R G B A"; Y counts from the top, as in the file
 *     picture size FILE        prints "WxH"
 *     picture varied FILE      fails if one colour covers more than 97% of it
 *     picture agree FILE FILE  fails if more than 0.5% of pixels are off by more than 3
 *
 * It reads with stb directly, so a flip in the code under test cannot cancel itself out. */
#include <lum/picture.h>

#include <stb_image.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lum_picture read_picture(const char *path) {
    int width = 0;
    int height = 0;
    const uint8_t *pixels = stbi_load(path, &width, &height, NULL, 4);
    if (!pixels) {
        printf("%s: %s\n", path, stbi_failure_reason());
    }
    return (lum_picture){pixels, (uint32_t)width, (uint32_t)height};
}

static bool print_pixel(lum_picture picture, unsigned long x, unsigned long y) {
    if (x >= picture.width || y >= picture.height) {
        return false;
    }
    const uint8_t *pixel = picture.pixels + (y * picture.width + x) * 4;
    printf("%d %d %d %d\n", pixel[0], pixel[1], pixel[2], pixel[3]);
    return true;
}

static bool is_varied(lum_picture picture) {
    /* Colours that are alike in their top three bits count as one. */
    size_t counts[8][8][8] = {0};
    size_t total = (size_t)picture.width * picture.height;
    size_t most = 0;
    for (const uint8_t *at = picture.pixels; at < picture.pixels + total * 4; at += 4) {
        size_t count = ++counts[at[0] >> 5][at[1] >> 5][at[2] >> 5];
        most = count > most ? count : most;
    }
    printf("the commonest colour covers %zu of %zu pixels\n", most, total);
    return most * 100 <= total * 97;
}

static bool agrees(lum_picture picture, const char *other_path) {
    lum_picture other = read_picture(other_path);
    lum_difference difference = {0};
    bool compared =
        other.pixels && lum_picture_compare(picture, other, 3, &difference, NULL, 0) == LUM_OK;
    stbi_image_free((void *)other.pixels);
    if (compared) {
        printf("%.3f%% of pixels differ, by up to %u\n", difference.fraction * 100,
               difference.largest);
    }
    return compared && difference.fraction <= 0.005;
}

static bool answer(lum_picture picture, const char *question, int count, char **arguments) {
    if (strcmp(question, "pixel") == 0 && count == 2) {
        return print_pixel(picture, strtoul(arguments[0], NULL, 10),
                           strtoul(arguments[1], NULL, 10));
    }
    if (strcmp(question, "size") == 0) {
        return printf("%ux%u\n", picture.width, picture.height) > 0;
    }
    if (strcmp(question, "agree") == 0 && count == 1) {
        return agrees(picture, arguments[0]);
    }
    return strcmp(question, "varied") == 0 && is_varied(picture);
}

int main(int argc, char **argv) {
    if (argc < 3) {
        return EXIT_FAILURE;
    }
    lum_picture picture = read_picture(argv[2]);
    bool yes = picture.pixels && answer(picture, argv[1], argc - 3, argv + 3);
    stbi_image_free((void *)picture.pixels);
    return yes ? EXIT_SUCCESS : EXIT_FAILURE;
}
