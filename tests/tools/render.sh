#!/usr/bin/env bash
# render.sh LUM: the options of `lum render`, and what it does with bad ones.
set -u
lum=$(realpath "$1")
# shellcheck source=tests/tools/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/checks.sh"

red="255 0 0 255" green="0 255 0 255" blue="0 0 255 255" black="0 0 0 255" white="255 255 255 255"

cat >cover.vert <<'GLSL'
out vec2 uv;
void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}
GLSL
# Pixel centres of a 9x9 picture: bottom left, bottom right, top left, top right. Each instance lies
# two pixels further right.
cat >corners.vert <<'GLSL'
void main() {
    vec2 pixel = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 6.0 + vec2(2 * gl_InstanceID, 0) + 1.5;
    gl_Position = vec4(pixel / 4.5 - 1.0, 0.0, 1.0);
}
GLSL
cat >flat.tese <<'GLSL'
#version 400 core
layout(triangles) in;
void main() {
    gl_Position = mat3x4(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) * gl_TessCoord;
}
GLSL
cat >flat.tesc <<'GLSL'
#version 400 core
layout(vertices = 3) out;
void main() {
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    gl_TessLevelOuter[0] = 1.0;
    gl_TessLevelOuter[1] = 1.0;
    gl_TessLevelOuter[2] = 1.0;
    gl_TessLevelInner[0] = 1.0;
}
GLSL
cat >unfed.vert <<'GLSL'
in vec4 extra;
out vec2 uv;
void main() {
    uv = extra.zw;
    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0);
}
GLSL

# fragment NAME DECLARATIONS COLOUR
fragment() {
    printf 'in vec2 uv;\nout vec4 color;\n%s\nvoid main() { color = %s; }\n' "$2" "$3" >"$1.frag"
}
echo 'out vec4 color; void main() { color = vec4(1); }' >white.frag
fragment halves '' 'gl_FragCoord.y > 2.0 ? vec4(1, 0, 0, 1) : vec4(0, 0, 1, 1)'
fragment uv '' 'vec4(uv, 0, 1)'
fragment sampled 'uniform sampler2D image;' 'texture(image, uv)'
fragment second 'uniform sampler2D images[2];' 'texture(images[1], uv)'
fragment block 'uniform Block { vec4 shift; };' 'vec4(0, 1, 0, 1) + shift'
fragment targets 'layout(location = 1) out vec4 other;' 'vec4(0, 1, 0, 1); other = vec4(1)'
sed -i 's/^out vec4 color/layout(location = 0) &/' targets.frag
fragment values 'uniform float f; uniform ivec2 i; uniform uint u; uniform bool b; uniform mat2 m;
uniform float list[3]; struct S { vec2 v; }; uniform S s[2]; uniform float preset = 4.0;' \
    'vec4(0, f == 0.5 && i == ivec2(-3, 16777217) && u == 4000000000u && b && m[1][0] == 3.0 &&
          list[0] == 1.0 && list[1] == 2.0 && list[2] == 9.0 && s[1].v.y == 8.0 && preset == 4.0, 0, 1)'
fragment typo '' 'colour'
echo '#version 430
layout(local_size_x = 1) in; void main() {}' >idle.comp

render() {
    "$lum" render --out out.png "$@"
}

# draws "X Y R G B A;..." COMMAND...: out.png then has those pixels.
draws() {
    local expected pixel x y color
    IFS=';' read -ra expected <<<"$1"
    shift
    rm -f out.png
    silent "$@" || return 1
    for pixel in "${expected[@]}"; do
        read -r x y color <<<"$pixel"
        has_pixel out.png "$x" "$y" "$color" || {
            echo "expected $color at $x, $y"
            return 1
        }
    done
}

for backend in "${backends[@]}"; do
    command=(on "$backend" "$lum" render --out out.png --size 4x4 cover.vert)
    check "$backend: the picture is upright" draws "0 0 $red;0 3 $blue" "${command[@]}" halves.frag
    cp out.png halves.png
    check "$backend: a texture is upright" \
        draws "0 0 $red;0 3 $blue" "${command[@]}" sampled.frag --texture image=halves.png
    check "$backend: --set takes every kind of value" draws "1 1 $green" "${command[@]}" values.frag \
        --set f=0.5 --set i=-3,16777217 --set u=4000000000 --set b=true --set m=1,2,3,4 \
        --set list=1,2 --set 'list[2]=9' --set 's[1].v=7,8'
    check "$backend: patches" draws "2 6 $white;6 2 $black" on "$backend" "$lum" render --out out.png \
        --size 9x9 corners.vert flat.tesc flat.tese white.frag --mode patch
done

# The rest is the command's own work, so one backend will do.
export LUM_BACKEND=${backends[0]}

check "the default size" draws "255 255 $white" render cover.vert white.frag
check "... is 256x256" prints '^256x256$' "$PICTURE" size out.png
check "--size" draws "6 2 $white" render cover.vert white.frag --size 7x3
check "... is width by height" prints '^7x3$' "$PICTURE" size out.png

