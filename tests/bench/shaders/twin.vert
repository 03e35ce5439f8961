#version 450
layout(push_constant) uniform Block { mat4 transform; vec4 color; };
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 0) out vec2 place;

void main() {
    place = uv;
    gl_Position = transform * vec4(position, 0, 1);
}
