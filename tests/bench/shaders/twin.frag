#version 450
layout(push_constant) uniform Block { mat4 transform; vec4 color; };
layout(set = 0, binding = 0) uniform sampler2D skin;
layout(location = 0) in vec2 place;
layout(location = 0) out vec4 result;

void main() {
#if defined(plain)
    result = color * vec4(place, 1, 1);
#elif defined(textured)
    result = color * texture(skin, place);
#else
    result = color * texture(skin, place).bgra;
#endif
}
