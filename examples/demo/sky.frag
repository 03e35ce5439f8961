#include "view.glsl"

in vec3 ray;

uniform sampler2D noise;

out vec4 radiance;

void main() {
    vec3 direction = normalize(ray);
    vec3 sky = air(direction);

    float from_sun = distance(direction, to_sun);
    float glow = 0.012 / (from_sun * from_sun + 0.012);
    sky += sunlight * (glow * 0.9 + smoothstep(0.026, 0.022, from_sun) * 14.0);

    // Clouds lie on a ceiling. Thin edges let the sun through, and thick parts are dark.
    vec2 ceiling = direction.xz / (abs(direction.y) + 0.12);
    float density = texture(noise, ceiling * vec2(0.07, 0.17) + vec2(time * 0.002, 0.3)).b;
    vec3 edge = sky * 1.3 + vec3(0.42, 0.13, 0.09) * (0.35 + 5.0 * glow);
    vec3 cloud = mix(edge, sky * vec3(0.5, 0.42, 0.55), smoothstep(0.60, 0.76, density));
    sky = mix(sky, cloud, smoothstep(0.53, 0.64, density) * smoothstep(0.03, 0.16, direction.y));

    // A far coast.
    float ridge = (textureLod(noise, vec2(direction.x * 0.4, 0.6), 0.0).b - 0.38) * 0.13;
    float land = smoothstep(0.001, -0.001, direction.y - ridge);
    radiance = vec4(mix(sky, sky * vec3(0.3, 0.32, 0.42) + vec3(0.01, 0.01, 0.04), land), 1.0);
}
