#include "scene.h"

const char cover_stage[] = "out vec2 uv;\n"
                           "void main() {\n"
                           "    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
                           "    gl_Position = vec4(uv * 2.0 - 1.0, 0, 1);\n"
                           "}\n";

const char color_stage[] = "uniform vec4 color;\n"
                           "out vec4 result;\n"
                           "void main() { result = color; }\n";

const char green_stage[] = "out vec4 result;\n"
                           "void main() { result = vec4(0, 1, 0, 1); }\n";

const char image_stage[] = "uniform sampler2D image;\n"
                           "in vec2 uv;\n"
                           "out vec4 result;\n"
                           "void main() { result = texture(image, uv); }\n";

static const lum_color_slot slot_pair[] = {{"first", LUM_TYPE_VEC4}, {"second", LUM_TYPE_VEC4}};
const lum_color_semantics two_slots = {"Pair", slot_pair, LUM_COUNT(slot_pair)};

/* luminance's 57 formats, and half floats. */
static bool is_required(lum_format format) {
    return lum_format_describe(format)->kind == LUM_FORMAT_KIND_COLOR ||
           format == LUM_FORMAT_R11G11B10F || format == LUM_FORMAT_DEPTH32F ||
           format == LUM_FORMAT_DEPTH32F_STENCIL8;
}

void expect_format_refused(lum_format format, lum_dimension dimension, lum_format_support missing) {
    lum_size size = size_in(dimension, 4, 4, 2);
    lum_texture_desc texture = {.dimension = dimension, .format = format, .size = size};
    lum_framebuffer_desc target = {.dimension = dimension, .size = size};
    bool color = lum_format_aspects(format) == LUM_ASPECT_COLOR;
    (color ? &target.color[0] : &target.depth)->format = format;
    uint64_t made = 0;
    if (missing & LUM_SUPPORT_SAMPLE) {
        made = lum_texture_create(context, &texture).id;
    } else if (missing & (LUM_SUPPORT_RENDER | LUM_SUPPORT_MULTISAMPLE)) {
        target.samples = missing & LUM_SUPPORT_RENDER ? 0 : 4;
        made = lum_framebuffer_create(context, &target).id;
    } else {
        texture.mipmaps = missing & LUM_SUPPORT_GENERATE_MIPMAPS ? 1 : 0;
        texture.usage = missing & LUM_SUPPORT_STORAGE ? LUM_USAGE_STORAGE : 0;
        texture.sampler.mag_filter = missing & LUM_SUPPORT_FILTER ? LUM_FILTER_LINEAR : 0;
        made = lum_texture_create(context, &texture).id;
    }
    expect_nothing(made, LUM_ERROR_UNSUPPORTED, "");
}

static const char *name_lowest_support(lum_format_support support) {
    static const char *const names[] = {"textures",      "filtering",     "rendering",
                                        "blending",      "multisampling", "generated mipmaps",
                                        "storage images"};
    size_t bit = 0;
    while (!(support >> bit & 1) && bit + 1 < LUM_COUNT(names)) {
        bit++;
    }
    return names[bit];
}

bool has_format(lum_format format, lum_dimension dimension, lum_format_support wanted) {
    wanted |= LUM_SUPPORT_SAMPLE;
    lum_format_support missing = wanted & ~lum_context_format_support(context, format, dimension);
    if (!missing) {
        note_format_granted();
        return true;
    }
    bool solid_depth = dimension == LUM_DIM_3D && lum_format_aspects(format) != LUM_ASPECT_COLOR;
    if (lum_context_has(context, DRAWING) && is_required(format) && !solid_depth &&
        (missing & (LUM_SUPPORT_SAMPLE | LUM_SUPPORT_RENDER))) {
        fail_test("a backend that draws must sample and render %s in dimension %d",
                  lum_format_describe(format)->name, (int)dimension);
    }
    expect_format_refused(format, dimension, missing);
    note_format_denied(
        text("%s in %s", name_lowest_support(missing), lum_format_describe(format)->name));
    return false;
}

lum_commands make_commands(void) {
    return own_commands(lum_commands_create(context, "recording"));
}

lum_framebuffer make_target(lum_format format, uint32_t width, uint32_t height) {
    return own_framebuffer(
        TRY_FRAMEBUFFER(.label = "canvas", .size = {width, height}, .color = {{format}}));
}

