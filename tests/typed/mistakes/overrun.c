/* A count or a type that would read or write past its argument. */
#include "types.h"

typedef struct Model {
    Vertex vertices[3];
    Lamp lamp;
    lum_vec3 at;
    lum_vec4 color;
} Model;

static Vertex vertices[3];
static Vertex lone[1];
static const uint16_t indices[6] = {0};
static float floats[4];
static uint8_t texels[2][2][4];
static const lum_vec3 three = {0};
static lum_vec3 points[8];
static lum_vec4 four;
static lum_mat4 matrix;

void counts(lum_context context, Model *model, Lamps lamps, Image image) {
    Lamp lamp;
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES(vertices, sizeof vertices));
     * SAYS lum: the count is more than the data has; it counts items, not bytes */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(vertices, 3));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES(&vertices[0], sizeof(vertices)));
     * SAYS the count is more than the data has */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(&vertices[0], LUM_COUNT(vertices)));
    /* WRONG lum_new_tess(Mesh, context, LUM_VERTICES(&model->vertices[0], sizeof model->vertices));
     * SAYS the count is more than the data has */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(&model->vertices[0], 3));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES((lone), 2));
     * SAYS the count is more than the data has */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES((lone), 1));
    /* WRONG (void)lum_new_tess(Crowd, context, LUM_INDICES(indices, 7));
     * SAYS the count is more than the data has */
    (void)lum_new_tess(Crowd, context, LUM_INDICES(indices, 6));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES(model[1].vertices, 4));
     * SAYS the count is more than the data has */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(model[1].vertices, 3));
    /* WRONG (void)lum_new_tess(Split, context, LUM_INSTANCE_ATTRIBUTE(weight, floats, 16));
     * SAYS the count is more than the data has */
    (void)lum_new_tess(Split, context, LUM_INSTANCE_ATTRIBUTE(weight, floats, 4));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES(vertices, indices));
     * SAYS lum: a count of items must follow the pointer */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(vertices));
    /* WRONG lum_read(lamps, 0, &lamp, 2);
     * SAYS the count is more than the data has */
    lum_read(lamps, 0, &lamp, 1);
    /* WRONG lum_write(lamps, 0, &model->lamp, sizeof model->lamp);
     * SAYS the count is more than the data has */
    lum_write(lamps, 0, &model->lamp, 1);
    /* WRONG lum_upload(image, LUM_WHOLE, texels, sizeof texels);
     * SAYS the count is more than the data has */
    lum_upload(image, LUM_WHOLE, texels, 2);
    /* WRONG lum_download(image, LUM_WHOLE, texels, 4);
     * SAYS the count is more than the data has */
    lum_download(image, LUM_WHOLE, texels, 2);
    /* WRONG lum_buffer_write(lamps.plain, 0, LUM_ITEMS(floats, sizeof floats));
     * SAYS the count is more than the data has */
    lum_buffer_write(lamps.plain, 0, LUM_ITEMS(floats, 4));
    /* WRONG lum_buffer_read(lamps.plain, 0, LUM_OUT_ITEMS(&lamp, 2));
     * SAYS the count is more than the data has */
    lum_buffer_read(lamps.plain, 0, LUM_OUT_ITEMS(&lamp, 1));
}

void values(LUM_SHADING_GATE(Lit) shading, const Model *model, float number, int i) {
    /* WRONG lum_set(shading, view, LUM_AS(mat4, three));
     * SAYS lum: LUM_AS.. is given fewer numbers than a mat4 has */
    lum_set(shading, tint, LUM_AS(vec3, three));
    /* WRONG lum_set(shading, view, LUM_AS(mat4, model->color));
     * SAYS fewer numbers than a mat4 has */
    lum_set(shading, view, LUM_AS(mat4, matrix[0]));
    /* WRONG lum_set_named(shading, "color", vec4, LUM_AS(vec4, points[i]));
     * SAYS fewer numbers than a vec4 has */
    lum_set_named(shading, "color", vec3, LUM_AS(vec3, points[i]));
    /* WRONG lum_set(shading, tint, LUM_AS(vec3, &number));
     * SAYS fewer numbers than a vec3 has */
    lum_set(shading, time, LUM_AS(float, &number));
    /* WRONG lum_set(shading, view, &four);
     * SAYS lum: the value is the address of one vector, not of all of the uniform view */
    lum_set(shading, view, &matrix[0]);
    /* WRONG lum_set_named(shading, "normal", mat3, &model->at);
     * SAYS the address of one vector, not of all of a mat3 */
    lum_set_named(shading, "normal", vec3, model->at);
    /* WRONG lum_set_items(shading, weights, three, 4);
     * SAYS the count is more than the data has */
    lum_set_items(shading, weights, four, 4);
}
