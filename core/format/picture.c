/* Comparing two pictures, for lum_picture_compare(). */
#include "base/fail.h"

#include "base/arithmetic.h"
#include "os/float_env.h"

#include <lum/picture.h>

#include <stdlib.h>
#include <string.h>

static uint32_t distance(const uint8_t *a, const uint8_t *b) {
    uint32_t largest = 0;
    for (size_t channel = 0; channel < 4; channel++) {
        largest = lcore_max(largest, (uint32_t)abs(a[channel] - b[channel]));
    }
    return largest;
}

static lum_result compare(lum_picture a, lum_picture b, uint32_t tolerance,
                          lum_difference *difference, uint8_t *image, size_t image_size) {
    if (!a.pixels || !b.pixels || !difference) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected two pictures and a difference, got null");
    }
    if (a.width != b.width || a.height != b.height) {
        return lcore_fail(LUM_ERROR_RANGE, "expected pictures of one size, got %ux%u and %ux%u",
                          a.width, a.height, b.width, b.height);
    }
    uint64_t count = (uint64_t)a.width * a.height;
    if (image && image_size / 4 < count) {
        return lcore_fail(LUM_ERROR_RANGE, "expected room for %ux%u pixels, got %zu bytes", a.width,
                          a.height, image_size);
    }
    *difference = (lum_difference){0};
    for (size_t i = 0; i < count; i++) {
        const uint8_t *pixel = a.pixels + 4 * i;
        uint32_t apart = distance(pixel, b.pixels + 4 * i);
        difference->largest = lcore_max(difference->largest, apart);
        difference->pixels += apart > tolerance;
        if (image) {
            uint8_t grey = (uint8_t)((pixel[0] + pixel[1] + pixel[2]) / 9);
            const uint8_t shades[2][4] = {{grey, grey, grey, 255}, {255, 0, 0, 255}};
            memcpy(image + 4 * i, shades[apart > tolerance], 4);
        }
    }
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    difference->fraction = count ? (double)difference->pixels / (double)count : 0;
    lcore_float_env_leave(&callers_env);
    return LUM_OK;
}

lum_result lum_picture_compare(lum_picture a, lum_picture b, uint32_t tolerance,
                               lum_difference *difference, uint8_t *image, size_t image_size) {
    lum_result result = compare(a, b, tolerance, difference, image, image_size);
    return lcore_report(NULL, lcore_explain(result, "%s", __func__));
}
