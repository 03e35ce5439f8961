#!/usr/bin/env bash
# pictures.sh NAME...: each example draws something, the same on every backend, with no message.
set -u
# shellcheck source=tests/tools/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/checks.sh"

# draws NAME BACKEND
draws() {
    local command=("$EXAMPLES/$1" --headless --size 192x108 --frames 2 --screenshot "$1-$2.png")
    if [[ $1 == harness ]]; then
        # It starts every backend, which gl33's cap on the OpenGL version would not allow.
        silent "${command[@]}" --backend "$2"
    else
        silent on "$2" "${command[@]}"
    fi && "$PICTURE" varied "$1-$2.png"
}

for name in "$@"; do
    reference=
    for backend in "${backends[@]}"; do
        if [[ $name == particles && $backend == gl33 ]]; then
            check "particles says what gl33 lacks" \
                refused 1 'needs compute.*gl33' on gl33 "$EXAMPLES/particles" --headless
            continue
        fi
        check "$name draws on $backend" draws "$name" "$backend"
        if [[ $reference ]]; then
            check "$name: $backend agrees with $reference" \
                agree "$name-$reference.png" "$name-$backend.png"
        fi
        reference=${reference:-$backend}
    done
done
finish
