#include "view.glsl"

out vec3 ray;

void main() {
    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 1.0, 1.0);
    vec4 near = inverse(camera) * vec4(gl_Position.xy, 0.0, 1.0);
    ray = near.xyz / near.w - eye;
}
