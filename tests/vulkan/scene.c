#include "scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <vulkan/plugin.h>

ledger books;
const VkExtent2D *platform_size;
const float covering[3][2] = {{-1, -1}, {3, -1}, {-1, 3}};

static void *count_allocation(void *user, void *memory, size_t size) {
    (void)user;
    if (size == 0) {
        books.blocks -= memory != NULL;
        free(memory);
        return NULL;
    }
    if (++books.allocations == books.failing_allocation) {
        return NULL;
    }
    books.blocks += memory == NULL;
    return realloc(memory, size);
}

static void note_message(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && !books.driver[0]) {
        (void)snprintf(books.driver, sizeof books.driver, "%s", message->text);
    } else if (message->level == LUM_LOG_WARNING) {
        (void)snprintf(books.warning, sizeof books.warning, "%s", message->text);
    }
    books.first_error = books.first_error ? books.first_error : message->code;
}

static void get_size(void *user, uint32_t *width, uint32_t *height) {
    (void)user;
    *width = (platform_size ? platform_size : &stand_in.window)->width;
    *height = (platform_size ? platform_size : &stand_in.window)->height;
}

static lum_result open_surface(void *user, const lum_surface_request *request,
                               lum_surface *surface) {
    static const char *const extension = VK_KHR_SURFACE_EXTENSION_NAME;
    (void)user;
    (void)request;
    surface->windowed = stand_in.window.width > 0;
    surface->get_size = get_size;
    surface->vk_extensions = &extension;
    surface->vk_extension_count = 1;
    surface->vk_create_surface = stand_in_create_surface;
    return LUM_OK;
}

static void close_surface(void *user, lum_surface *surface) {
    (void)user;
    (void)surface;
}

const lum_platform window_platform = {
    .size = sizeof window_platform,
    .name = "stand-in",
    .open = open_surface,
    .close = close_surface,
};

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    (void)oldest;
    (void)newest;
    return &lvk_plugin;
}

lum_context context_open(lum_context_desc desc) {
    static const lum_linked_backend backend = {
        .size = sizeof backend,
        .name = "stand-in",
        .api = LUM_API_VULKAN,
        .api_version = 103,
        .shader_format = LUM_SHADER_FORMAT_SPIRV,
        .entry = negotiate,
    };
    static const lum_linked_backend *const linked = &backend;
    lum_set_allocator(count_allocation, NULL);
    lum_set_logger(note_message, NULL);
    desc.backend = backend.name;
    desc.linked = &linked;
    desc.linked_count = 1;
    desc.debug = desc.debug ? desc.debug : LUM_ON;
    return lum_context_create(&window_platform, &desc);
}

picture pattern(unsigned seed) {
    picture made;
    for (unsigned i = 0; i < SIDE * SIDE; i++) {
        uint8_t *texel = made.at[i / SIDE][i % SIDE];
        texel[0] = (uint8_t)(i * 16);
        texel[1] = (uint8_t)seed;
        texel[2] = (uint8_t)(255 - i);
        texel[3] = 255;
    }
    return made;
}

scene scene_in(lum_context context) {
    static const lum_attribute attribute = {"position", LUM_VERTEX_VEC2};
    static const lum_vertex_semantics semantics = {"flat", &attribute, 1};
    static const lum_vertex_field field = {"position", 0};
    static const lum_vertex_layout layout = {"corner", &field, 1, sizeof covering[0]};
    static const lum_sources sources = {
        .vertex.text = "in vec2 position;\n"
                       "void main() { gl_Position = vec4(position, 0, 1); }\n",
        .fragment.text = "uniform sampler2D image; uniform float gain; out vec4 color;\n"
                         "void main() { color = gain * texture(image, gl_FragCoord.xy / 4.0); }\n",
    };
    picture texels = pattern(0);
    scene own = {.context = context};
    own.target = lum_framebuffer_create(
        context, &(lum_framebuffer_desc){.size = {SIDE, SIDE}, .color = {{LUM_FORMAT_RGBA8}}});
    own.program = lum_program_create(
        context, &(lum_program_desc){.label = "copier", .sources = sources, .inputs = &semantics});
    own.triangle = lum_tess_create(
        context, &(lum_tess_desc){.label = "cover",
                                  .semantics = &semantics,
                                  .mode = LUM_MODE_TRIANGLE,
                                  .vertex_layout = &layout,
                                  .vertices = lum_bytes(covering, sizeof covering)});
    own.texture =
        lum_texture_create(context, &(lum_texture_desc){.label = "pattern",
                                                        .size = {SIDE, SIDE},
                                                        .sampler.mag_filter = LUM_FILTER_NEAREST,
                                                        .data = lum_bytes(&texels, sizeof texels)});
    return own;
}

scene scene_open(void) {
    lum_context context = context_open((lum_context_desc){0});
    ASSERT_MADE(context);
    scene own = scene_in(context);
    ASSERT_OK(books.first_error);
    return own;
}

void scene_close(lum_context context) {
    ASSERT_OK(lum_context_destroy(context));
    ck_assert_msg(!books.driver[0], "the driver says (%s failed): %s",
                  seen.failed ? seen.failed : "nothing", books.driver);
    ck_assert_msg(!seen.instances && !seen.devices && !seen.surfaces && !seen.swapchains &&
                      !seen.allocations && !seen.samplers,
                  "Vulkan objects are left");
}

lum_result scene_draw_to(const scene *own, lum_framebuffer target, unsigned count) {
    lum_pipeline pipeline =
        lum_pipeline_begin(own->context, target, &(lum_pipeline_desc){.label = "copying"});
    lum_shading shading = lum_shading_begin(pipeline, own->program);
    lum_binding image = lum_pipeline_bind_texture(pipeline, own->texture);
    lum_shading_set_named(shading, "image", LUM_TYPE_SAMPLER_2D, &image, sizeof image);
    lum_render render =
        lum_render_begin(shading, &(lum_render_state){.depth_test = LUM_COMPARE_OFF});
    for (unsigned left = count; left > 0; left--) {
        float gain = 1.0F / (float)left;
        lum_shading_set_named(shading, "gain", LUM_TYPE_FLOAT, &gain, sizeof gain);
        lum_render_draw(render, own->triangle);
    }
    lum_render_end(render);
    lum_shading_end(shading);
    return lum_pipeline_end(pipeline);
}

void scene_draw(const scene *own) {
    ASSERT_OK(scene_draw_to(own, own->target, 2));
}

void assert_texture(lum_texture texture, picture expected) {
    picture found;
    ASSERT_OK(lum_texture_read(texture, NULL, lum_out_bytes(&found, sizeof found)));
    ck_assert_mem_eq(&found, &expected, sizeof found);
}

void assert_target(const scene *own, picture expected) {
    assert_texture(lum_framebuffer_color(own->target, NULL), expected);
}
