#include "scene.h"

#include "texel.h"

enum { TEXTURE_SIDE = 6, INDEXED_VERTICES = SCENE_VERTICES - 2 };

typedef struct vertex {
    uint8_t color[3];
    float position[2];
    int16_t weight;
} vertex;

static const lum_attribute attributes[] = {{"position", LUM_VERTEX_VEC2},
                                           {"color", LUM_VERTEX_UNORM8X3},
                                           {"weight", LUM_VERTEX_I16},
                                           {"shift", LUM_VERTEX_VEC2}};
const lum_vertex_semantics scene_semantics = {"Scene", attributes, LUM_COUNT(attributes)};

static bool has_lines(const mesh *drawn) {
    return drawn->mode == LUM_MODE_LINE || drawn->mode == LUM_MODE_LINE_STRIP;
}

static void random_bytes(uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)below(256);
    }
}

/* Lines take every other row of pixels, in cells of one pixel, and reach far past the viewport. */
static void place_on_lattice(const mesh *placed, uint32_t index, float place[2]) {
    place[0] = (float)below(LATTICE_COLUMNS + 1);
    place[1] = (float)below(LATTICE_ROWS + 1);
    if (has_lines(placed)) {
        place[0] = (index + 1) / 2 % 2 ? 64.0F : -64.0F;
        place[1] = (float)(index / 2 * 2 % 5);
    }
}

void random_placement(const mesh *drawn, lum_rect viewport, float placement[4]) {
    static const float off_corner[] = {4.0F / 16, 5.0F / 16};
    /* A shift adds a cell, and a point needs a margin of one pixel and the lattice's offset. */
    const uint32_t cells[] = {LATTICE_COLUMNS + 1, has_lines(drawn) ? 5 : LATTICE_ROWS + 1};
    const uint32_t sides[] = {viewport.width, viewport.height};
    uint32_t across = (sides[0] - 3) / cells[0];
    uint32_t up = (sides[1] - 3) / cells[1];
    uint32_t cell = has_lines(drawn) ? 1 : across < up ? across : up;
    for (size_t axis = 0; axis < 2; axis++) {
        placement[axis] = 1;
        placement[2 + axis] = 0;
        if (drawn->on_lattice) {
            uint32_t start = between(1, sides[axis] - 2 - cell * cells[axis]);
            float pixel = 2.0F / (float)sides[axis];
            placement[axis] = (float)cell * pixel;
            placement[2 + axis] = ((float)start + off_corner[axis]) * pixel - 1;
        }
    }
}

/* No API says which pixels a slanted line has, nor those at its ends. So lines go straight across
 * the target, and turn only outside it. Nor do they agree on a wide point at the viewport's edge,
 * so points keep to the middle. */
static void random_place(const mesh *placed, uint32_t index, float place[2]) {
    place[0] = 2.5F * fraction() - 1.2537F;
    place[1] = 2.5F * fraction() - 1.2471F;
    if (placed->mode == LUM_MODE_POINT) {
        place[0] /= 5.1F;
        place[1] /= 5.1F;
    } else if (has_lines(placed)) {
        static const float rows[] = {-0.7137F, 0.1329F, 0.5713F, -0.3191F, 0.8233F};
        place[0] = (index + 1) / 2 % 2 ? 3.0F : -3.0F;
        place[1] = rows[index / 2 % LUM_COUNT(rows)];
    }
}

static void write_vertices(const mesh *changed, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        vertex one = {.weight = (int16_t)((int)below(129) - 64)};
        random_bytes(one.color, sizeof one.color);
        (changed->on_lattice ? place_on_lattice : random_place)(changed, i, one.position);
        lum_tess tess = changed->tess;
        if (changed->deinterleaved) {
            lum_buffer_write(lum_tess_attribute(tess, "color"), i, LUM_DATA(one.color));
            lum_buffer_write(lum_tess_attribute(tess, "position"), i, LUM_DATA(one.position));
            lum_buffer_write(lum_tess_attribute(tess, "weight"), i, LUM_ITEMS(&one.weight, 1));
        } else {
            lum_buffer_write(lum_tess_vertices(tess), i, LUM_ITEMS(&one, 1));
        }
    }
}

