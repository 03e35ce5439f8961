in vec3 world;
in vec3 facing;
in vec3 shade;

uniform mat4 light_camera;
uniform vec3 light;
uniform sampler2DShadow shadow_map;

out vec4 pixel;

void main() {
    vec3 normal = normalize(facing);
    vec4 seen = light_camera * vec4(world + normal * 0.02, 1.0);
    float lit = texture(shadow_map, seen.xyz / seen.w * 0.5 + 0.5);
    float direct = max(dot(normal, normalize(light - world)), 0.0) * lit;
    pixel = vec4(shade * (vec3(0.22, 0.26, 0.38) + vec3(0.95, 0.85, 0.65) * direct), 1.0);
}
