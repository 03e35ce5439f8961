/* Random scenes: state, formats, modes, views, and updates between draws. */
#include "scene.h"

#include "texel.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SMALLEST_SIDE = 8, LARGEST_SIDE = 24, SLOTS = 2, MESHES = 3, TEXTURES = 2 };

static const char vertex_stage[] =
    "in vec2 position, shift; in vec3 color; in int weight;\n"
    "uniform float depth, clip_below; uniform vec4 placement;\n"
    "out vec3 tint; flat out float alpha;\n"
    "void main() {\n"
    "    tint = color;\n"
    "    alpha = float(weight + 64) / 128.0;\n"
    "    gl_PointSize = 2.0;\n"
    "    gl_ClipDistance[0] = position.y - clip_below;\n"
    "    vec2 place = (position + shift) * placement.xy + placement.zw;\n"
    "    gl_Position = vec4(place, depth + float(gl_InstanceID) / 4.0, 1);\n"
    "}\n";

/* Texture coordinates come from the pixel, so that no rounding moves them to another texel. */
static const char fragment_stage[] =
    "in vec3 tint; flat in float alpha;\n"
    "uniform sampler2D image; uniform float lod; uniform Paint { vec4 paint; };\n"
    "out vec4 color; out EXTRA extra;\n"
    "void main() {\n"
    "    vec4 texel = textureLod(image, (gl_FragCoord.xy - 5.23) / 11.0, lod);\n"
    "    color = (vec4(tint, alpha) + texel + paint) / 3.0;\n"
    "    extra = EXTRA(SCALE * vec4(paint.xy, alpha, gl_FrontFacing));\n"
    "}\n";

typedef struct scene {
    lum_context context;
    lum_size size;
    lum_framebuffer whole, target;
    lum_region layer;
    lum_program program;
    lum_buffer paint;
    mesh meshes[MESHES];
    lum_texture textures[TEXTURES];
} scene;

/* The colour slots, then the depth slot. */
typedef struct outcome {
    lum_size size;
    lum_format formats[SLOTS + 1];
    uint8_t texels[SLOTS + 1][LARGEST_SIDE * LARGEST_SIDE * LARGEST_TEXEL];
} outcome;

/* By format: whether every device can blend into it, with samples too. */
static bool blendable[LUM_FORMAT_COUNT];

/* Whether the scene keeps to what all rasterisers must agree on; see LATTICE_COLUMNS. */
static bool on_lattice;

/* To find the draw that makes a difference, a scene can leave out all after the first few. */
static struct {
    uint32_t limit, count;
    char last[200];
} draws;

static lum_program make_program(lum_context context, const lum_color_semantics *outputs) {
    lum_type extra = outputs->slots[1].type;
    lum_define defines[] = {{"EXTRA", lum_type_describe(extra)->name},
                            {"SCALE", extra == LUM_TYPE_VEC4 ? "1.0" : "64.0"}};
    lum_sources sources = {
        {vertex_stage}, .fragment = {fragment_stage}, .defines = defines, .define_count = 2};
    return lum_program_create(
        context,
        &(lum_program_desc){.sources = sources, .outputs = outputs, .inputs = &scene_semantics});
}

