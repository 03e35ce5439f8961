#!/usr/bin/env bash
# Runs a command with a window manager on the display, without which nothing is ever minimised,
# maximised or focused. A display that has one already keeps it.
set -euo pipefail

config=$(dirname "${BASH_SOURCE[0]}")/openbox.xml
coproc manager {
    exec openbox --sm-disable --config-file "$config" --startup 'echo ready' 2>/dev/null
}
# shellcheck disable=SC2154
pid=$manager_PID
trap 'kill "$pid" 2>/dev/null || true; wait "$pid" || true' EXIT
line=
until [[ $line == ready ]]; do
    read -r -t 60 -u "${manager[0]}" line || break
done
"$@"
