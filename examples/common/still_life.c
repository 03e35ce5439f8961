#include "still_life.h"

#include "runner.h"

static shape shape_cone(void) {
    static const lum_vec2 profile[] = {{0, -1}, {1, -1}, {0, 1}};
    return shape_lathe(profile, LUM_COUNT(profile), 40, SHAPE_TURNED);
}

still_life still_life_create(lum_context context) {
    struct {
        shape (*build)(void);
        vec3 place, scale, turn, color;
    } plans[PROP_COUNT] = {
        {shape_cube, {0, -0.8F, 0}, {2.8F, 0.1F, 2.2F}, {0}, {0.78F, 0.76F, 0.72F}},
        {shape_cube, {-1.5F, -0.1F, 0.5F}, {0.6F, 0.6F, 0.6F}, {0, 0.5F, 0}, {0.95F, 0.4F, 0.3F}},
        {shape_sphere, {0.4F, -0.2F, 1.2F}, {0.5F, 0.5F, 0.5F}, {0}, {1, 0.8F, 0.3F}},
        {shape_torus, {-0.1F, 0.4F, -0.9F}, {1.1F, 1.1F, 1.1F}, {1.57F, 0, 0}, {0.3F, 0.6F, 0.95F}},
        {shape_cone, {1.8F, 0.1F, 0}, {0.6F, 0.8F, 0.6F}, {0}, {0.4F, 0.8F, 0.55F}},
    };
    still_life scene = {
        .lit = lum_new_program(Lit, context, LUM_WITH(EXAMPLE_SOURCES("model.vert", "lit.frag"))),
    };
    for (int i = 0; i < PROP_COUNT; i++) {
        prop *made = &scene.props[i];
        made->mesh = shape_into_mesh(context, plans[i].build());
        glm_vec3_copy(plans[i].color, made->color);
        glm_euler(plans[i].turn, made->model);
        glm_scale(made->model, plans[i].scale);
        glm_vec3_copy(plans[i].place, made->model[3]);
    }
    return scene;
}

viewpoint still_life_view(float time, float aspect) {
    return viewpoint_orbit(0.35F + time * 0.2F, 6.6F, 3, aspect);
}

void still_life_draw(LUM_PIPELINE_GATE(default) pipeline, const still_life *scene,
                     const viewpoint *view) {
    LUM_SHADE(shading, pipeline, scene->lit) {
        lum_set(shading, camera, view->camera);
        LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
            for (int i = 0; i < PROP_COUNT; i++) {
                lum_set(gate, model, scene->props[i].model);
                lum_set(gate, color, scene->props[i].color);
                lum_draw(gate, scene->props[i].mesh);
            }
        }
    }
}