static void make_target(scene *built, outcome *result) {
    static const lum_type extras[] = {LUM_TYPE_VEC4, LUM_TYPE_IVEC4, LUM_TYPE_UVEC4};
    static const lum_dimension dimensions[] = {LUM_DIM_2D, LUM_DIM_2D, LUM_DIM_CUBE,
                                               LUM_DIM_2D_ARRAY};
    lum_color_slot slots[] = {{"color", LUM_TYPE_VEC4}, {"extra", PICK(extras)}};
    lum_color_semantics outputs = {"Outputs", slots, SLOTS};
    lum_framebuffer_desc desc = {.dimension = PICK(dimensions), .semantics = &outputs};
    desc.size.width = between(SMALLEST_SIDE, LARGEST_SIDE);
    desc.size.height =
        desc.dimension == LUM_DIM_CUBE ? desc.size.width : between(SMALLEST_SIDE, LARGEST_SIDE);
    desc.size.layers = desc.dimension == LUM_DIM_2D ? 1 : 6;
    for (size_t i = 0; i < SLOTS; i++) {
        do {
            result->formats[i] = random_format(lum_type_describe(slots[i].type)->scalar);
        } while (slots[i].type == LUM_TYPE_VEC4 && !blendable[result->formats[i]]);
        desc.color[i].format = result->formats[i];
    }
    if (!one_in(5)) {
        desc.depth.format = (lum_format)between(LUM_FORMAT_DEPTH16, LUM_FORMAT_DEPTH32F_STENCIL8);
        result->formats[SLOTS] = desc.depth.format;
    }
    /* Which sample an integer resolves to is open. */
    bool smooth = desc.dimension == LUM_DIM_2D && slots[1].type == LUM_TYPE_VEC4 && one_in(2);
    desc.samples = smooth ? 4 : 1;
    built->size = result->size = desc.size;
    built->layer = (lum_region){.offset.layer = below(desc.size.layers), .size.layers = 1};
    built->whole = built->target = lum_framebuffer_create(built->context, &desc);
    if (!smooth) {
        built->target = lum_framebuffer_create_layer(built->whole, built->layer.offset.layer, 0);
    }
    built->program = make_program(built->context, &outputs);
}

static bool is_multisampled(const scene *built) {
    return built->target.id == built->whole.id;
}

static void change_paint(const scene *built) {
    float paint[] = {fraction(), fraction(), fraction(), fraction()};
    lum_buffer_write(built->paint, 0, LUM_DATA(paint));
}

static void change_something(const scene *built) {
    switch (below(6)) {
    case 0:
        change_mesh(&PICK(built->meshes));
        break;
    case 1:
        change_texture(PICK(built->textures));
        break;
    case 2:
        change_paint(built);
        break;
    default:
        break;
    }
}

/* Weighing the destination by itself doubles a difference in rounding with every draw. */
static void avoid_squaring(lum_blend *blend) {
    if (blend->dst == LUM_FACTOR_DST_COLOR || blend->dst == LUM_FACTOR_ONE_MINUS_DST_COLOR ||
        blend->dst == LUM_FACTOR_DST_ALPHA || blend->dst == LUM_FACTOR_ONE_MINUS_DST_ALPHA) {
        blend->dst = LUM_FACTOR_ONE;
    }
}

static void draw_some(const scene *built, lum_pipeline pipeline, lum_shading shading,
                      lum_rect viewport) {
    lum_render_state state = random_state(built->size);
    if (on_lattice) {
        avoid_squaring(&state.blend);
        avoid_squaring(&state.blend_alpha);
    }
    lum_slot_state extra = {"extra", state.blend_alpha, .color_mask = below(LUM_CHANNEL_ALL)};
    if (on_lattice && is_multisampled(built)) {
        /* Two drivers are inexact with samples: SwiftShader applies clip distances to whole pixels,
         * and llvmpipe moves the scissor's edges by half a pixel. */
        state.clip_distances = 0;
        state.scissor = (lum_rect){0};
    }
    state.slots = &extra;
    state.slot_count = one_in(4);
    lum_binding image = lum_pipeline_bind_texture(pipeline, PICK(built->textures));
    lum_shading_set_named(shading, "image", LUM_TYPE_SAMPLER_2D, &image, sizeof image);
    lum_render render = lum_render_begin(shading, &state);
    for (uint32_t left = between(2, 6); left > 0; left--) {
        /* Eighths, which every API maps to the same depth. */
        float depth = (float)below(6) / 4 - 1;
        float lod = (float)below(3) * 0.7F;
        lum_shading_set_named(shading, "depth", LUM_TYPE_FLOAT, &depth, sizeof depth);
        lum_shading_set_named(shading, "lod", LUM_TYPE_FLOAT, &lod, sizeof lod);
        const mesh *drawn = &PICK(built->meshes);
        float placement[4];
        random_placement(drawn, viewport, placement);
        lum_shading_set_named(shading, "placement", LUM_TYPE_VEC4, placement, sizeof placement);
        lum_view view = random_view(drawn);
        if (draws.count < draws.limit) {
            lum_render_draw_view(render, drawn->tess, view);
            (void)snprintf(draws.last, sizeof draws.last,
                           "draw %u (mode %d, index type %d, %s, clip distances %u)", ++draws.count,
                           (int)drawn->mode, (int)drawn->index_type,
                           is_multisampled(built) ? "4 samples" : "1 sample", state.clip_distances);
        }
        change_something(built);
    }
    lum_render_end(render);
}

