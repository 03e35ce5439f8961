// Change this file and save it while the example runs.
in vec2 uv;

uniform float time;
uniform float aspect;

out vec4 pixel;

void main() {
    vec2 at = (uv - 0.5) * vec2(aspect, 1.0) * 5.0;
    for (float i = 1.0; i < 6.0; i++) {
        at += 0.7 / i * sin(i * at.yx + time * 0.5 + i);
    }
    pixel = vec4(vec3(0.55, 0.45, 0.55) + 0.4 * sin(at.x + at.y + vec3(0.0, 0.9, 2.2)), 1.0);
}