corners=(render corners.vert white.frag --size 9x9)
check "triangles by default" draws "2 6 $white;6 2 $black" "${corners[@]}" --vertices 4
check "a strip" draws "2 6 $white;6 2 $white" "${corners[@]}" --vertices 4 --mode triangle-strip
check "a fan" draws "4 2 $white;6 4 $black" "${corners[@]}" --vertices 4 --mode triangle-fan
check "lines" draws "4 7 $white;4 1 $white;4 4 $black" "${corners[@]}" --vertices 4 --mode line
check "a line strip" draws "4 4 $white;1 4 $black" "${corners[@]}" --vertices 4 --mode line-strip
check "points" draws "1 7 $white;7 7 $white;1 1 $white;7 1 $black;3 7 $black" "${corners[@]}" --mode point
check "--instances" draws "3 7 $white;5 7 $black" "${corners[@]}" --mode point --instances 2
check "no vertices draw nothing" draws "2 6 $black" "${corners[@]}" --vertices 0
check "no instances draw nothing" draws "2 6 $black" "${corners[@]}" --instances 0

small=(render --size 4x4 cover.vert)
check "an input with no data is 0, 0, 0, 1" draws "1 1 $green" render --size 4x4 unfed.vert uv.frag
check "a sampler with no texture is black" draws "1 1 $black" "${small[@]}" sampled.frag
check "a block with no data is zero" draws "1 1 $green" "${small[@]}" block.frag
check "the picture is the output at location 0" draws "1 1 $green" "${small[@]}" targets.frag
cp out.png green.png
check "one sampler of an array" draws "0 0 $red" "${small[@]}" second.frag \
    --texture 'images[0]=green.png' --texture 'images[1]=halves.png'
printf 'P5 1 1 255\n\377' >"grey é.pgm"
check "a grey picture with a space and an accent in its name" \
    draws "1 1 $white" "${small[@]}" sampled.frag --texture "image=grey é.pgm"
check "--help" prints 'usage: lum render.*--texture' "$lum" render --help

usage=(render cover.vert white.frag)
check "no files" refused 2 'no shader files' render
check "no --out" refused 2 '--out FILE.png is missing' "$lum" render cover.vert white.frag
check "an unknown option" refused 2 "unknown option '--sise'" "${usage[@]}" --sise 4x4
check "an option with no value" refused 2 '--size needs a value' "${usage[@]}" --size
for size in 4 0x4 4x-4 4x4x4 99999999999x1; do
    check "the size $size" refused 2 "expected WxH.*'$size'" "${usage[@]}" --size "$size"
done
for count in -1 1.5 '' 4294967296; do
    check "the count '$count'" refused 2 "--vertices: .*'$count'" "${usage[@]}" --vertices "$count"
done
check "an unknown mode" refused 2 "triangle-fan.*got 'quad'" "${usage[@]}" --mode quad
check "--set with no value" refused 2 "expected NAME=V" "${usage[@]}" --set f
check "an unknown ending" refused 2 'notes.txt' "${usage[@]}" notes.txt
check "a file twice" refused 2 'white.frag is given twice' "${usage[@]}" white.frag
check "files of one stage are linked" refused 1 "uv.frag:.*'main' has a body" "${usage[@]}" uv.frag
check "a missing stage" refused 2 'fragment stage is missing' render cover.vert
check "a compute stage" refused 2 'idle.comp: a compute stage draws nothing' render idle.comp

cp green.png out.png
head -c 40 halves.png >cut.png
values=("${small[@]}" values.frag)
check "a missing shader" refused 1 'absent.frag' "${small[@]}" absent.frag
check "a typo" refused 1 'typo.frag:4: error.*colour' "${small[@]}" typo.frag
check "an unknown backend" refused 1 "metal.*${backends[0]}" "${usage[@]}" --backend metal
check "a size past the limit" refused 1 '100000' "${usage[@]}" --size 100000x100000
check "patches with no tessellation" refused 1 'patch' "${usage[@]}" --mode patch
check "an unknown uniform" refused 1 'g: no such uniform.*preset' "${values[@]}" --set g=1
check "too few values" refused 1 'expected 4 for a mat2, got 3' "${values[@]}" --set m=1,2,3
check "too many items" refused 1 'at most 3, got 4' "${values[@]}" --set list=1,2,3,4
check "an item past the end" refused 1 'only 3 items' "${values[@]}" --set 'list[3]=1'
check "a word for a number" refused 1 "expected a number, got 'one'" "${values[@]}" --set f=one
check "a negative uint" refused 1 "fits a uint, got '-1'" "${values[@]}" --set u=-1
sampled=("${small[@]}" sampled.frag)
check "numbers for a sampler" refused 1 'takes no numbers' "${sampled[@]}" --set image=0
check "an unknown sampler" refused 1 'no such sampler.*image' "${sampled[@]}" --texture skin=green.png
for file in absent.png cut.png cover.vert .; do
    check "$file as a picture" refused 1 "$file: cannot be read" "${sampled[@]}" --texture "image=$file"
done
check "no failure has touched the older picture" cmp green.png out.png
check "a missing folder" refused 1 'absent/out.png: cannot be written' "${usage[@]}" --out absent/out.png
finish
