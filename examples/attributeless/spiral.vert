#include "palette.glsl"

uniform float time;
uniform float aspect;

out vec4 shade;

// A strip whose even vertices run along the inner edge, and the odd ones along the outer.
void main() {
    float along = float(gl_VertexID / 2) / 400.0;
    float radius = along * (gl_VertexID % 2 == 0 ? 0.82 : 0.95);
    float angle = along * 25.0 - time;
    shade = vec4(palette(along), 1.0);
    gl_Position = vec4(radius * cos(angle) / aspect, radius * sin(angle), 0.0, 1.0);
}
