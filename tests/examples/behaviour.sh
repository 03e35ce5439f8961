#!/usr/bin/env bash
# The options that all examples take, their failures, and what single examples promise.
set -u
# shellcheck source=tests/tools/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/checks.sh"

first=${backends[0]}
last=${backends[-1]}
small=(--headless --size 96x54)
demo=("$EXAMPLES/demo" "${small[@]}")
info=("$EXAMPLES/query-info" "${small[@]}")
spin=("$EXAMPLES/uniforms" "${small[@]}" --backend "$first")

check "--help" prints 'usage: demo.*--screenshot' "$EXAMPLES/demo" --help
check "an unknown option" refused 2 '--fast: unknown option' "${demo[@]}" --fast
check "an option with no value" refused 2 '--backend: needs a value' "${demo[@]}" --backend
check "no frames" refused 2 "--frames: .*got '0'" "${demo[@]}" --frames 0
check "a bad size" refused 2 "--size: .*got '96'" "${demo[@]}" --size 96
check "a screenshot with no folder" \
    refused 1 'absent/x.png: cannot be written' "${spin[@]}" --screenshot absent/x.png

check "one frame" silent "${spin[@]}" --screenshot "é 1.png"
check "... has the size asked for" prints '^96x54$' "$PICTURE" size "é 1.png"
check "thirty frames" silent "${spin[@]}" --frames 30 --screenshot 30.png
check "... show a later time" differ "é 1.png" 30.png
check "thirty frames again" silent "${spin[@]}" --frames 30 --screenshot again.png
check "... show the same time" cmp 30.png again.png

echo "{\"backend\": \"$first\"}" >good.json
printf '{\n  "backend": "%s"\n  "vsync": true\n}\n' "$first" >broken.json
check "--config picks the backend" prints "^backend: $first" "${info[@]}" --config good.json
check "--backend beats it" prints "^backend: $last" "${info[@]}" --config good.json --backend "$last"
check "a broken config" refused 1 'broken.json:3:[0-9]+: .+' "${demo[@]}" --config broken.json
check "a missing config" refused 1 'absent.json.*No such file' "${demo[@]}" --config absent.json
# GLFW 3.4 unloads Xlib when it finds no display, and what Xlib allocated then shows as leaked.
echo 'leak:<unknown module>' >unloaded.supp
check "no display" refused 1 'DISPLAY|display' env -u DISPLAY -u WAYLAND_DISPLAY \
    LSAN_OPTIONS="suppressions='$PWD/unloaded.supp':print_suppressions=0" "$EXAMPLES/demo" --frames 1

# Both loaders are pointed at a list of drivers that does not exist.
no_drivers=(env VK_ICD_FILENAMES="$PWD/absent.json" VK_DRIVER_FILES="$PWD/absent.json"
    __EGL_VENDOR_LIBRARY_FILENAMES="$PWD/absent.json")
for backend in "${backends[@]}"; do
    check "an unknown backend lists $backend" refused 1 "metal.*$backend" "${demo[@]}" --backend metal
    check "$backend with no driver" refused 1 "$backend.*(driver|EGL)" \
        "${no_drivers[@]}" "${demo[@]}" --backend "$backend"
    check "$backend: query-info measures its five draws" \
        prints 'frame: 5 draws, [1-9][0-9]{3} samples' on "$backend" "${info[@]}"
done

export LUM_BACKEND=$first
printf 'out vec4 pixel;\nvoid main() {\n    pixel = vec4(tiem);\n}\n' >typo.frag
check "a shader typo" refused 1 'typo.frag:3: error.*tiem' "$EXAMPLES/reload" "${small[@]}" typo.frag
check "a missing shader" refused 1 'absent.frag' "$EXAMPLES/reload" "${small[@]}" absent.frag

printf 'P6 2 2 255\n\377\0\0\0\377\0\0\0\377\0\0\0' >corners.ppm
check "texture reads a file" \
    silent "$EXAMPLES/texture" --headless --size 44x44 corners.ppm --screenshot corners.png
check "... whose first pixel is at the top left" has_pixel corners.png 12 12 '2[45][0-9] [0-9] [0-9] 255'
check "texture refuses another file" refused 1 'good.json: cannot be read' \
    "$EXAMPLES/texture" "${small[@]}" good.json

if ((${#backends[@]} > 1)); then
    harness=("$EXAMPLES/harness" --size 192x108 --backend "$first")
    check "the harness passes" prints "$first: the reference.*$last: 0\\." "${harness[@]}"
    check "... and writes nothing" test ! -e "difference-$last.png"
    check "the harness fails on a mismatch" refused 1 "$last draws another picture" "${harness[@]}" --flaw
    check "... and marks where the sphere was" has_pixel "difference-$last.png" 90 68 '255 0 0 255'
    check "... and not the backdrop" has_pixel "difference-$last.png" 2 2 '([0-9]+) \1 \1 255'
fi
finish
