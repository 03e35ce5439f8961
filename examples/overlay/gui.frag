in vec2 coordinates;
in vec4 shade;

uniform sampler2D font;

out vec4 pixel;

void main() {
    pixel = shade * texture(font, coordinates);
}
