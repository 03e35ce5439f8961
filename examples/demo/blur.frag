in vec2 uv;

uniform sampler2D source;
uniform float threshold; // only what is brighter blooms

out vec4 radiance;

// Four bilinear taps make a tent, on the way down the chain and on the way up.
void main() {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec3 sum = texture(source, uv + texel * vec2(-1, -1)).rgb +
               texture(source, uv + texel * vec2(1, -1)).rgb +
               texture(source, uv + texel * vec2(-1, 1)).rgb +
               texture(source, uv + texel * vec2(1, 1)).rgb;
    radiance = vec4(max(sum * 0.25 - threshold, 0.0), 1.0);
}
