// A smooth cycle of colours, once round as `along` goes from 0 to 1.
vec3 palette(float along) {
    return vec3(0.6, 0.55, 0.6) + vec3(0.4, 0.35, 0.35) * cos(6.2832 * (along + vec3(0, 0.18, 0.4)));
}
