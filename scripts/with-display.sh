#!/usr/bin/env bash
# Runs a command on an X server of its own. Xvfb picks the display's number, so unlike
# `xvfb-run -a` this is safe to run several times at once.
set -euo pipefail

coproc server { exec Xvfb -displayfd 3 -screen 0 1920x1200x24 -nolisten tcp -noreset 3>&1 &>/dev/null; }
# shellcheck disable=SC2154
pid=$server_PID
trap 'kill "$pid" 2>/dev/null; wait "$pid" || true' EXIT
if ! read -r -t 60 -u "${server[0]}" number; then
    echo "Xvfb did not start" >&2
    exit 1
fi
# Without the session's type, GLFW 3.4 would try Wayland first.
env -u WAYLAND_DISPLAY XDG_SESSION_TYPE=x11 DISPLAY=":$number" "$@"
