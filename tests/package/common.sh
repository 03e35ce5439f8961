# shellcheck shell=sh
# A scratch folder, and the counting of checks. Scripts end with `finish`.
set -eu
work=$(realpath "$(mktemp -d)")
trap 'rm -rf "$work"' EXIT
unset LUM_BACKEND LUM_BACKEND_PATH LUM_CONFIG
export XDG_DATA_HOME="$work/none"
passed=0
failed=0

# Runs the function of this name, which fails at its first failing command.
check() {
    set +e
    (
        set -ex
        cd "$work"
        "$@"
    ) >"$work/log" 2>&1
    status=$?
    set -e
    if [ "$status" -eq 0 ]; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $*"
        tail -n 60 "$work/log"
    fi
}

# Unlike `!`, this is heeded by `set -e`.
not() {
    if "$@"; then
        return 1
    fi
}

# usage: prints PIXEL MANIFEST COMMAND..., where the command runs app/app.c
prints() {
    expected="$1 $2"
    shift 2
    printed=$("$@")
    test "$printed" = "$expected"
}

finish() {
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
