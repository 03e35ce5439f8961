in vec3 position;
in vec3 normal;
in vec2 uv;

uniform mat4 camera;
uniform mat4 model;

out vec3 facing;
out vec2 coordinates;

void main() {
    facing = mat3(model) * normal;
    coordinates = uv;
    gl_Position = camera * model * vec4(position, 1.0);
}
