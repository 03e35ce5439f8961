#include "palette.glsl"

in vec2 uv;

struct Blob {
    vec2 center;
    float size;
};

uniform Blob blobs[5];
uniform float aspect;

out vec4 pixel;

void main() {
    vec2 at = (uv - 0.5) * vec2(aspect, 1.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < blobs.length(); i++) {
        vec2 away = at - blobs[i].center;
        float field = blobs[i].size * blobs[i].size / (dot(away, away) + 1e-4);
        sum += field * vec4(palette(float(i) * 0.2), 1.0);
    }
    pixel = vec4(sum.rgb / sum.a * mix(0.3 * min(sum.a, 1.0), 1.0, smoothstep(0.97, 1.03, sum.a)), 1.0);
}
