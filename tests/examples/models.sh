#!/usr/bin/env bash
# models.sh QUADS.gltf: the deferred example with a model file.
set -u
model=$(realpath "$1")
# shellcheck source=tests/tools/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/checks.sh"

deferred=("$EXAMPLES/deferred" --headless --size 128x128)

# leads CHANNEL FILE X Y: that channel (0 is red) is far the brightest there.
leads() {
    local channel=$1 color other
    shift
    read -ra color < <("$PICTURE" pixel "$@")
    echo "${color[*]}"
    for other in 0 1 2; do
        ((other == channel || color[channel] > color[other] + 30)) || return 1
    done
}

# The model is one square in two nodes: above, in a texture of red over blue; below, plain green.
for backend in "${backends[@]}"; do
    check "$backend draws it" silent on "$backend" "${deferred[@]}" "$model" --screenshot "$backend.png"
    check "$backend: the texture's top is red" leads 0 "$backend.png" 64 20
    check "$backend: the texture's bottom is blue" leads 2 "$backend.png" 64 52
    check "$backend: the lower node is green" leads 1 "$backend.png" 64 90
done

# The rest is about files, so one backend will do.
export LUM_BACKEND=${backends[0]}
mkdir -p model/skins
printf 'P6 1 1 255\n\0\0\377' >"model/skins/all blue.ppm"
sed 's|data:image[^"]*|skins/all%20blue.ppm|' "$model" >model/beside.gltf
check "a texture in a file beside it" silent "${deferred[@]}" model/beside.gltf --screenshot beside.png
check "... is the one that is drawn" leads 2 beside.png 64 20

head -c 300 "$model" >cut.gltf
sed 's/"mode": 4/"mode": 0/' "$model" >points.gltf
check "a missing model" refused 1 'absent.gltf: .+' "${deferred[@]}" absent.gltf
check "a model that is cut short" refused 1 'cut.gltf: .+' "${deferred[@]}" cut.gltf
check "a model of points" refused 1 'points.gltf: .*no triangles' "${deferred[@]}" points.gltf
finish
