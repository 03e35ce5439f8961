#version 400 core
layout(vertices = 4) out;

in vec2 corner[];
out vec2 spot[];

uniform vec3 eye;

// Finer near the eye. Neighbours work out the same number for the edge that they share.
float detail(vec2 at) {
    return clamp(70.0 / distance(eye, vec3(at.x, 0.0, at.y)), 2.0, 16.0);
}

void main() {
    spot[gl_InvocationID] = corner[gl_InvocationID];
    if (gl_InvocationID == 0) {
        gl_TessLevelOuter[0] = detail((corner[0] + corner[2]) * 0.5);
        gl_TessLevelOuter[1] = detail((corner[0] + corner[1]) * 0.5);
        gl_TessLevelOuter[2] = detail((corner[1] + corner[3]) * 0.5);
        gl_TessLevelOuter[3] = detail((corner[2] + corner[3]) * 0.5);
        gl_TessLevelInner[0] = detail((corner[0] + corner[3]) * 0.5);
        gl_TessLevelInner[1] = detail((corner[0] + corner[3]) * 0.5);
    }
}
