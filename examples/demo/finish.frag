in vec2 uv;

uniform sampler2D scene;
uniform sampler2D bloom;

out vec4 color;

void main() {
    vec3 light = texelFetch(scene, ivec2(gl_FragCoord.xy), 0).rgb + texture(bloom, uv).rgb * 0.16;
    light *= 1.0 - 0.75 * dot(uv - 0.5, uv - 0.5);

    // An S-curve: a toe keeps the shadows deep, and highlights approach white.
    vec3 mapped = light * (light + 0.035) / (light * (light + 0.48) + 0.06);

    // Half a step of ordered dither hides banding in the sky.
    float dither = fract(dot(gl_FragCoord.xy, vec2(0.75488, 0.56984))) - 0.5;
    color = vec4(pow(mapped, vec3(1.0 / 2.2)) + dither / 255.0, 1.0);
}
