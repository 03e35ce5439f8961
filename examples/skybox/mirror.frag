in vec3 world;
in vec3 facing;
in vec3 shade;

uniform samplerCube sky;
uniform vec3 eye;

out vec4 pixel;

void main() {
    pixel = vec4(shade * texture(sky, reflect(world - eye, normalize(facing))).rgb, 1.0);
}
