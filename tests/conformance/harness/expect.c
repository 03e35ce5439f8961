#include "expect.h"

#include <math.h>
#include <string.h>

/* A letter's position is its colour: red in bit 0, then green and blue. The last has no alpha. */
static const char palette[] = ".RGYBMCW0";

static rgba color_of_letter(char letter) {
    const char *found = strchr(palette, letter);
    if (!found) {
        fail_test("'%c' is no colour", letter);
    }
    int bits = (int)(found - palette);
    return (rgba){{bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits < 8}};
}

static bool is_near(rgba a, rgba b, double tolerance) {
    for (int i = 0; i < 4; i++) {
        if (!(fabs(a.at[i] - b.at[i]) <= tolerance)) {
            return false;
        }
    }
    return true;
}

static char letter_of_color(rgba color) {
    for (const char *letter = palette; *letter; letter++) {
        if (is_near(color, color_of_letter(*letter), BYTE_STEP)) {
            return *letter;
        }
    }
    return '#';
}

lum_size picture_size(const char *picture) {
    size_t width = strcspn(picture, " ");
    return (lum_size){(uint32_t)width, (uint32_t)((strlen(picture) + 1) / (width + 1))};
}

static size_t letter_position(lum_size size, size_t texel) {
    return (size.height - 1 - texel / size.width) * (size.width + 1) + texel % size.width;
}

lum_data texels_of(const char *picture) {
    lum_size size = picture_size(picture);
    size_t count = (size_t)size.width * size.height;
    uint8_t *texels = scratch(count * 4);
    for (size_t i = 0; i < count; i++) {
        rgba color = color_of_letter(picture[letter_position(size, i)]);
        texel_encode(LUM_FORMAT_RGBA8, color, texels + 4 * i);
    }
    return LUM_ITEMS(texels, count * 4);
}

lum_texture make_image(const char *picture) {
    return own_texture(TRY_TEXTURE(.label = "image", .size = picture_size(picture),
                                   .data = texels_of(picture),
                                   .sampler = {.min_filter = LUM_FILTER_NEAREST,
                                               .mag_filter = LUM_FILTER_NEAREST}));
}

static lum_size region_size(lum_texture texture, const lum_region *region) {
    lum_region given = region ? *region : (lum_region){0};
    lum_size level = lum_texture_size(texture, given.level);
    return (lum_size){given.size.width ? given.size.width : level.width - given.offset.x,
                      given.size.height ? given.size.height : level.height - given.offset.y,
                      given.size.depth ? given.size.depth : level.depth - given.offset.z,
                      given.size.layers ? given.size.layers : level.layers - given.offset.layer};
}

lum_data read_region(lum_texture texture, const lum_region *region) {
    lum_size size = region_size(texture, region);
    lum_format format = lum_texture_format(texture);
    expect_ok(LUM_OK);
    size_t bytes =
        (size_t)lum_format_bytes(format, size.width, size.height, size.depth * size.layers);
    void *texels = scratch(bytes);
    memset(texels, 0xa5, bytes);
    note_result_taken();
    expect_ok(lum_texture_read(texture, region, lum_out_bytes(texels, bytes)));
    return lum_bytes(texels, bytes);
}

void expect_texels(lum_texture texture, const lum_region *region, const char *picture) {
    lum_data got = read_region(texture, region);
    lum_format format = lum_texture_format(texture);
    size_t texel_size = lum_format_describe(format)->size;
    lum_size size = picture_size(picture);
    size_t count = texel_size ? got.size / texel_size : 0;
    if (count != (size_t)size.width * size.height) {
        fail_test("expected \"%s\", got %d texels", picture, (int)count);
    }
    char *drawn = scratch(strlen(picture) + 1);
    memset(drawn, ' ', strlen(picture));
    bool same = true;
    for (size_t i = 0; i < count; i++) {
        size_t at = letter_position(size, i);
        drawn[at] = letter_of_color(texel_decode(format, (const char *)got.bytes + i * texel_size));
        same = same && (picture[at] == '?' || picture[at] == drawn[at]);
    }
    if (!same && device_gives_results) {
        fail_test("expected \"%s\", got \"%s\"", picture, drawn);
    }
}

rgba read_texel(lum_texture texture, uint32_t x, uint32_t y) {
    lum_data got = read_region(texture, REGION(.offset = {x, y}, .size = {1, 1}));
    return texel_decode(lum_texture_format(texture), got.bytes);
}

void expect_near(rgba got, rgba wanted, double tolerance) {
    if (!is_near(got, wanted, tolerance) && device_gives_results) {
        fail_test(
            "expected (%.10g, %.10g, %.10g, %.10g) within %g, got (%.10g, %.10g, %.10g, %.10g)",
            wanted.at[0], wanted.at[1], wanted.at[2], wanted.at[3], tolerance, got.at[0], got.at[1],
            got.at[2], got.at[3]);
    }
}

void expect_same_bytes(lum_data got, lum_data wanted) {
    if (got.size != wanted.size) {
        fail_test("expected %d bytes, got %d", (int)wanted.size, (int)got.size);
    }
    const uint8_t *a = wanted.bytes;
    const uint8_t *b = got.bytes;
    for (size_t i = 0; device_gives_results && i < got.size; i++) {
        if (a[i] != b[i]) {
            fail_test("byte %d of %d: expected %d, got %d", (int)i, (int)got.size, a[i], b[i]);
        }
    }
}

void expect_elements(lum_buffer buffer, lum_data wanted) {
    size_t size = (size_t)lum_buffer_count(buffer) * lum_buffer_element_size(buffer);
    expect_ok(LUM_OK);
    void *elements = scratch(size);
    memset(elements, 0xa5, size);
    expect_ok(lum_buffer_read(buffer, 0, lum_out_bytes(elements, size)));
    expect_same_bytes(lum_bytes(elements, size), wanted);
}

lum_data noise(size_t size, uint32_t seed) {
    uint8_t *bytes = scratch(size);
    uint32_t state = seed * 2654435761U + 1;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525U + 1013904223U;
        bytes[i] = (uint8_t)(state >> 24);
    }
    return lum_bytes(bytes, size);
}

void expect_samples(uint64_t counted, uint64_t expected) {
    if (results_are_exact ? counted != expected : !counted != !expected) {
        fail_test("expected %llu samples, got %llu", (unsigned long long)expected,
                  (unsigned long long)counted);
    }
}