lum_framebuffer make_canvas(uint32_t width, uint32_t height) {
    return make_target(LUM_FORMAT_RGBA8, width, height);
}

lum_framebuffer make_deep_canvas(uint32_t width, uint32_t height) {
    return own_framebuffer(TRY_FRAMEBUFFER(.label = "canvas", .size = {width, height},
                                           .color = {{LUM_FORMAT_RGBA8}},
                                           .depth = {LUM_FORMAT_DEPTH32F_STENCIL8}));
}

lum_texture color_of(lum_framebuffer framebuffer) {
    return lum_framebuffer_color(framebuffer, NULL);
}

lum_program make_two_slot_program(void) {
    static const char fragment[] = "uniform vec4 first_color, second_color;\n"
                                   "out vec4 second;\n"
                                   "out vec4 first;\n"
                                   "void main() { first = first_color; second = second_color; }\n";
    return own_program(TRY_PROGRAM(.label = "twin", .outputs = &two_slots,
                                   .sources = {.vertex = {cover_stage}, .fragment = {fragment}}));
}

lum_tess make_quad(void) {
    return own_tess(TRY_TESS(.label = "quad", .mode = LUM_MODE_TRIANGLE_STRIP, .vertex_count = 4));
}

static gates enter(lum_pipeline pipeline, lum_framebuffer target, lum_program program,
                   const lum_render_state *state) {
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_size size = lum_is_alive(target.id) ? lum_framebuffer_size(target) : (lum_size){1, 1};
    return (gates){pipeline, shading, lum_render_begin(shading, state), size, target};
}

gates open_gates(lum_framebuffer target, const lum_pipeline_desc *desc, lum_program program,
                 const lum_render_state *state) {
    return enter(lum_pipeline_begin(context, target, desc), target, program, state);
}

gates record_gates(lum_commands commands, lum_framebuffer target, const lum_pipeline_desc *desc,
                   lum_program program) {
    return enter(lum_commands_begin_pipeline(commands, target, desc), target, program, NULL);
}

void change_state(gates *open, const lum_render_state *state) {
    lum_render_end(open->render);
    open->render = lum_render_begin(open->shading, state);
}

void change_program(gates *open, lum_program program) {
    lum_render_end(open->render);
    lum_shading_end(open->shading);
    *open = enter(open->pipeline, open->target, program, NULL);
}

lum_result close_gates(gates open) {
    lum_render_end(open.render);
    lum_shading_end(open.shading);
    return lum_pipeline_end(open.pipeline);
}

lum_result clear_target(lum_framebuffer target, const lum_pipeline_desc *desc) {
    return lum_pipeline_end(lum_pipeline_begin(context, target, desc));
}

lum_result draw_view(lum_framebuffer target, lum_program program, lum_tess tess, lum_view view) {
    gates open = open_gates(target, NULL, program, NULL);
    lum_render_draw_view(open.render, tess, view);
    return close_gates(open);
}

lum_result draw_tess(lum_framebuffer target, lum_program program, lum_tess tess) {
    gates open = open_gates(target, NULL, program, NULL);
    lum_render_draw(open.render, tess);
    return close_gates(open);
}

void set_data(lum_shading shading, const char *name, lum_type type, lum_data data) {
    lum_shading_set_named(shading, name, type, data.bytes, data.size);
}

void set_texture(gates open, const char *name, lum_type type, lum_texture texture) {
    lum_binding binding = lum_pipeline_bind_texture(open.pipeline, texture);
    lum_shading_set_named(open.shading, name, type, &binding, sizeof binding);
}

void set_block(gates open, const char *name, lum_buffer buffer) {
    lum_binding binding = lum_pipeline_bind_buffer(open.pipeline, buffer);
    lum_shading_set_named(open.shading, name, LUM_TYPE_UNIFORM_BLOCK, &binding, sizeof binding);
}

void set_storage(gates open, const char *name, lum_buffer buffer) {
    lum_binding binding = lum_pipeline_bind_buffer(open.pipeline, buffer);
    lum_shading_set_named(open.shading, name, LUM_TYPE_STORAGE_BLOCK, &binding, sizeof binding);
}

void set_image(gates open, const char *name, lum_type type, lum_texture texture, uint32_t level) {
    lum_binding binding = lum_pipeline_bind_image(open.pipeline, texture, level);
    lum_shading_set_named(open.shading, name, type, &binding, sizeof binding);
}

