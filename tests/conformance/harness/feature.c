/* For each feature, a call that a backend without it must refuse. */
#include "scene.h"

static const char plain_fragment[] = "out vec4 result; void main() { result = vec4(1); }";

static const struct {
    lum_features feature;
    lum_sources sources;
} programs[] = {
    {DRAWING, {.vertex = {cover_stage}, .fragment = {plain_fragment}}},
    {COMPUTE, {.compute = {"#version 430\nlayout(local_size_x = 1) in; void main() {}"}}},
    {GEOMETRY,
     {.vertex = {cover_stage},
      .geometry = {"layout(points) in; layout(points, max_vertices = 1) out;\n"
                   "void main() { gl_Position = vec4(1); EmitVertex(); }"},
      .fragment = {plain_fragment}}},
    {TESSELLATION,
     {.vertex = {cover_stage},
      .tess_control = {"#version 400\nlayout(vertices = 3) out;\n"
                       "void main() { gl_TessLevelInner[0] = 1.0; }"},
      .tess_evaluation = {"#version 400\nlayout(triangles) in;\n"
                          "void main() { gl_Position = vec4(gl_TessCoord, 1); }"},
      .fragment = {plain_fragment}}},
    {DOUBLES,
     {.vertex = {cover_stage},
      .fragment = {"#version 400\nuniform dvec4 fine; out vec4 result;\n"
                   "void main() { result = vec4(fine * fine); }"}}},
    {GLSL_4,
     {.vertex = {cover_stage},
      .fragment = {"#version 400\nuniform sampler2D image; in vec2 uv; out vec4 result;\n"
                   "void main() { result = textureGather(image, uv, 1); }"}}},
    {FLAT,
     {.vertex = {"flat out int id; void main() { id = gl_VertexID; gl_Position = vec4(id); }"},
      .fragment = {"flat in int id; out vec4 result; void main() { result = vec4(id); }"}}},
    {CULL_DISTANCE,
     {.vertex = {"#version 450\n"
                 "void main() { gl_CullDistance[0] = 1.0; gl_Position = vec4(1); }"},
      .fragment = {plain_fragment}}},
    {GRAPHICS_STORES,
     {.vertex = {cover_stage},
      .fragment = {"#version 430\nbuffer Total { uint total; }; out vec4 result;\n"
                   "void main() { result = vec4(atomicAdd(total, 1u)); }"}}},
};

static uint64_t try_object(lum_features feature) {
    for (size_t i = 0; i < LUM_COUNT(programs); i++) {
        if (programs[i].feature == feature) {
            return TRY_PROGRAM(.sources = programs[i].sources).id;
        }
    }
    switch (feature) {
    case BUFFERS:
        return TRY_BUFFER(.count = 16).id;
    case STORAGE:
        return TRY_BUFFER(.usage = LUM_USAGE_STORAGE, .count = 16).id;
    case INDIRECT:
        return TRY_BUFFER(.usage = LUM_USAGE_INDIRECT, .element_size = 16, .count = 1).id;
    case TEXTURES:
        return TRY_TEXTURE(.size = {1, 1}).id;
    case BORDER_COLOR:
        return TRY_TEXTURE(.size = {1, 1},
                           .sampler = {.wrap_s = LUM_WRAP_CLAMP_TO_BORDER, .border_color = RED})
            .id;
    case FRAMEBUFFERS:
        return TRY_FRAMEBUFFER(.size = {1, 1}, .color = {{LUM_FORMAT_RGBA8}}).id;
    case QUERIES:
        return lum_query_create(context, LUM_QUERY_OCCLUSION, NULL).id;
    case TIME_QUERIES:
        return lum_query_create(context, LUM_QUERY_TIME, NULL).id;
    default:
        fail_test("no call is known to need %s", lum_feature_name(feature));
    }
}

static lum_result try_blending_per_slot(void) {
    lum_framebuffer target = FRAMEBUFFER(.size = {1, 1}, .semantics = &two_slots,
                                         .color = {{LUM_FORMAT_RGBA8}, {LUM_FORMAT_RGBA8}});
    lum_slot_state second = {"second", {LUM_BLEND_MAX}};
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, make_two_slot_program(),
                            STATE(.blend = {LUM_BLEND_MIN}, .slots = &second, .slot_count = 1));
    lum_render_draw(open.render, quad);
    return close_gates(open);
}

void expect_feature_refused(lum_features feature) {
    subject("without %s", lum_feature_name(feature));
    if (feature == ANISOTROPY) {
        /* This one is lowered to the limit instead. */
        TEXTURE(.size = {1, 1}, .sampler = {.anisotropy = 4});
    } else if (feature == WIREFRAME) {
        REFUSED(paint(make_canvas(1, 1), STATE(.wireframe = true), (stroke){RED}), UNSUPPORTED, "");
    } else if (feature == BLEND_PER_SLOT) {
        REFUSED(try_blending_per_slot(), UNSUPPORTED, "");
    } else if (feature == BLIT) {
        REFUSED(BLIT_FRAMEBUFFER(make_canvas(1, 1), make_canvas(2, 2)), UNSUPPORTED, "");
    } else {
        NO_VALUE(try_object(feature), UNSUPPORTED, "");
    }
}
