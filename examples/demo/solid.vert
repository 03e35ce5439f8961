#include "view.glsl"

in vec3 position;
in vec3 normal;
in vec2 uv;
in vec3 place;
in vec3 scale;
in vec4 tint;

uniform float world_mapping; // repeats of the texture in a metre; 0 takes the mesh's own uv
uniform float drift;         // how far the wind moves it

out vec3 world;
out vec3 facing;
out vec2 coordinates;
out vec4 color;
out vec4 haze;

void main() {
    world = place + position * scale;
    world += drift * sin(time * vec3(0.31, 0.83, 0.23) + place.zxy * 7.0);
    facing = normalize(normal / scale);
    color = tint;

    vec2 flat_on = abs(normal.y) > 0.5 ? world.xz
                                       : vec2(dot(world.xz, vec2(normal.z, -normal.x)) * 0.5, world.y);
    coordinates = world_mapping > 0.0 ? flat_on * world_mapping + place.xz : uv;

    vec3 ray = world - eye;
    haze = vec4(air(normalize(ray)), 1.0 - exp(-dot(ray, ray) * 0.00005));
    gl_Position = camera * vec4(world, 1.0);
}
