# shellcheck shell=sh
# Shared by the scripts here: counting checks, and a scratch folder.
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C
passed=0
failed=0

# check WHAT COMMAND...: the command's output is shown only if it fails.
check() {
    what=$1
    shift
    if "$@" >"$scratch/output" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $what"
        head -n 20 "$scratch/output" | cut -c 1-400
    fi
}

# compile COMPILER ARGUMENT...: as C11 or C++17, whichever the compiler is for.
compile() {
    case $1 in
    *++*) language="-xc++ -std=c++17" ;;
    *) language="-xc -std=c11" ;;
    esac
    program=$1
    shift
    # shellcheck disable=SC2086 # two words
    "$program" $language -I"$root/include" "$@"
}

finish() {
    echo "$passed passed, $failed failed"
    [ "$passed" -gt 0 ] && [ "$failed" -eq 0 ]
}
