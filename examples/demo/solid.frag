#include "view.glsl"

in vec3 world;
in vec3 facing;
in vec2 coordinates;
in vec4 color; // alpha: how brightly it can glow
in vec4 haze;

uniform vec3 to_light;
uniform mat4 light_camera;
uniform sampler2DShadow shadow_map;
uniform sampler2D skin; // alpha: where it glows

out vec4 radiance;

// 1 in the light, 0 in shadow.
float lit_at(vec3 world) {
    return texture(shadow_map, (light_camera * vec4(world, 1.0)).xyz * 0.5 + 0.5);
}

void main() {
    vec3 normal = normalize(facing);
    vec4 surface = texture(skin, coordinates) * color;

    float direct = max(dot(normal, to_light), 0.0) * lit_at(world + normal * 0.07);
    vec3 ambient = mix(vec3(0.05, 0.06, 0.14), vec3(0.20, 0.27, 0.52), normal.y * 0.5 + 0.5);
    float wet = smoothstep(0.45, 0.05, world.y);
    vec3 light = (sunlight * direct * 4.2 + ambient) * (1.0 - 0.6 * wet);

    radiance = vec4(mix(surface.rgb * (light + surface.a), haze.rgb, haze.a), 1.0);
}
