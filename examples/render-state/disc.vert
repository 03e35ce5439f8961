// Three discs, each a fan, one behind the other. The last one winds clockwise.
uniform float aspect;

out vec4 shade;

void main() {
    float around = float(gl_InstanceID) * 2.094;
    float angle = float(gl_VertexID) * (gl_InstanceID == 2 ? -6.2832 : 6.2832) / 48.0;
    vec2 at = 0.3 * vec2(sin(around), cos(around)) + 0.52 * vec2(cos(angle), sin(angle));
    shade = vec4(0.15, 0.15, 0.15, 0.6);
    shade[gl_InstanceID] = 0.9;
    gl_Position = vec4(at.x / aspect, at.y - 0.06, float(gl_InstanceID) * 0.1, 1.0);
}
