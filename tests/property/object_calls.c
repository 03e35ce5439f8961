/* Random calls that make, change, read and destroy objects. */
#include "calls.h"

#include <string.h>

static lum_format some_format(void) {
    static const lum_format formats[] = {LUM_FORMAT_RGBA8, LUM_FORMAT_RGBA8, LUM_FORMAT_RGBA8,
                                         LUM_FORMAT_RGB8,  LUM_FORMAT_RG32,  LUM_FORMAT_R16F};
    return one_in(6) ? (lum_format)number(0, LUM_FORMAT_BC4) : PICK(formats);
}

static lum_dimension some_dimension(void) {
    return one_in(3) ? (lum_dimension)number(0, LUM_DIM_COUNT - 1) : LUM_DIM_2D;
}

static lum_size some_size(lum_dimension dimension) {
    bool flat =
        dimension == LUM_DIM_1D || dimension == LUM_DIM_1D_ARRAY || dimension == LUM_DIM_CUBE;
    bool array = dimension == LUM_DIM_1D_ARRAY || dimension == LUM_DIM_2D_ARRAY;
    return (lum_size){number(2, 5), flat ? number(0, 0) : number(2, 5),
                      dimension == LUM_DIM_3D ? number(1, 3) : 0, array ? number(1, 3) : 0};
}

static lum_region some_region(void) {
    if (one_in(2)) {
        return (lum_region){0};
    }
    return (lum_region){{number(0, 1), number(0, 1), number(0, 0), one_in(8)},
                        {number(0, 2), number(0, 1), number(0, 1), number(0, 1)},
                        one_in(8)};
}

/* Exactly, so that a sanitizer sees a step past the end. It may be nonsense for a bad region. */
static size_t region_bytes(lum_texture texture, lum_region region) {
    lum_size level = lum_texture_size(texture, region.level);
    lum_size size = region.size;
    return (size_t)lum_format_bytes(
        lum_texture_format(texture), size.width ? size.width : level.width - region.offset.x,
        size.height ? size.height : level.height - region.offset.y,
        (size.depth ? size.depth : level.depth - region.offset.z) *
            (size.layers ? size.layers : level.layers - region.offset.layer));
}

static void create_texture(void) {
    lum_texture_desc desc = {.dimension = some_dimension(), .format = some_format()};
    desc.size = some_size(desc.dimension);
    desc.mipmaps = number(0, 1);
    desc.manual_mipmaps = one_in(2);
    desc.sampler.min_filter = (lum_filter)number(0, LUM_FILTER_NEAREST);
    desc.data = one_in(2) ? some_data(1000) : (lum_data){0};
    remember(TEXTURE, lum_texture_create(now.context, &desc).id);
}

static void write_texture(void) {
    lum_result (*const ways[])(lum_texture, const lum_region *, lum_data) = {
        lum_texture_write, lum_texture_write_async, lum_texture_clear};
    lum_texture texture = ANY(texture, TEXTURE);
    lum_region region = some_region();
    PICK(ways)(texture, &region, some_data(region_bytes(texture, region)));
}

static void read_texture(void) {
    lum_texture texture = ANY(texture, TEXTURE);
    lum_region region = some_region();
    lum_out out = some_room(region_bytes(texture, region));
    if (lum_texture_read(texture, &region, out) == LUM_OK) {
        digest(out.bytes, out.size);
    }
}

static void resize_texture(void) {
    lum_texture_resize(ANY(texture, TEXTURE), some_size(some_dimension()), number(0, 1),
                       one_in(2) ? some_data(below(400)) : (lum_data){0});
}

static void create_buffer(void) {
    lum_buffer_desc desc = {.element_size = 4 * between(1, 2), .count = number(4, 8)};
    desc.usage = number(0, LUM_USAGE_UNIFORM);
    desc.data = some_data((size_t)desc.element_size * below(5));
    remember(BUFFER, lum_buffer_create(now.context, &desc).id);
}

static void write_buffer(void) {
    lum_buffer buffer = ANY(buffer, BUFFER);
    lum_buffer_write(buffer, number(0, 3),
                     some_data((size_t)lum_buffer_element_size(buffer) * below(4)));
}

static void read_buffer(void) {
    lum_buffer buffer = ANY(buffer, BUFFER);
    lum_out out = some_room((size_t)lum_buffer_element_size(buffer) * below(5));
    if (lum_buffer_read(buffer, number(0, 1), out) == LUM_OK) {
        digest(out.bytes, out.size);
    }
}

static void map_buffer(void) {
    lum_buffer buffer = ANY(buffer, BUFFER);
    lum_access access = (lum_access)number(0, LUM_ACCESS_WRITE);
    uint32_t first = number(0, 2);
    uint32_t count = number(0, 3);
    lum_mapping mapping;
    lum_result result = lum_buffer_try_map(buffer, access, first, count, &mapping);
    if (result == LUM_BUSY) {
        result = lum_buffer_map(buffer, access, first, count, &mapping);
    }
    if (result != LUM_OK) {
        return;
    }
    size_t size = (size_t)mapping.count * mapping.element_size;
    digest(mapping.elements, access == LUM_ACCESS_WRITE ? 0 : size);
    memset(mapping.elements, (int)below(2), access == LUM_ACCESS_READ ? 0 : size);
    if (!one_in(4)) {
        lum_buffer_unmap(buffer);
    }
}

