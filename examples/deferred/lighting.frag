#include "palette.glsl"

in vec2 uv;

uniform sampler2D albedo;
uniform sampler2D direction;
uniform sampler2D depth;
uniform mat4 camera_inverse;
uniform vec3 eye;
uniform vec3 lamps[12];

out vec4 pixel;

// Each pixel is lit once, however many triangles were drawn over it.
void main() {
    float z = texture(depth, uv).r;
    if (z == 1.0) {
        discard;
    }
    vec4 unprojected = camera_inverse * vec4(vec3(uv, z) * 2.0 - 1.0, 1.0);
    vec3 world = unprojected.xyz / unprojected.w;
    vec3 normal = normalize(texture(direction, uv).xyz + 1e-6);
    vec3 to_eye = normalize(eye - world);

    vec3 diffuse = vec3(0.03 + 0.2 * max(dot(normal, to_eye), 0.0));
    vec3 specular = vec3(0.0);
    for (int i = 0; i < lamps.length(); i++) {
        vec3 to_lamp = normalize(lamps[i] - world);
        vec3 color = pow(palette(float(i) / float(lamps.length())), vec3(3.0));
        vec3 light = color * max(dot(normal, to_lamp), 0.0) / pow(distance(lamps[i], world), 2.0);
        diffuse += light;
        specular += light * pow(max(dot(normal, normalize(to_lamp + to_eye)), 0.0), 40.0);
    }
    pixel = vec4(1.0 - exp(-0.8 * (texture(albedo, uv).rgb * diffuse + specular * 0.5)), 1.0);
}
