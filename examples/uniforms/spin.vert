#include "palette.glsl"

uniform float time;
uniform float aspect;
uniform vec2 center;
uniform float size = 1.0;

out vec4 shade;

void main() {
    float corner = float(gl_VertexID) / 3.0;
    float angle = time + corner * 6.2832;
    vec2 at = center + size * vec2(cos(angle), sin(angle));
    shade = vec4(palette(center.x * 0.25 + corner * 0.2), 1.0);
    gl_Position = vec4(at.x / aspect, at.y, 0.0, 1.0);
}