static void unmap_buffer(void) {
    lum_buffer_unmap(ANY(buffer, BUFFER));
}

static const lum_attribute attributes[] = {{"position", LUM_VERTEX_VEC2}, {"shift", LUM_VERTEX_U8}};
static const lum_vertex_semantics call_semantics = {"Calls", attributes, 2};

static void create_tess(void) {
    lum_vertex_field position = {one_in(30) ? "shift" : "position", number(0, 0)};
    lum_vertex_field shift = {"shift", 0};
    lum_tess_desc desc = {
        .semantics = one_in(30) ? NULL : &call_semantics,
        .mode = (lum_mode)number(0, LUM_MODE_TRIANGLE_FAN),
        .vertex_layout = &(lum_vertex_layout){NULL, &position, 1, number(8, 8)},
        .instance_layout = &(lum_vertex_layout){NULL, &shift, 1, 1},
        .vertices = some_data((size_t)8 * between(3, 6)),
        .instances = some_data(2),
        .index_type = (lum_index_type)number(0, LUM_INDEX_U32),
        .vertex_count = number(0, 3),
    };
    desc.indices = desc.index_type ? some_data(16) : (lum_data){0};
    remember(TESS, lum_tess_create(now.context, &desc).id);
}

static void resize_tess(void) {
    lum_tess_resize(ANY(tess, TESS), (lum_tess_part)number(0, LUM_TESS_INSTANCES), number(2, 8));
}

static void take_part(void) {
    lum_buffer (*const parts[])(lum_tess) = {lum_tess_vertices, lum_tess_indices,
                                             lum_tess_instances};
    remember(BUFFER, PICK(parts)(ANY(tess, TESS)).id);
}

static void create_framebuffer(void) {
    lum_framebuffer_desc desc = {.dimension = some_dimension(), .mipmaps = number(0, 1)};
    if (one_in(3)) {
        desc.color[0].texture = ANY(texture, TEXTURE);
    } else {
        desc.color[0].format = some_format();
        desc.size = some_size(desc.dimension);
    }
    desc.depth.format = one_in(3) ? (lum_format)number(LUM_FORMAT_DEPTH16, LUM_FORMAT_BC1) : 0;
    desc.samples = one_in(12) ? number(4, 4) : 0;
    remember(FRAMEBUFFER, lum_framebuffer_create(now.context, &desc).id);
}

static void use_framebuffer(void) {
    lum_framebuffer framebuffer =
        one_in(10) ? lum_back_buffer(now.context) : ANY(framebuffer, FRAMEBUFFER);
    switch (below(4)) {
    case 0:
        remember(FRAMEBUFFER,
                 lum_framebuffer_create_layer(framebuffer, number(0, 1), one_in(4)).id);
        break;
    case 1:
        remember(TEXTURE, lum_framebuffer_color(framebuffer, one_in(20) ? "glow" : NULL).id);
        break;
    case 2:
        lum_framebuffer_resize(framebuffer, some_size(some_dimension()));
        break;
    default:
        lum_texture_keep(ANY(texture, TEXTURE));
    }
}

static void read_framebuffer(void) {
    lum_out out = some_room(one_in(10) ? 8 : 4000);
    if (lum_framebuffer_read(ANY(framebuffer, FRAMEBUFFER), out) == LUM_OK) {
        digest(out.bytes, out.size);
    }
}

static lum_sources some_sources(void) {
    static const char *const fragments[] = {
        "uniform vec4 color; out vec4 result; void main() { result = color; }",
        "uniform vec4 color; out vec4 result; void main() { result = 1.0 - color; }",
        ("uniform vec4 color; uniform sampler2D image; out vec4 result;\n"
         "void main() { result = color + texelFetch(image, ivec2(0), 0); }"),
        ("uniform vec4 color; uniform Paint { vec4 paint; }; out vec4 result;\n"
         "void main() { result = color + paint; }"),
        "void main() { nonsense }",
    };
    return (lum_sources){
        .vertex = {"in vec2 position; in uint shift;\n"
                   "void main() {\n"
                   "    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 3.0 - 0.9;\n"
                   "    gl_Position = vec4(corner + position, float(shift) / 256.0, 1);\n"
                   "}"},
        .fragment = {PICK(fragments)}};
}

