in vec2 position;
in vec4 color;

out vec4 shade;

void main() {
    shade = color;
    gl_Position = vec4(position, 0.0, 1.0);
}
