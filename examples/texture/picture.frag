in vec2 uv;

uniform sampler2D picture;
uniform float aspect;

out vec4 pixel;

// The picture keeps its shape and fits the screen. The sampler decides what lies around it.
void main() {
    vec2 size = vec2(textureSize(picture, 0));
    vec2 scale = vec2(aspect * size.y / size.x, 1.0);
    pixel = texture(picture, (uv - 0.5) * scale / min(scale.x, 1.0) * 1.1 + 0.5);
}