static void map_instances(const mesh *changed) {
    lum_buffer shifts = changed->deinterleaved ? lum_tess_attribute(changed->tess, "shift")
                                               : lum_tess_instances(changed->tess);
    lum_mapping mapping = {0};
    lum_buffer_map(shifts, LUM_ACCESS_READ_WRITE, below(SCENE_INSTANCES), LUM_ALL, &mapping);
    for (size_t i = 0; i < 2 * (size_t)mapping.count; i++) {
        ((float *)mapping.elements)[i] =
            changed->on_lattice ? (float)below(2) : (fraction() - 0.5F) / 2;
    }
    lum_buffer_unmap(shifts);
}

static void write_indices(const mesh *changed) {
    static const lum_scalar scalars[] = {LUM_SCALAR_UNKNOWN, LUM_SCALAR_U8, LUM_SCALAR_U16,
                                         LUM_SCALAR_U32};
    lum_scalar scalar = scalars[changed->index_type];
    size_t size = lum_scalar_size(scalar);
    bool lines = has_lines(changed);
    bool restarts = changed->mode == LUM_MODE_LINE_STRIP || changed->mode > LUM_MODE_TRIANGLE;
    uint8_t indices[SCENE_INDICES * sizeof(uint32_t)];
    for (uint32_t i = 0; size && i < SCENE_INDICES; i++) {
        /* Lines go to and fro among neighbours, which keeps them straight. */
        uint32_t turn = INDEXED_VERTICES - 1;
        uint32_t index = lines ? (i < turn ? i : 2 * turn - i) : below(INDEXED_VERTICES);
        scalar_encode(scalar, LUM_ENCODING_UINT, restarts && one_in(6) ? UINT32_MAX : index,
                      indices + i * size);
    }
    if (size) {
        lum_buffer_write(lum_tess_indices(changed->tess), 0,
                         lum_bytes(indices, SCENE_INDICES * size));
    }
}

mesh random_mesh(lum_context context, bool on_lattice) {
    static const lum_vertex_field fields[] = {{"color", offsetof(vertex, color)},
                                              {"position", offsetof(vertex, position)},
                                              {"weight", offsetof(vertex, weight)},
                                              {"shift", 0}};
    mesh made = {.mode = (lum_mode)below(LUM_MODE_PATCH), .on_lattice = on_lattice};
    made.index_type = (lum_index_type)below(LUM_INDEX_U32 + 1);
    made.deinterleaved = one_in(2);
    made.tess = lum_tess_create(
        context, &(lum_tess_desc){
                     .semantics = &scene_semantics,
                     .mode = made.mode,
                     .vertex_layout = &(lum_vertex_layout){"Vertex", fields, 3, sizeof(vertex)},
                     .instance_layout = &(lum_vertex_layout){"Shift", fields + 3, 1, 8},
                     .deinterleaved = made.deinterleaved,
                     .index_type = made.index_type,
                     .mappable = one_in(2),
                 });
    lum_tess_resize(made.tess, LUM_TESS_VERTICES, SCENE_VERTICES);
    lum_tess_resize(made.tess, LUM_TESS_INSTANCES, SCENE_INSTANCES);
    if (made.index_type != LUM_INDEX_NONE) {
        lum_tess_resize(made.tess, LUM_TESS_INDICES, SCENE_INDICES);
    }
    write_vertices(&made, 0, SCENE_VERTICES);
    write_indices(&made);
    map_instances(&made);
    return made;
}

void change_mesh(const mesh *changed) {
    uint32_t first = below(SCENE_VERTICES);
    switch (below(3)) {
    case 0:
        write_vertices(changed, first, between(first, SCENE_VERTICES));
        break;
    case 1:
        write_indices(changed);
        break;
    default:
        map_instances(changed);
    }
}

lum_view random_view(const mesh *drawn) {
    bool indexed = drawn->index_type != LUM_INDEX_NONE;
    uint32_t capacity = indexed ? SCENE_INDICES : SCENE_VERTICES;
    uint32_t first = below(4);
    lum_view view =
        one_in(2) ? lum_view_whole() : lum_view_slice(first, between(3, capacity - first));
    view = one_in(2) ? view : lum_view_instanced(view, below(SCENE_INSTANCES + 1));
    return lum_view_base_vertex(view, indexed ? (int32_t)below(3) : 0);
}

lum_format random_format(lum_scalar scalar) {
    for (;;) {
        lum_format format = (lum_format)between(LUM_FORMAT_R8, LUM_FORMAT_RGB10A2);
        bool is_signed = lum_format_describe(format)->encoding == LUM_ENCODING_SINT;
        lum_scalar whole = is_signed ? LUM_SCALAR_I32 : LUM_SCALAR_U32;
        if (scalar == (format_is_integer(format) ? whole : LUM_SCALAR_F32)) {
            return format;
        }
    }
}

