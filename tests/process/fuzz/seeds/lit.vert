#version 400
#include "gain.glsl"
in vec3 position;
in mat2 turn;
uniform mat4 bones[2];
uniform dvec2 spare[3];
void main() {
    gl_Position = bones[1] * vec4(turn * position.xy, gain, 1);
    gl_ClipDistance[0] = gain;
}
