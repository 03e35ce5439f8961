#include "view.glsl"

in vec3 position; // a cone along y, one unit long
in vec3 normal;

uniform vec3 lamp;

out float along;
out vec3 facing;
out vec3 to_eye;

void main() {
    float angle = 2.85 + time * 0.35 + float(gl_InstanceID) * 3.14159;
    vec3 ahead = vec3(cos(angle), 0.0, sin(angle));
    mat3 turn = mat3(cross(ahead, vec3(0, 1, 0)), ahead, vec3(0, 1, 0));
    vec3 world = lamp + turn * position * 26.0;
    along = position.y;
    facing = turn * normal;
    to_eye = eye - world;
    gl_Position = camera * vec4(world, 1.0);
}
