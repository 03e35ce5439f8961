#include "palette.glsl"

in vec3 position; // for each vertex
in vec3 normal;
in vec3 place;    // for each instance
in vec3 scale;

uniform mat4 camera;

out vec3 facing;
out vec3 shade;

void main() {
    facing = normal;
    shade = palette(0.6 - scale.y * 0.34);
    gl_Position = camera * vec4(place + (position + vec3(0, 1, 0)) * scale, 1.0);
}
