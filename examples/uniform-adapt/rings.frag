#include "palette.glsl"

in vec2 uv;

uniform float aspect;
uniform float time;
uniform vec2 center = vec2(0.5);

out vec4 pixel;

void main() {
    float radius = length((uv - center) * vec2(aspect, 1.0));
    pixel = vec4(palette(radius * 0.8) * (0.65 + 0.35 * cos(radius * 50.0 - time * 4.0)), 1.0);
}
