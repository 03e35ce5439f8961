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
    vec2 at = clip.xy / clip.w * 0.5 + 0.5 + slope * vec2(0.10, 0.34) * to_eye.y;
    vec3 reflected = textureLod(mirror, vec2(at.x, 1.0 - at.y), 0.0).rgb;

    vec3 normal = normalize(vec3(slope.x * 0.3, 1.0, slope.y * 0.5));
    float grazing = 1.0 - clamp(dot(normal, to_eye), 0.0, 1.0);
    float fresnel = 0.12 + 0.8 * grazing * grazing * grazing;
    radiance = vec4(mix(vec3(0.002, 0.022, 0.042), reflected, fresnel), 1.0);
}
