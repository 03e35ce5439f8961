in vec2 position;
in vec2 velocity;

uniform float aspect;
uniform float brightness;

out vec4 shade;

void main() {
    float heat = smoothstep(0.5, 0.9, length(position));
    shade = vec4(mix(vec3(1.0, 0.5, 0.2), vec3(0.25, 0.45, 1.0), heat) * length(velocity) * brightness, 1.0);
    gl_Position = vec4(position.x / aspect * 1.4, position.y * 0.8 + position.x * 0.3, 0.0, 1.0);
}
