/* Every construct of the typed API in use. It is compiled, as C and as C++, and never run. */
#include <lum/typed.h>

LUM_VERTEX_SEMANTICS(Attributes, (position, vec2), (color, unorm8x4), (offset, vec2),
                     (weight, float), (model, mat4));
LUM_VERTEX(Vertex, Attributes, position, color);
LUM_VERTEX(Instance, Attributes, offset, weight);
LUM_TESS(Triangle, Vertex, none, none, interleaved);
LUM_TESS(Crowd, Vertex, u16, Instance, interleaved);
LUM_TESS(Split, Vertex, u8, Instance, deinterleaved);

LUM_STD140(Lamp, (at, vec3), (power, float), (on, bool));
LUM_STD140(Scene, (normal, mat3), (weights, float, 3), (lamps, Lamp, 2));
LUM_STD430(Particle, (at, vec2), (speed, vec3));
LUM_SHADER_DATA(SceneData, Scene);
LUM_SHADER_DATA(Offsets, vec2);
LUM_STORAGE(Particles, Particle);
LUM_INDIRECT(Draws, draw_indexed_args);
LUM_INDIRECT(Dispatches, dispatch_args);

LUM_COLOR_SEMANTICS(Surface, (albedo, vec4), (id, uint));
LUM_FRAMEBUFFER(GBuffer, 2d, Surface, depth24_stencil8, (albedo, rgba8), (id, r32ui));
LUM_FRAMEBUFFER(Offscreen, 2d, default, none, (color, rgba16f));
LUM_FRAMEBUFFER(ShadowMap, 2d, none, depth32f);
LUM_FRAMEBUFFER(Probe, cube, default, depth16, (color, rgba8));
LUM_TEXTURE(Image, 2d, rgba8);
LUM_READBACK(Snapshot, Image);
LUM_READBACK(Census, Particles);

LUM_UNIFORMS(Params, (time, float), (steps, int), (lit, bool), (tint, vec3), (view, mat4),
             (weights, float, 4), (skin, sampler2D), (layers, sampler2D, 2),
             (shadow, sampler2DShadow), (scene, block(Scene), LUM_NAMED("SceneBlock")),
             (fog, float, LUM_NAMED("u_fog"), LUM_OPTIONAL));
LUM_UNIFORMS(Clock, (time, float));
LUM_UNIFORMS(Step, (particles, storage(Particle)), (vertices, storage(Vertex)), (canvas, image2D),
             (seconds, float));
LUM_PROGRAM(Lit, Attributes, Surface, Params);
LUM_PROGRAM(Timed, Attributes, Surface, Clock);
LUM_PROGRAM(Post, none, default, none);
LUM_COMPUTE_PROGRAM(Simulate, Step);

static const Vertex vertices[] = {
    {{-1, -1}, {255, 0, 0, 255}}, {{1, -1}, {0, 255, 0, 255}}, {{0, 1}, {0, 0, 255, 255}}};

static Crowd tessellations(lum_context context, const Instance *instances, uint32_t count) {
    static const uint16_t indices[] = {0, 1, 2};
    Triangle triangle =
        lum_new_tess(Triangle, context, LUM_VERTICES(vertices), .mode = LUM_MODE_TRIANGLE);
    Crowd crowd = lum_new_tess(Crowd, context, LUM_VERTICES(vertices), LUM_INDICES(indices),
                               LUM_INSTANCES(instances, count), .mode = LUM_MODE_TRIANGLE);
    lum_resize_instances(crowd, 2 * count);
    lum_write(lum_instances_of(crowd), count, instances, count);
    lum_replace(lum_indices_of(crowd), indices);
    LUM_MAP(slice, lum_vertices_of(triangle), LUM_ACCESS_READ_WRITE) {
        slice.items[slice.count - 1].position[0] = 0.5F;
    }
    lum_destroy(triangle);
    return crowd;
}

static void deinterleaved(lum_context context) {
    static const lum_vec2 positions[] = {{-1, -1}, {1, -1}, {0, 1}};
    static const lum_unorm8x4 colors[] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}};
    static const uint8_t indices[] = {0, 1, 2};
    static const float weights[] = {1, 2};
    Split split = lum_new_tess(Split, context, LUM_ATTRIBUTE(position, positions),
                               LUM_ATTRIBUTE(color, colors), LUM_INDICES(indices),
                               LUM_INSTANCE_ATTRIBUTE(offset, NULL, 2),
                               LUM_INSTANCE_ATTRIBUTE(weight, weights));
    lum_result result = LUM_OK;
    LUM_TRY_MAP(slice, lum_attribute_of(split, color), LUM_ACCESS_WRITE, LUM_RANGE(1, 1),
                LUM_RESULT(&result)) {
        slice.items[0][0] = 128;
    }
    lum_replace(lum_instance_attribute_of(split, weight), weights);
    lum_resize_vertices(split, 6);
    lum_resize_indices(split, 6);
}

