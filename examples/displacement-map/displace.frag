in vec2 uv;

uniform sampler2D picture;
uniform sampler2D displacement; // signed, so 0 leaves a texel where it is
uniform float time;
uniform float strength;

out vec4 pixel;

void main() {
    vec2 shift = texture(displacement, uv + time * vec2(0.03, 0.05)).rg;
    pixel = texture(picture, uv + shift * strength);
}
