#include "sized.h"

#include <pthread.h>

sized sized_create(lum_context context) {
    static const lum_attribute attributes[] = {{"a", LUM_VERTEX_UINT}, {"b", LUM_VERTEX_UINT}};
    static const lum_vertex_field fields[] = {{"a", 0}, {"b", 4}};
    static const uint32_t zeros[NARROW];
    const lum_attribute_data arrays[] = {{"a", LUM_DATA(zeros)}, {"b", LUM_DATA(zeros)}};
    const lum_tess_desc tess = {
        .semantics = &(lum_vertex_semantics){"Pair", attributes, 2},
        .vertex_layout = &(lum_vertex_layout){"Pair", fields, 2, 8},
        .deinterleaved = true,
        .attributes = arrays,
        .attribute_count = 2,
        .mappable = true,
    };
    const lum_framebuffer_desc framebuffer = {
        .size = {NARROW, WIDE},
        .color = {{LUM_FORMAT_RGBA8}},
        .depth = {LUM_FORMAT_DEPTH32F},
        .samples = 4,
    };
    sized made = {.context = context};
    REQUIRE_OK(MADE(made.tess = lum_tess_create(context, &tess)));
    REQUIRE_OK(MADE(made.framebuffer = lum_framebuffer_create(context, &framebuffer)));
    made.texture =
        lum_texture_create(context, &(lum_texture_desc){.size = {NARROW, WIDE}, .mipmaps = 1});
    REQUIRE_OK(MADE(made.texture));
    return made;
}

lum_result sized_resize(const sized *objects, sized_kind kind, uint32_t width) {
    static const uint8_t texels[AREA * 4];
    lum_size size = {width, width > AREA ? 1 : AREA / width};
    switch (kind) {
    case SIZED_TESS:
        return lum_tess_resize(objects->tess, LUM_TESS_VERTICES, width);
    case SIZED_TEXTURE:
        return lum_texture_resize(objects->texture, size, 1, LUM_DATA(texels));
    default:
        return lum_framebuffer_resize(objects->framebuffer, size);
    }
}

static uint32_t width_of(lum_size size) {
    REQUIRE((size.width == NARROW || size.width == WIDE) && size.height == AREA / size.width,
            "saw the size %ux%u", size.width, size.height);
    return size.width;
}

static lum_texture texture_of(const sized *objects, sized_kind kind) {
    return kind == SIZED_TEXTURE ? objects->texture
                                 : lum_framebuffer_color(objects->framebuffer, NULL);
}

uint32_t sized_width(const sized *objects, sized_kind kind) {
    if (kind == SIZED_TESS) {
        uint32_t count = lum_tess_count(objects->tess, LUM_TESS_VERTICES);
        REQUIRE(count == NARROW || count == WIDE, "saw %u vertices", count);
        return count;
    }
    uint32_t width = width_of(lum_texture_size(texture_of(objects, kind), 0));
    return kind == SIZED_TEXTURE ? width : width_of(lum_framebuffer_size(objects->framebuffer));
}

static lum_region last_texel(uint32_t width) {
    return (lum_region){.offset = {width - 1, AREA / width - 1}, .size = {1, 1}};
}

lum_result sized_write_last(const sized *objects, sized_kind kind, uint32_t width, uint32_t value) {
    if (kind == SIZED_TESS) {
        return lum_buffer_write(lum_tess_attribute(objects->tess, "b"), width - 1,
                                LUM_ITEMS(&value, 1));
    }
    lum_region region = last_texel(width);
    return lum_texture_write(texture_of(objects, kind), &region, lum_bytes(&value, sizeof value));
}

uint32_t sized_read_last(const sized *objects, sized_kind kind, uint32_t width) {
    uint32_t value = 0;
    lum_out out = lum_out_bytes(&value, sizeof value);
    lum_region region = last_texel(width);
    REQUIRE_OK(kind == SIZED_TESS
                   ? lum_buffer_read(lum_tess_attribute(objects->tess, "b"), width - 1, out)
                   : lum_texture_read(texture_of(objects, kind), &region, out));
    return value;
}

static void *call(void *function) {
    (*(void (**)(void))function)();
    return NULL;
}

void on_worker(void (*function)(void)) {
    pthread_t worker;
    REQUIRE(pthread_create(&worker, NULL, call, &function) == 0, "no thread");
    REQUIRE(pthread_join(worker, NULL) == 0, "the thread was not joined");
}
