in vec2 uv;

struct Lamp {
    vec2 center;
    vec3 color;
    float reach;
};

layout(std140) uniform Lamps {
    Lamp lamps[24];
};

uniform float aspect;

out vec4 pixel;

void main() {
    vec2 at = (uv - 0.5) * vec2(aspect, 1.0);
    vec3 light = vec3(0.0);
    for (int i = 0; i < lamps.length(); i++) {
        vec2 away = (at - lamps[i].center) / lamps[i].reach;
        light += lamps[i].color / (0.3 + dot(away, away));
    }
    pixel = vec4(1.0 - exp(-light), 1.0);
}
