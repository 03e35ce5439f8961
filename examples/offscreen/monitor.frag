in vec2 uv;

uniform sampler2D picture;

out vec4 pixel;

// An old monitor: a bulging screen on which each texel is a dot of light.
void main() {
    vec2 centered = uv - 0.5;
    vec2 at = 0.5 + centered * (1.0 + 0.35 * dot(centered, centered));
    vec2 in_dot = fract(at * vec2(textureSize(picture, 0))) - 0.5;
    float dot_shape = 1.25 - 2.2 * dot(in_dot, in_dot);
    pixel = vec4(texture(picture, at).rgb * dot_shape, 1.0);
}
