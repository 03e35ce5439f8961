in vec2 uv;

uniform sampler2D slot;
uniform vec2 range; // the values that become black and white

out vec4 pixel;

void main() {
    pixel = vec4((texture(slot, uv).rgb - range.x) / (range.y - range.x), 1.0);
}
