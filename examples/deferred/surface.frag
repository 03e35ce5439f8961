in vec3 facing;
in vec2 coordinates;

uniform sampler2D skin;
uniform vec4 color;

out vec4 albedo;
out vec3 direction;

void main() {
    albedo = texture(skin, coordinates) * color;
    direction = normalize(gl_FrontFacing ? facing : -facing);
}
