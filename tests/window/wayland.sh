#!/usr/bin/env bash
# Runs the window tests that Wayland allows on Weston's headless backend, at scales 1 and 2.
#
# usage: wayland.sh BUILD GLFW-FOLDER BACKEND...
#
# GLFW-FOLDER holds a libglfw.so.3 that is built for Wayland.
set -euo pipefail

tests=$1/tests/window/test-window
export LUM_DEBUG=1 LUM_CACHE_DIR=$1/tests/cache CK_EXCLUDE_TAGS=desktop
glfw=$2
shift 2

XDG_RUNTIME_DIR=$(mktemp -d)
export XDG_RUNTIME_DIR
unset DISPLAY
compositors=()
trap 'kill "${compositors[@]}"; wait; rm -rf "$XDG_RUNTIME_DIR"' EXIT

status=0
for scale in 1 2; do
    export WAYLAND_DISPLAY=scale-$scale
    weston --backend=headless-backend.so --use-pixman --no-config --scale=$scale --idle-time=0 \
        --socket="$WAYLAND_DISPLAY" &>/dev/null &
    compositors+=($!)
    until [[ -S $XDG_RUNTIME_DIR/$WAYLAND_DISPLAY ]]; do
        kill -0 $!
        sleep 0.1
    done
    for backend in "$@"; do
        LD_LIBRARY_PATH=$glfw "$tests" "$backend" || status=1
    done
    LD_LIBRARY_PATH=$glfw "$tests" "$@" || status=1
    CK_EXCLUDE_TAGS+=' endurance'
done
exit $status
