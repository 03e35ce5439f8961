// A colour under a lamp and a sky.
in vec3 facing;
in vec3 shade;

out vec4 pixel;

void main() {
    vec3 normal = normalize(facing);
    float lamp = max(dot(normal, normalize(vec3(-0.5, 0.8, 0.6))), 0.0);
    pixel = vec4(shade * (0.25 + 0.1 * normal.y + 0.7 * lamp), 1.0);
}
