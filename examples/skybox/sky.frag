in vec3 direction;

uniform samplerCube sky;

out vec4 pixel;

void main() {
    pixel = texture(sky, direction);
}