static lum_rect random_viewport(lum_size size) {
    lum_rect viewport = random_rect(size);
    if (on_lattice) {
        viewport.width = viewport.width < SMALLEST_SIDE ? SMALLEST_SIDE : viewport.width;
        viewport.height = viewport.height < SMALLEST_SIDE ? SMALLEST_SIDE : viewport.height;
    }
    return viewport;
}

static void run_pipeline(const scene *built, bool first) {
    lum_pipeline_desc desc = {
        .clear_color = {fraction(), fraction(), fraction(), fraction()},
        .clear_depth = (float)between(4, 8) / 8,
        .clear_stencil = below(4),
        .keep = first ? 0 : below(LUM_ASPECT_ALL + 1) | (one_in(4) ? 0 : LUM_ASPECT_COLOR),
        .clear_scissor = !first && one_in(2) ? random_rect(built->size) : (lum_rect){0},
        .viewport = one_in(3) ? random_viewport(built->size) : (lum_rect){0},
        .srgb = one_in(2),
    };
    /* Whether sRGB samples are averaged as light is open. */
    desc.srgb = desc.srgb && !(on_lattice && is_multisampled(built));
    lum_rect whole = {0, 0, built->size.width, built->size.height};
    lum_commands commands =
        one_in(3) ? lum_commands_create(built->context, NULL) : (lum_commands){0};
    lum_pipeline pipeline = commands.id
                                ? lum_commands_begin_pipeline(commands, built->target, &desc)
                                : lum_pipeline_begin(built->context, built->target, &desc);
    lum_shading shading = lum_shading_begin(pipeline, built->program);
    lum_binding paint = lum_pipeline_bind_buffer(pipeline, built->paint);
    lum_shading_set_named(shading, "Paint", LUM_TYPE_UNIFORM_BLOCK, &paint, sizeof paint);
    /* On the lattice, this cuts edges at halves and quarters, which need no snapping. */
    float clip_below = on_lattice ? 0.5F : -0.5F;
    lum_shading_set_named(shading, "clip_below", LUM_TYPE_FLOAT, &clip_below, sizeof clip_below);
    for (uint32_t states = between(1, 2); states > 0; states--) {
        draw_some(built, pipeline, shading, desc.viewport.width ? desc.viewport : whole);
    }
    lum_shading_end(shading);
    lum_pipeline_end(pipeline);
    for (uint32_t times = commands.id ? between(1, 2) : 0; times > 0; times--) {
        lum_commands_submit(commands, NULL);
        change_something(built);
    }
    lum_commands_destroy(commands);
}

static void tear_down(const scene *built) {
    for (size_t i = 0; i < MESHES; i++) {
        lum_tess_destroy(built->meshes[i].tess);
    }
    for (size_t i = 0; i < TEXTURES; i++) {
        lum_texture_destroy(built->textures[i]);
    }
    if (built->target.id != built->whole.id) {
        lum_framebuffer_destroy(built->target);
    }
    lum_framebuffer_destroy(built->whole);
    lum_buffer_destroy(built->paint);
    lum_program_destroy(built->program);
    lum_present(built->context);
}

static void draw_scene(lum_context context, uint32_t seed, uint32_t limit, outcome *result) {
    random_seed(seed);
    draws.limit = limit;
    draws.count = 0;
    (void)snprintf(draws.last, sizeof draws.last, "the clears");
    memset(result, 0, sizeof *result);
    scene built = {context};
    make_target(&built, result);
    for (size_t i = 0; i < MESHES; i++) {
        built.meshes[i] = random_mesh(context, on_lattice);
    }
    for (size_t i = 0; i < TEXTURES; i++) {
        built.textures[i] = random_texture(context);
    }
    built.paint = lum_buffer_create(context, &(lum_buffer_desc){.element_size = 4, .count = 4});
    change_paint(&built);
    run_pipeline(&built, true);
    run_pipeline(&built, false);
    for (size_t i = 0; i <= SLOTS && result->formats[i]; i++) {
        lum_texture slot = i == SLOTS ? lum_framebuffer_depth(built.whole)
                                      : lum_framebuffer_color(built.whole, i ? "extra" : "color");
        lum_texture_read(slot, &built.layer,
                         lum_out_bytes(result->texels[i], sizeof *result->texels));
    }
    tear_down(&built);
    ck_assert_msg(!heard.errors && !heard.driver[0], "seed %u on %s: %s%s", seed,
                  lum_context_info(context)->backend, heard.error, heard.driver);
}

