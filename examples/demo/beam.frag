in float along;
in vec3 facing;
in vec3 to_eye;

out vec4 radiance;

// A ray crosses more of the beam at its middle than at its rim, and the light spreads as it goes.
void main() {
    float thickness = dot(normalize(facing), normalize(to_eye));
    float fading = (1.0 - along) * (1.0 - along) / (1.0 + 14.0 * max(along, 0.0));
    radiance = vec4(vec3(1.0, 0.78, 0.45) * thickness * thickness * fading * 1.5, 0.0);
}