static SceneData shader_data(lum_context context) {
    static const lum_mat3 identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    static Scene scene;
    scene.weights[1].value = 2;
    scene.lamps[0].on = true;
    lum_pack(mat3, scene.normal, identity);
    SceneData data = lum_new_buffer(SceneData, context, LUM_ELEMENTS(&scene, 1));
    lum_put(data, 0, &scene);
    lum_get(data, 0, &scene);
    lum_mat3 normal;
    lum_unpack(mat3, normal, scene.normal);

    Offsets offsets = lum_new_buffer(Offsets, context, .count = 100);
    LUM_ELEMENT(Offsets) offset = {{1, 2}};
    lum_put(offsets, lum_count(offsets) - 1, &offset);
    lum_copy_elements(context, offsets, 0, offsets, 99, 1);
    return data;
}

static Image textures(lum_context context) {
    static const uint8_t texels[2][2][4] = {{{1}, {2}}, {{3}, {4}}};
    static const uint8_t red[] = {255, 0, 0, 255};
    uint8_t pixels[16];
    Image image = lum_new_texture(Image, context, LUM_SIZE_2D(2, 2), LUM_TEXELS(texels),
                                  .sampler = {.mag_filter = LUM_FILTER_NEAREST});
    lum_upload(image, LUM_REGION(LUM_OFFSET_2D(1, 1), LUM_SIZE_2D(1, 1)), red);
    lum_upload_async(image, LUM_WHOLE, texels);
    lum_download(image, LUM_WHOLE, pixels, sizeof pixels);
    lum_resize_texture(image, LUM_SIZE_2D(lum_size_of(image).width, 2), 0, LUM_TEXELS(texels));

    lum_texture_cube_rgba8 sky =
        lum_new_texture(lum_texture_cube_rgba8, context, LUM_SIZE_CUBE(2), .mipmaps = 1);
    lum_fill(sky, LUM_FACE(LUM_FACE_POSITIVE_Y), red);
    lum_fill(sky, LUM_LEVEL(1), red);
    lum_copy_texels(context, sky, LUM_OFFSET_CUBE(0, 0, LUM_FACE_NEGATIVE_X), 0, image, LUM_WHOLE);

    Snapshot snapshot = lum_start_download(Snapshot, image, LUM_WHOLE);
    lum_finish_download(snapshot, LUM_FOREVER, pixels);
    lum_destroy(snapshot);
    return image;
}

static void draw_crowd(LUM_RENDER_GATE(Lit) gate, Crowd crowd, Draws draws) {
    lum_draw(gate, crowd);
    lum_set(gate, tint, LUM_VEC3(1, 0.5, 0));
    lum_draw_view(gate, crowd, lum_view_instanced(lum_view_slice(0, 3), 2));
    lum_draw_indirect(gate, crowd, draws, 0, 1);
}

static lum_result frame(lum_context context, GBuffer gbuffer, Crowd crowd, lum_mat4 view) {
    static const float weights[4] = {1, 2, 3, 4};
    Lit lit =
        lum_new_program(Lit, context, .vertex = {.text = "..."}, .fragment = {.path = "lit.frag"});
    Image skin = textures(context);
    SceneData scene = shader_data(context);
    Draws draws = lum_new_buffer(Draws, context, .count = 1);
    ShadowMap shadows = lum_new_framebuffer(ShadowMap, context, LUM_SIZE_2D(512, 512),
                                            .sampler = {.compare = LUM_COMPARE_LESS_EQUAL});
    lum_query query = lum_query_create(context, LUM_QUERY_OCCLUSION, "crowd");
    lum_result result = LUM_OK;
    LUM_PIPELINE(pipeline, context, gbuffer, .clear_color = {0, 0, 0.1F, 1}, LUM_RESULT(&result)) {
        lum_sampler2D layers[2] = {lum_bind(pipeline, skin), lum_bind(pipeline, skin)};
        LUM_SHADE(shading, pipeline, lit) {
            lum_set(shading, time, 1.5);
            lum_set(shading, steps, 3);
            lum_set(shading, lit, true);
            lum_set(shading, view, view);
            lum_set(shading, tint, LUM_AS(vec3, &weights[1]));
            lum_set(shading, weights, weights);
            lum_set_items(shading, weights, weights, 2);
            lum_set(shading, skin, lum_bind(pipeline, skin));
            lum_set(shading, layers, layers);
            lum_set(shading, shadow, lum_bind_shadow(pipeline, shadows.depth));
            lum_set(shading, scene, lum_bind(pipeline, scene));
            if (lum_has_uniform(lit, "wind", vec2)) {
                lum_set_named(shading, "wind", vec2, LUM_VEC2(1, 0));
                lum_set_named_items(shading, "gusts", float, weights);
            }
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                LUM_MEASURE(pipeline, query) {
                    draw_crowd(gate, crowd, draws);
                }
            }
        }
    }
    lum_reload(lit, .vertex = {.text = "..."}, .fragment = {.text = "..."});
    Timed timed = lum_adapt(Timed, lit);
    return lum_ok(timed) ? result : lum_last_error();
}

