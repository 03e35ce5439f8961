layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

in vec3 ground[];

uniform mat4 camera;

out vec3 facing;
out vec3 shade;

// Only this stage sees a whole triangle, so it gives each one a normal and a colour of its own.
void main() {
    vec3 normal = normalize(cross(ground[1] - ground[0], ground[2] - ground[0]));
    float height = (ground[0].y + ground[1].y + ground[2].y) / 3.0;
    vec3 color = height < 0.001 ? vec3(0.15, 0.42, 0.62)
                 : height < 0.15 ? vec3(0.9, 0.82, 0.55)
                 : height < 1.1  ? vec3(0.3, 0.62, 0.3)
                 : height < 2.1  ? vec3(0.55, 0.5, 0.47)
                                 : vec3(1.0);
    for (int i = 0; i < 3; i++) {
        facing = normal;
        shade = color;
        gl_Position = camera * vec4(ground[i], 1.0);
        EmitVertex();
    }
}
