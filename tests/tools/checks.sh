# shellcheck shell=bash
# What the tests of the command and of the examples share. They run in an empty folder of their own.
# From Meson: PICTURE (picture.c, built), BACKENDS, and for each backend ENV_name, which holds what
# it adds to the environment.

passed=0
failed=0
started=()
# shellcheck disable=SC2034 # for the scripts that source this one
read -ra backends <<<"${BACKENDS:?}"
scratch=$(mktemp -d)
cd "$scratch" || exit 1

clean_up() {
    ((${#started[@]} == 0)) || kill "${started[@]}" 2>/dev/null
    rm -rf "$scratch"
}
trap clean_up EXIT

# check WHAT COMMAND...: shows the command's output only if it fails.
check() {
    local what=$1
    shift
    if "$@" >"$scratch/check.log" 2>&1; then
        passed=$((passed + 1))
    else
        echo "FAILED: $what"
        sed 's/^/    /' "$scratch/check.log"
        failed=$((failed + 1))
    fi
}

finish() {
    echo "$passed passed, $failed failed"
    ((failed == 0 && passed > 0))
}

# on BACKEND COMMAND...: runs it with --backend, in that backend's environment.
on() {
    local backend=$1 name=ENV_$1 settings
    shift
    read -ra settings <<<"${!name}"
    env "${settings[@]}" "$@" --backend "$backend"
}

# silent COMMAND...: succeeds, and prints nothing on stderr.
silent() {
    local status=0
    "$@" 2>stderr.log || status=$?
    cat stderr.log
    ((status == 0)) && [[ ! -s stderr.log ]]
}

# refused STATUS PATTERN COMMAND...: exits with STATUS, and its stderr matches PATTERN.
refused() {
    local expected=$1 pattern=$2 status=0 said
    shift 2
    said=$("$@" 2>&1 >/dev/null) || status=$?
    echo "status $status, and on stderr: $said"
    # A sanitizer's report exits with 1 too.
    ((status == expected)) && [[ $said =~ $pattern && $said != *Sanitizer* ]]
}

# prints PATTERN COMMAND...: succeeds, and its stdout matches PATTERN.
prints() {
    local pattern=$1 said
    shift
    said=$("$@") && echo "$said" && [[ $said =~ $pattern ]]
}

# has_pixel FILE X Y "R G B A": Y counts from the top.
has_pixel() {
    prints "^$4\$" "$PICTURE" pixel "$1" "$2" "$3"
}

agree() {
    "$PICTURE" agree "$1" "$2"
}

differ() {
    "$PICTURE" size "$1" && "$PICTURE" size "$2" && ! agree "$1" "$2"
}
