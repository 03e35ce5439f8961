#version 400 core
layout(quads, equal_spacing, cw) in;

in vec2 spot[];
out vec3 ground;

uniform sampler2D heights;

void main() {
    vec2 at = mix(spot[0], spot[3], gl_TessCoord.xy);
    ground = vec3(at.x, max(textureLod(heights, at / 16.0 + 0.5, 0.0).r, 0.0), at.y);
}
