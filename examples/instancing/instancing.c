/* One cube, drawn many times in one call. Its instances are written anew each frame. */
#include "runner.h"
#include "shapes.h"
#include "viewpoint.h"

const example_desc example_about = {"A wave through 625 towers, in one draw."};

LUM_VERTEX(Tower, Solid, place, scale);
LUM_TESS(Towers, SolidVertex, u32, Tower, interleaved);
LUM_UNIFORMS(TowerUniforms, (camera, mat4));
LUM_PROGRAM(TowerProgram, Solid, default, TowerUniforms);

enum { SIDE = 25, COUNT = SIDE * SIDE };

static void raise_towers(Towers towers, float time) {
    LUM_MAP(slice, lum_instances_of(towers), LUM_ACCESS_WRITE) {
        for (uint32_t i = 0; i < slice.count; i++) {
            uint32_t row = i / SIDE;
            float x = (float)(i % SIDE) - SIDE / 2.0F;
            float z = (float)row - SIDE / 2.0F;
            float height = 1.1F + cosf(hypotf(x + 3, z - 2) * 0.6F - time * 2);
            slice.items[i] = (Tower){.place = {x, 0, z}, .scale = {0.4F, height, 0.4F}};
        }
    }
}

void example_run(example *app) {
    TowerProgram program = lum_new_program(TowerProgram, app->context,
                                           LUM_WITH(EXAMPLE_SOURCES("tower.vert", "lit.frag")));
    shape cube = shape_cube();
    Towers towers =
        lum_new_tess(Towers, app->context, LUM_VERTICES(cube.vertices, cube.vertex_count),
                     LUM_INDICES(cube.indices, cube.index_count), LUM_INSTANCES(NULL, COUNT),
                     .mode = LUM_MODE_TRIANGLE);
    shape_free(cube);
    while (example_frame(app)) {
        raise_towers(towers, app->time);
        viewpoint view = viewpoint_orbit(0.6F, 32, 24, app->aspect);
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, camera, view.camera);
                LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                    lum_draw(gate, towers);
                }
            }
        }
    }
}
