// What every part of the scene knows: the camera, the clock and the air.
layout(std140) uniform View {
    mat4 camera;
    vec3 eye;
    float time;
};

const vec3 to_sun = normalize(vec3(-0.40, 0.075, -0.92));
const vec3 sunlight = vec3(1.0, 0.50, 0.20);

// The sky without sun or clouds, which is also the colour of the haze in that direction.
vec3 air(vec3 direction) {
    float sunward = dot(direction, to_sun) * 0.5 + 0.5;
    sunward *= sunward;
    sunward *= sunward;
    sunward *= sunward;
    float low = 1.0 - clamp(direction.y, 0.0, 1.0);
    low *= low;
    low *= low;
    vec3 horizon = mix(vec3(0.22, 0.10, 0.24), vec3(1.5, 0.46, 0.09), sunward * sunward);
    vec3 middle = mix(vec3(0.035, 0.055, 0.19), vec3(0.36, 0.15, 0.25), sunward * sunward);
    return mix(mix(vec3(0.004, 0.016, 0.06), middle, low), horizon, low * low * low);
}
