struct Lamp { vec3 at; mat3 frame; };
layout(std140) uniform Lamps { Lamp lamps[2]; int count; };
uniform sampler2D maps[2];
uniform samplerCube sky;
out vec4 color;
void main() {
    color = texture(maps[1], gl_PointCoord) + texture(sky, lamps[count].at + gl_FragCoord.xyz);
}