static void write_texels(lum_texture texture, const lum_region *region, bool as_clear) {
    lum_format format = lum_texture_format(texture);
    size_t size = lum_format_describe(format)->size;
    uint8_t texels[TEXTURE_SIDE * TEXTURE_SIDE * LARGEST_TEXEL];
    for (size_t i = 0; i < TEXTURE_SIDE * TEXTURE_SIDE; i++) {
        texel_encode(format, (rgba){{fraction(), fraction(), fraction(), fraction()}},
                     texels + i * size);
    }
    (as_clear ? lum_texture_clear : lum_texture_write)(texture, region,
                                                       lum_bytes(texels, sizeof texels));
}

lum_texture random_texture(lum_context context) {
    lum_texture_desc desc = {
        .format = random_format(LUM_SCALAR_F32),
        .size = {between(1, TEXTURE_SIDE), between(1, TEXTURE_SIDE)},
        .mipmaps = one_in(2) ? LUM_ALL : 0,
        .manual_mipmaps = true,
        .sampler = {.wrap_s = (lum_wrap)below(LUM_WRAP_CLAMP_TO_BORDER + 1),
                    .wrap_t = (lum_wrap)below(LUM_WRAP_CLAMP_TO_BORDER + 1),
                    .min_filter = (lum_filter)below(LUM_FILTER_LINEAR_MIPMAP_LINEAR + 1),
                    .mag_filter = (lum_filter)below(LUM_FILTER_LINEAR + 1),
                    .border_color = {fraction(), fraction(), fraction(), fraction()}},
    };
    lum_texture texture = lum_texture_create(context, &desc);
    for (uint32_t level = 0; level <= lum_texture_mipmaps(texture); level++) {
        write_texels(texture, &(lum_region){.level = level}, false);
    }
    return texture;
}

void change_texture(lum_texture texture) {
    uint32_t level = below(lum_texture_mipmaps(texture) + 1);
    lum_size size = lum_texture_size(texture, level);
    lum_region region = {.offset = {below(size.width), below(size.height)}, .level = level};
    write_texels(texture, &region, one_in(2));
}

lum_rect random_rect(lum_size size) {
    return (lum_rect){(int32_t)below(size.width / 2) - 2, (int32_t)below(size.height / 2) - 2,
                      between(size.width / 2, size.width), between(size.height / 2, size.height)};
}

static lum_blend random_blend(void) {
    return (lum_blend){(lum_blend_equation)below(LUM_BLEND_MAX + 1),
                       (lum_blend_factor)below(LUM_FACTOR_SRC_ALPHA_SATURATE + 1),
                       (lum_blend_factor)below(LUM_FACTOR_SRC_ALPHA_SATURATE + 1)};
}

static lum_stencil random_stencil(void) {
    return (lum_stencil){
        .test = (lum_compare)below(LUM_COMPARE_ALWAYS + 1),
        .reference = below(4),
        .read_mask = one_in(3) ? below(4) : 0,
        .write_mask = one_in(3) ? below(LUM_STENCIL_MASK_NONE + 1) : 0,
        .fail = (lum_stencil_op)below(LUM_STENCIL_DECREMENT_WRAP + 1),
        .depth_fail = (lum_stencil_op)below(LUM_STENCIL_DECREMENT_WRAP + 1),
        .pass = (lum_stencil_op)below(LUM_STENCIL_DECREMENT_WRAP + 1),
    };
}

lum_render_state random_state(lum_size size) {
    return (lum_render_state){
        .blend = one_in(2) ? random_blend() : (lum_blend){0},
        .blend_alpha = one_in(4) ? random_blend() : (lum_blend){0},
        .blend_constant = {fraction(), fraction(), fraction(), fraction()},
        .color_mask = one_in(4) ? below(LUM_CHANNEL_NONE + 1) : 0,
        .depth_test = (lum_compare)(one_in(2) ? below(LUM_COMPARE_ALWAYS + 1) : 0),
        .depth_write = (lum_toggle)below(LUM_OFF + 1),
        .stencil = one_in(2) ? random_stencil() : (lum_stencil){0},
        .stencil_back = one_in(4) ? random_stencil() : (lum_stencil){0},
        .cull = (lum_cull)(one_in(2) ? below(LUM_CULL_BOTH + 1) : 0),
        .front = (lum_winding)below(2),
        .scissor = one_in(3) ? random_rect(size) : (lum_rect){0},
        .clip_distances = one_in(4),
    };
}
