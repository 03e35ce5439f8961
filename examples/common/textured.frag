in vec3 facing;
in vec2 coordinates;

uniform sampler2D skin;

out vec4 pixel;

void main() {
    float light = 0.35 + 0.7 * max(dot(normalize(facing), normalize(vec3(-0.5, 0.8, 0.6))), 0.0);
    pixel = vec4(texture(skin, coordinates).rgb * light, 1.0);
}
