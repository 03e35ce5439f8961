#include "mesh.h"

#include <string.h>

static const lum_attribute attributes[] = {
    {"position", LUM_VERTEX_VEC2}, {"color", LUM_VERTEX_UNORM8X3}, {"shift", LUM_VERTEX_VEC2}};
static const lum_vertex_field corner_fields[] = {{"color", offsetof(corner, color)},
                                                 {"position", offsetof(corner, position)}};
static const lum_vertex_field placement_fields[] = {{"shift", offsetof(placement, shift)}};

const lum_vertex_semantics mesh_semantics = {"Mesh", attributes, LUM_COUNT(attributes)};
const lum_vertex_layout corner_layout = {"Corner", corner_fields, 2, sizeof(corner)};
const lum_vertex_layout placement_layout = {"Placement", placement_fields, 1, sizeof(placement)};

lum_data dots(const char *colors) {
    size_t count = strlen(colors);
    const uint8_t *texels = texels_of(colors).bytes;
    corner *corners = scratch(count * sizeof *corners);
    for (size_t i = 0; i < count; i++) {
        memcpy(corners[i].color, texels + 4 * i, sizeof corners[i].color);
        corners[i].position[0] = (float)i + 0.5F;
        corners[i].position[1] = 0.5F;
    }
    return LUM_ITEMS(corners, count);
}

lum_program mesh_program(bool shifted) {
    const char *vertex = text("in vec3 color;\n"
                              "in vec2 shift, position;\n"
                              "uniform vec2 size;\n"
                              "out vec3 tint;\n"
                              "void main() {\n"
                              "    tint = color;\n"
                              "    gl_Position = vec4((position %s) / size * 2.0 - 1.0, 0, 1);\n"
                              "}\n",
                              shifted ? "+ shift" : "");
    return keep_program(&(lum_program_desc){
        .label = "painter",
        .inputs = &mesh_semantics,
        STAGES(vertex, "in vec3 tint; out vec4 result; void main() { result = vec4(tint, 1); }")});
}

gates open_mesh_gates(lum_framebuffer target, bool shifted, const lum_render_state *state) {
    gates open = open_gates(target, NULL, mesh_program(shifted), state);
    SET_FLOATS(open, "size", VEC2, (float)open.size.width, (float)open.size.height);
    return open;
}

static lum_result draw(lum_framebuffer target, lum_tess tess, lum_view view, bool shifted) {
    gates open = open_mesh_gates(target, shifted, NULL);
    lum_render_draw_view(open.render, tess, view);
    return close_gates(open);
}

void expect_mesh(lum_tess tess, lum_view view, bool shifted, const char *picture) {
    lum_size size = picture_size(picture);
    lum_framebuffer target = make_canvas(size.width, size.height);
    expect_ok(draw(target, tess, view, shifted));
    expect_texels(color_of(target), NULL, picture);
}

lum_result try_view(lum_tess tess, lum_view view, bool shifted) {
    return draw(make_canvas(1, 1), tess, view, shifted);
}