void cover(gates open) {
    lum_tess quad = TRY_TESS(.mode = LUM_MODE_TRIANGLE_STRIP, .vertex_count = 4);
    lum_render_draw(open.render, quad);
    lum_tess_destroy(quad);
}

gates open_pixel(lum_program program) {
    return open_gates(make_target(LUM_FORMAT_RGBA32F, 1, 1), NULL, program, NULL);
}

lum_result draw_pixel(gates open) {
    cover(open);
    return close_gates(open);
}

lum_program brush_program(void) {
    return shared_program("uniform vec4 area;\n"
                          "uniform float depth;\n"
                          "void main() {\n"
                          "    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
                          "    vec3 at = vec3(mix(area.xy, area.zw, corner), depth);\n"
                          "    gl_Position = vec4(at * 2.0 - 1.0, 1);\n"
                          "}\n",
                          color_stage);
}

void brush(gates open, stroke mark) {
    lum_rect rect =
        mark.rect.width ? mark.rect : (lum_rect){0, 0, open.size.width, open.size.height};
    float left = (float)rect.x / (float)open.size.width;
    float right = left + (float)rect.width / (float)open.size.width;
    float bottom = (float)rect.y / (float)open.size.height;
    float top = bottom + (float)rect.height / (float)open.size.height;
    SET_FLOATS(open, "area", VEC4, mark.clockwise ? right : left, bottom,
               mark.clockwise ? left : right, top);
    SET_FLOATS(open, "depth", FLOAT, mark.depth);
    set_data(open.shading, "color", LUM_TYPE_VEC4, LUM_DATA(mark.color));
    cover(open);
}

lum_result paint(lum_framebuffer target, const lum_render_state *state, stroke mark) {
    gates open = open_gates(target, KEEP_ALL, brush_program(), state);
    brush(open, mark);
    return close_gates(open);
}

lum_framebuffer sample(lum_texture texture, lum_type type, const char *expression, uint32_t width,
                       uint32_t height) {
    const lum_type_info *info = lum_type_describe(type);
    const char *result = "vec4";
    lum_format format = LUM_FORMAT_RGBA32F;
    if (info->scalar != LUM_SCALAR_F32) {
        result = info->scalar == LUM_SCALAR_I32 ? "ivec4" : "uvec4";
        format = info->scalar == LUM_SCALAR_I32 ? LUM_FORMAT_RGBA32I : LUM_FORMAT_RGBA32UI;
    }
    const char *fragment = text("uniform %s image;\n"
                                "in vec2 uv;\n"
                                "out %s result;\n"
                                "void main() {\n"
                                "    ivec2 pixel = ivec2(gl_FragCoord.xy);\n"
                                "    result = %s(%s);\n"
                                "}\n",
                                info->name, result, result, expression);
    lum_framebuffer target = make_target(format, width, height);
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, shared_program(cover_stage, fragment), NULL);
    set_texture(open, "image", type, texture);
    lum_render_draw(open.render, quad);
    expect_ok(close_gates(open));
    return target;
}

lum_size size_in(lum_dimension dimension, uint32_t width, uint32_t height, uint32_t depth) {
    const lum_size sizes[] = {
        [LUM_DIM_1D] = {width, 1, 1, 1},           [LUM_DIM_2D] = {width, height, 1, 1},
        [LUM_DIM_3D] = {width, height, depth, 1},  [LUM_DIM_CUBE] = {width, width, 1, 6},
        [LUM_DIM_1D_ARRAY] = {width, 1, 1, depth}, [LUM_DIM_2D_ARRAY] = {width, height, 1, depth},
    };
    return sizes[dimension];
}

lum_region layer_region(lum_dimension dimension, uint32_t layer, uint32_t level) {
    bool slice = dimension == LUM_DIM_3D;
    return (lum_region){{0, 0, slice ? layer : 0, slice ? 0 : layer}, {0, 0, 1, 1}, level};
}

lum_type texture_type(lum_type_kind kind, lum_scalar scalar, lum_dimension dimension) {
    for (lum_type type = 0; type < LUM_TYPE_COUNT; type++) {
        const lum_type_info *info = lum_type_describe(type);
        if (info->kind == kind && info->scalar == scalar && info->dimension == dimension) {
            return type;
        }
    }
    return LUM_TYPE_NONE;
}
