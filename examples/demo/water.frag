#include "view.glsl"

in vec3 world;
in vec4 clip;

uniform sampler2D noise;  // red and green: slopes
uniform sampler2D mirror; // the scene from below the surface

out vec4 radiance;

void main() {
    vec2 slope = texture(noise, world.xz * vec2(0.035, 0.09) + time * vec2(0.004, 0.011)).rg +
                 texture(noise, world.xz * vec2(0.09, 0.21) - time * vec2(0.012, 0.007)).rg - 1.0;
    vec3 to_eye = normalize(eye - world);
    vec2 at = clip.xy / clip.w * 0.5 + 0.5 + slope * vec2(0.08, 0.3) * (to_eye.y + 0.03);
    vec3 reflected = textureLod(mirror, vec2(at.x, 1.0 - at.y), 0.0).rgb;

    vec3 normal = normalize(vec3(slope.x * 0.3, 1.0, slope.y * 0.5));
    float grazing = 1.0 - clamp(dot(normal, to_eye), 0.0, 1.0);
    float fresnel = 0.12 + 0.8 * grazing * grazing * grazing;
    vec3 water = mix(vec3(0.002, 0.022, 0.042), reflected, fresnel);

    // The sun's path: ripples that face it glitter, unless the mirror shows rock there.
    vec3 bounce = reflect(-to_eye, normalize(vec3(slope.x * 0.5, 1.0, slope.y * 0.6)));
    float glitter = smoothstep(0.9982, 0.9998, dot(bounce, to_sun));
    glitter *= smoothstep(0.2, 0.5, reflected.r) * smoothstep(0.035, 0.085, to_eye.y);
    radiance = vec4(water + sunlight * glitter * 1.6, 1.0);
}
