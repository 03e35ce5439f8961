// One of the shapes of shapes.h, in a single colour.
in vec3 position;
in vec3 normal;

uniform mat4 camera;
uniform mat4 model;
uniform vec3 color;

out vec3 world;
out vec3 facing;
out vec3 shade;

void main() {
    world = vec3(model * vec4(position, 1.0));
    facing = transpose(inverse(mat3(model))) * normal;
    shade = color;
    gl_Position = camera * vec4(world, 1.0);
}
