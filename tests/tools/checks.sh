# shellcheck shell=bash
# What the tests of the command and of the examples share. They run in an empty folder of their own.
# From Meson: PICTURE (picture.c, built), BACKENDS, and for each backend ENV_name, which holds what
# it adds to the environment.

# shellcheck source=scripts/tally.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/tally.sh"

started=()
# shellcheck disable=SC2034 # for the scripts that source this one
read -ra backends <<<"${BACKENDS:?}"
scratch=$(mktemp -d)
check_log=$scratch/check.log
cd "$scratch" || exit 1

clean_up() {
    ((${#started[@]} == 0)) || kill "${started[@]}" 2>/dev/null
    rm -rf "$scratch"
}
trap clean_up EXIT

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
