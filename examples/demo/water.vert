#include "view.glsl"

out vec3 world;
out vec4 clip;

void main() {
    world = vec3((gl_VertexID & 1) * 2 - 1, 0, 1 - (gl_VertexID & 2)) * 600.0;
    clip = camera * vec4(world, 1.0);
    gl_Position = clip;
}
