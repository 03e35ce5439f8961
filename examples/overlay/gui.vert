in vec2 position; // in pixels from the top left
in vec2 uv;
in vec4 color;

uniform vec2 screen;

out vec2 coordinates;
out vec4 shade;

void main() {
    coordinates = uv;
    shade = color;
    gl_Position = vec4((position / screen * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
