in vec3 world;
in vec3 facing;
in vec3 shade;

// Each goes to the slot of its name, whatever their order.
out vec3 place;
out vec4 albedo;
out vec3 direction;

void main() {
    albedo = vec4(shade, 1.0);
    direction = normalize(facing);
    place = world;
}