static void use_program(void) {
    lum_uniform_desc uniforms[] = {{"color", (lum_type)number(LUM_TYPE_VEC4, LUM_TYPE_VEC4)},
                                   {"image", LUM_TYPE_SAMPLER_2D, .optional = true},
                                   {"Paint", LUM_TYPE_UNIFORM_BLOCK, .optional = true}};
    lum_uniform_interface interface = {NULL, uniforms, one_in(20) ? 1 : 3};
    lum_program_desc desc = {NULL, some_sources(), &call_semantics, .uniforms = &interface};
    if (one_in(4)) {
        lum_program_reload(ANY(program, PROGRAM), &desc.sources);
    } else {
        remember(PROGRAM, one_in(4) ? lum_program_adapt(ANY(program, PROGRAM), &interface).id
                                    : lum_program_create(now.context, &desc).id);
    }
}

/* At once, or into a command buffer. */
static void transfer(void) {
    bool recorded = one_in(3);
    lum_commands commands = ANY(commands, COMMANDS);
    lum_buffer_copy_desc elements = {ANY(buffer, BUFFER), ANY(buffer, BUFFER), number(0, 1),
                                     number(0, 3), number(0, 2)};
    lum_texture_copy_desc texels = {
        ANY(texture, TEXTURE), ANY(texture, TEXTURE), some_region(), {number(0, 1)}, number(0, 0)};
    lum_blit_desc blit = {ANY(framebuffer, FRAMEBUFFER), ANY(framebuffer, FRAMEBUFFER),
                          .from_rect = some_rect(), .to_rect = some_rect(),
                          .aspects = one_in(4) ? number(0, LUM_ASPECT_ALL) : 0};
    switch (below(4)) {
    case 0:
        recorded ? lum_commands_copy_buffer(commands, &elements) : lum_buffer_copy(&elements);
        break;
    case 1:
        recorded ? lum_commands_copy_texture(commands, &texels) : lum_texture_copy(&texels);
        break;
    case 2:
        recorded ? lum_commands_blit(commands, &blit) : lum_framebuffer_blit(&blit);
        break;
    default:
        recorded ? lum_commands_generate_mipmaps(commands, texels.to)
                 : lum_texture_generate_mipmaps(texels.to);
    }
}

/* Ending a gate that was left open is reported but not refused, so these calls keep off one. */
static uint64_t closed(uint64_t id) {
    return now.open_gates && id == now.recording ? 0 : id;
}

static void use_commands(void) {
    uint64_t id = handle(COMMANDS);
    if (one_in(4)) {
        remember(COMMANDS, lum_commands_create(now.context, NULL).id);
    } else if (one_in(3)) {
        lum_commands_reset((lum_commands){closed(id)});
    } else {
        lum_commands_submit((lum_commands){id}, NULL);
    }
}

static void use_readback(void) {
    lum_region region = some_region();
    lum_out out = some_room(one_in(10) ? 8 : 4000);
    if (one_in(2)) {
        remember(READBACK, one_in(2)
                               ? lum_readback_texture(ANY(texture, TEXTURE), &region).id
                               : lum_readback_buffer(ANY(buffer, BUFFER), 0, number(0, 4)).id);
    } else if (lum_readback_read(ANY(readback, READBACK), out, LUM_FOREVER) == LUM_OK) {
        digest(out.bytes, out.size);
    }
}

static void use_query(void) {
    uint64_t value = 0;
    if (one_in(2)) {
        remember(QUERY, lum_query_create(now.context, (lum_query_kind)number(0, 1), NULL).id);
    } else {
        lum_query_read(ANY(query, QUERY), &value);
    }
}

static void destroy(void) {
    kind picked = (kind)below(KINDS);
    uint64_t id = closed(handle(picked));
    switch (picked) {
#define DESTROY(KIND, type)                                                                        \
    case KIND:                                                                                     \
        lum_##type##_destroy((lum_##type){id});                                                    \
        break;
        DESTROY(TEXTURE, texture)
        DESTROY(BUFFER, buffer)
        DESTROY(TESS, tess)
        DESTROY(FRAMEBUFFER, framebuffer)
        DESTROY(PROGRAM, program)
        DESTROY(COMMANDS, commands)
        DESTROY(READBACK, readback)
        DESTROY(QUERY, query)
#undef DESTROY
    default:
        break;
    }
}

static void end_frame(void) {
    if (!now.open_gates) {
        lum_present(now.context);
    }
}

static void switch_device(void) {
    if (one_in(8)) {
        lum_context_switch(now.context, one_in(2) ? NULL : "nonesuch");
    }
}

const call object_calls[] = {
    CALL(create_texture, 4),     CALL(write_texture, 8),   CALL(read_texture, 6),
    CALL(resize_texture, 2),     CALL(create_buffer, 2),   CALL(write_buffer, 5),
    CALL(read_buffer, 4),        CALL(map_buffer, 4),      CALL(unmap_buffer, 4),
    CALL(create_tess, 4),        CALL(resize_tess, 2),     CALL(take_part, 2),
    CALL(create_framebuffer, 3), CALL(use_framebuffer, 5), CALL(read_framebuffer, 8),
    CALL(use_program, 2),        CALL(transfer, 12),       CALL(use_commands, 6),
    CALL(use_readback, 4),       CALL(use_query, 2),       CALL(destroy, 6),
    CALL(end_frame, 2),          CALL(switch_device, 1),   {0},
};
