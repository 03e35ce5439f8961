in vec2 uv;

uniform sampler2D slot;
uniform vec2 range; // the values that become black and white
uniform bool grey;  // it has one channel

out vec4 pixel;

void main() {
    vec4 texel = texture(slot, uv);
    pixel = vec4(((grey ? texel.rrr : texel.rgb) - range.x) / (range.y - range.x), 1.0);
}