/* Each of the draws that are blended may round another way. */
static double tolerance(lum_format format, int channel, double value) {
    if (lum_format_aspects(format) != LUM_ASPECT_COLOR) {
        return 1e-4;
    }
    double step = texel_step(format, channel);
    return step == 0 ? 0 : fmax(step, 3.0 / 255) * fmax(1, fabs(value)) * 1.001;
}

static bool find_difference(const outcome *a, const outcome *b, char *words, size_t room) {
    for (size_t slot = 0; slot <= SLOTS && a->formats[slot]; slot++) {
        lum_format format = a->formats[slot];
        const lum_format_info *info = lum_format_describe(format);
        for (uint32_t i = 0; i < a->size.width * a->size.height; i++) {
            rgba first = texel_decode(format, a->texels[slot] + (size_t)i * info->size);
            rgba second = texel_decode(format, b->texels[slot] + (size_t)i * info->size);
            for (int c = 0; c < 4; c++) {
                if (!(fabs(first.at[c] - second.at[c]) <= tolerance(format, c, first.at[c]))) {
                    (void)snprintf(words, room, "%g and %g in channel %d of %s (slot %d) at %u,%u",
                                   first.at[c], second.at[c], c, info->name, (int)slot,
                                   i % a->size.width, i / a->size.width);
                    return true;
                }
            }
        }
    }
    return false;
}

static void blame_a_draw(uint32_t seed, lum_context a, lum_context b) {
    static outcome outcomes[2];
    char words[200];
    uint32_t total = draws.count;
    for (uint32_t limit = 0; limit <= total; limit++) {
        draw_scene(a, seed, limit, &outcomes[0]);
        draw_scene(b, seed, limit, &outcomes[1]);
        if (find_difference(&outcomes[0], &outcomes[1], words, sizeof words)) {
            ck_abort_msg("seed %u: after %s, %s and %s have %s", seed, draws.last,
                         lum_context_info(a)->backend, lum_context_info(b)->backend, words);
        }
    }
    ck_abort_msg("seed %u: the pictures differ, but not every time", seed);
}

/* Mesa's software drivers share one rasteriser, so among them any geometry must agree. */
static bool share_a_rasteriser(const lum_context *contexts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strncmp(lum_context_info(contexts[i])->device, "llvmpipe", strlen("llvmpipe")) != 0) {
            return false;
        }
    }
    return true;
}

/* A device may lack these as slots. lum then stores floats, which blend without clamping. */
static bool may_be_stored_as_floats(lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    return info->encoding == LUM_ENCODING_SNORM && lum_scalar_size(info->scalar) < 4;
}

void check_scene(uint32_t seed, const lum_context *contexts, size_t count) {
    on_lattice = !share_a_rasteriser(contexts, count);
    for (lum_format format = 0; format < LUM_FORMAT_COUNT; format++) {
        lum_format_support common = LUM_SUPPORT_BLEND | LUM_SUPPORT_MULTISAMPLE;
        for (size_t i = 0; i < count; i++) {
            common &= lum_context_format_support(contexts[i], format, LUM_DIM_2D);
        }
        blendable[format] = common == (LUM_SUPPORT_BLEND | LUM_SUPPORT_MULTISAMPLE) &&
                            !(on_lattice && may_be_stored_as_floats(format));
    }
    ck_assert(blendable[LUM_FORMAT_RGBA8]);
    static outcome first, other;
    draw_scene(contexts[0], seed, UINT32_MAX, &first);
    for (size_t i = 1; i < count; i++) {
        char words[200];
        draw_scene(contexts[i], seed, UINT32_MAX, &other);
        if (find_difference(&first, &other, words, sizeof words)) {
            blame_a_draw(seed, contexts[0], contexts[i]);
        }
    }
}
