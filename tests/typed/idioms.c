/* Correct code that looks like one of the mistakes in mistakes/. It is compiled, as C and as C++,
 * and never run. */
#include "mistakes/types.h"

typedef struct Point {
    float x, y, z;
} Point;

typedef struct Color {
    uint8_t red, green, blue, alpha;
} Color;

typedef struct Model {
    lum_mat4 matrix;
    Vertex grid[4][4];
    Vertex tail[1]; /* allocated longer */
} Model;

extern const Vertex elsewhere[];
static Vertex grid[4][4];
static Vertex one_row[4];
static Vertex texels_drawn[16];
static uint8_t texels[2][2][4];
static lum_mat4 matrix;

#define FIRST_COLUMN(matrix) (matrix)[0]
#define TRANSLUCENT .blend = {LUM_BLEND_ADD, LUM_FACTOR_SRC_ALPHA, LUM_FACTOR_ONE}

void counts(Mesh mesh, Image image, const Model *model, const void *bytes, const Color *color,
            size_t count);
void counts(Mesh mesh, Image image, const Model *model, const void *bytes, const Color *color,
            size_t count) {
    const size_t all = 16;
    lum_replace(lum_vertices_of(mesh), elsewhere, 100);
    lum_replace(lum_vertices_of(mesh), bytes, 100);
    lum_replace(lum_vertices_of(mesh), model->tail, 100);
    lum_replace(lum_vertices_of(mesh), model->grid[0], 16);
    lum_replace(lum_vertices_of(mesh), (grid[0]), all);
    lum_replace(lum_vertices_of(mesh), *grid, sizeof grid / sizeof(Vertex));
    lum_replace(lum_vertices_of(mesh), &grid[0][0], 16);
    lum_replace(lum_vertices_of(mesh), grid[1], count);
    lum_replace(lum_vertices_of(mesh), grid[1], count > 9 ? 12 : 0);
    lum_replace(lum_vertices_of(mesh), grid[1], 0);
    lum_upload(image, LUM_WHOLE, &texels[0][0][0], sizeof texels);
    lum_upload(image, LUM_WHOLE, &texels[0], 2);
    lum_replace(lum_vertices_of(mesh), &texels_drawn[0],
                sizeof texels); /* a vertex for each byte */
    lum_fill(image, LUM_WHOLE, &color->red, sizeof *color);
    lum_texture_write(image.plain, NULL, LUM_ITEMS(texels[0][0], 16));
    lum_replace(lum_vertices_of(mesh), one_row, SIZE_MAX / 2); /* refused at run time */
}

void values(LUM_SHADING_GATE(Lit) shading, const Model *model, Point point, lum_mat4 parameter);
void values(LUM_SHADING_GATE(Lit) shading, const Model *model, Point point, lum_mat4 parameter) {
    lum_set(shading, view, parameter);
    lum_set(shading, view, &matrix[0]);
    lum_set(shading, view, &FIRST_COLUMN(matrix));
    lum_set(shading, view, LUM_AS(mat4, matrix[0]));
    lum_set(shading, view, LUM_AS(mat4, *matrix));
    lum_set(shading, view, LUM_AS(mat4, &model->matrix[0][0]));
    lum_set(shading, view, LUM_AS(mat4, FIRST_COLUMN(model->matrix)));
    lum_set(shading, tint, LUM_AS(vec3, matrix[3]));
    lum_set(shading, tint, LUM_AS(vec3, &point.x));
    lum_set_items(shading, weights, &point.x, 3);
    lum_set_named_items(shading, "cells", float, matrix[0], 16);
}

void options(lum_context context, GBuffer gbuffer, LUM_SHADING_GATE(Lit) shading, int x);
void options(lum_context context, GBuffer gbuffer, LUM_SHADING_GATE(Lit) shading, int x) {
    const char *label = "label";
    const struct { char file_name[8]; } asset = {"lamps"};
    (void)lum_new_buffer(Lamps, context, "label");
    (void)lum_new_buffer(Lamps, context, label);
    (void)lum_new_buffer(Lamps, context, asset.file_name);
    (void)lum_new_buffer(Lamps, context, __func__);
    (void)lum_new_program(Lit, context, .vertex = {"{ a, b }", 0, "}"}, .fragment = {"{"}, );
    LUM_PIPELINE(pipeline, context, gbuffer,
                 .clear_color =
                     {
                         .5F,
                         0,
                         1,
                         1,
                     },
                 .clear_depth = 0, .clear_to_zero = LUM_ASPECT_DEPTH, .viewport = {x, -x, 1, 1}) {
    }
    LUM_RENDER(gate, shading, TRANSLUCENT, .color_mask = 1 << 0, .depth_write = LUM_DEFAULT) {
    }
    LUM_RENDER(gate, shading, {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}) {
    }
}

#ifdef __cplusplus
template <int first, int second> constexpr int sum = first + second;

template <size_t count> void in_a_template(Mesh mesh, const Vertex (&vertices)[count]) {
    lum_replace(lum_vertices_of(mesh), vertices, count);
    auto upload = [&](auto length) { lum_replace(lum_vertices_of(mesh), vertices, length); };
    upload(count);
}

struct Batch {
    Vertex vertices[4];
    size_t count;
    void upload(Mesh mesh) const {
        lum_replace(lum_vertices_of(mesh), vertices, count);
    }
};

void only_cpp(lum_context context, LUM_SHADING_GATE(Lit) shading, Mesh mesh, Vertex *vertices) {
    const Vertex &first = vertices[0];
    lum_replace(lum_vertices_of(mesh), &first, 3);
    lum_replace(lum_vertices_of(mesh), vertices, [&] { return sizeof first; }());
    in_a_template(mesh, grid[0]);
    lum_set(shading, steps, sum<1, 2>);
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(nullptr, 3), "label", LUM_MODE_TRIANGLE);
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(NULL, 3), .vertex_count = sum<1, 2>);
}
#else
typedef struct Strip {
    size_t count;
    Vertex vertices[];
} Strip;

void only_c(lum_context context, LUM_SHADING_GATE(Lit) shading, Mesh mesh, Lamps lamps, Image image,
            const Strip *strip, size_t side);
void only_c(lum_context context, LUM_SHADING_GATE(Lit) shading, Mesh mesh, Lamps lamps, Image image,
            const Strip *strip, size_t side) {
    Vertex varying[side];
    uint8_t rows[2][side][4];
    lum_read(lum_vertices_of(mesh), 0, varying, 100);
    lum_texture_read(image.plain, NULL, lum_out_bytes(rows, sizeof rows));
    lum_upload(image, LUM_WHOLE, rows, 2);
    lum_replace(lum_vertices_of(mesh), strip->vertices, 100);
    lum_set(shading, tint, (float[3]){1, 2, 3});
    lum_set(shading, time, (Point){1, 2, 3}.y);
    lum_put(lamps, 0, &(Lamp){{1, 2, 3}, 4});
    (void)lum_new_program(Lit, context, .defines = (lum_define[]){{"A", "1"}, {"B", "2"}},
                          .define_count = 2);
    LUM_RENDER(gate, shading, 0) {
    }
}
#endif