static void targets(lum_context context, GBuffer gbuffer, const lum_sources *sources) {
    static lum_render_state additive;
    additive.blend.dst = LUM_FACTOR_ONE;
    Post post = lum_new_program(Post, context, LUM_WITH(*sources), LUM_LABEL("tone mapping"));
    lum_attributeless cover =
        lum_new_tess(lum_attributeless, context, .mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
    Offscreen smooth = lum_new_framebuffer(Offscreen, context, LUM_SIZE_2D(64, 64), .samples = 4);
    GBuffer shared = lum_new_framebuffer(GBuffer, context, lum_size_of(gbuffer),
                                         LUM_SLOT(id, gbuffer.slots.id), LUM_DEPTH(gbuffer.depth));
    Probe probe = lum_new_framebuffer(Probe, context, LUM_SIZE_CUBE(64));
    LUM_TARGET(default)
    faces[] = {lum_new_layer(probe, LUM_FACE_POSITIVE_X, 0), lum_target_of(smooth),
               lum_target_of(lum_screen(context))};
    lum_commands commands = lum_commands_create(context, "faces");
    for (size_t i = 0; i < LUM_COUNT(faces); i++) {
        LUM_PIPELINE(pipeline, commands, faces[i]) {
            LUM_SHADE(shading, pipeline, post) {
                LUM_RENDER(gate, shading, LUM_WITH(additive)) {
                    lum_draw(gate, cover);
                }
            }
        }
    }
    lum_blit(commands, lum_screen(context), shared, LUM_FROM_SLOT(albedo),
             .filter = LUM_FILTER_LINEAR);
    lum_generate_mipmaps(commands, probe.slots.color);
    lum_commands_submit(commands, NULL);
    lum_keep(probe.slots.color);
    lum_destroy(probe);
    uint8_t corner[4];
    lum_download(lum_screen_color(lum_screen(context)),
                 LUM_REGION(LUM_OFFSET_2D(0, 0), LUM_SIZE_2D(1, 1)), corner);
    lum_resize_framebuffer(smooth, lum_size_of(lum_screen(context)));
}

static void compute(lum_context context, Crowd crowd, Image canvas) {
    Simulate simulate = lum_new_program(Simulate, context, .compute = {.path = "step.comp"});
    Particles particles = lum_new_buffer(Particles, context, .count = 1024);
    Dispatches dispatches = lum_new_buffer(Dispatches, context, .count = 1);
    LUM_COMPUTE(gate, context, simulate) {
        lum_set(gate, particles, lum_bind(gate, particles));
        lum_set(gate, vertices, lum_bind(gate, lum_vertices_of(crowd)));
        lum_set(gate, canvas, lum_bind_image(gate, canvas, 0));
        lum_set(gate, seconds, 1 / 60.0);
        lum_dispatch(gate, 16, 1, 1);
        lum_dispatch_indirect(gate, dispatches, 0);
    }
    Particle first[4];
    lum_read(particles, 0, first);
    Census census = lum_start_read(Census, particles, 0, 4);
    lum_finish_read(census, LUM_FOREVER, first);
}

lum_result tour(lum_context context, const lum_sources *sources, lum_mat4 view);
lum_result tour(lum_context context, const lum_sources *sources, lum_mat4 view) {
    static const Instance instance = {{0, 0}, 1};
    Crowd crowd = tessellations(context, &instance, 1);
    GBuffer gbuffer = lum_new_framebuffer(GBuffer, context, LUM_SIZE_2D(960, 540));
    deinterleaved(context);
    targets(context, gbuffer, sources);
    compute(context, crowd, gbuffer.slots.albedo);
    return frame(context, gbuffer, crowd, view);
}
