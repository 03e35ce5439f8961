#!/usr/bin/env bash
# The threaded example draws exactly what its single-threaded form does.
set -u
# shellcheck source=tests/tools/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/checks.sh"

threads=("$EXAMPLES/threads" --headless --size 160x90 --frames 12)
for backend in "${backends[@]}"; do
    rm -f one.png many.png
    check "$backend: one thread" silent on "$backend" "${threads[@]}" --single --screenshot one.png
    check "$backend: six threads" silent on "$backend" "${threads[@]}" --screenshot many.png
    check "$backend: there is a picture" "$PICTURE" varied many.png
    check "$backend: the two are the same" cmp one.png many.png
done
finish
