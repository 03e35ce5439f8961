# shellcheck shell=bash
# Shared by the scripts here: a scratch folder, and running a compiler.
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
check_log=$scratch/check.log
export LC_ALL=C

# compile COMPILER ARGUMENT...: as C11 or C++17, whichever the compiler is for.
compile() {
    local language=(-xc -std=c11)
    [[ $1 != *++* ]] || language=(-xc++ -std=c++17)
    "$1" "${language[@]}" -I"$root/include" "${@:2}"
}
