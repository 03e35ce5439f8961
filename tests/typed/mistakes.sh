#!/usr/bin/env bash
# usage: mistakes.sh COMPILER [FILE...]
# Each file in mistakes/, or each one named, must compile as it stands, and not with any one of its
# WRONG lines put in. Clang also gets those in mistakes/clang/.
set -u
# shellcheck source=tests/typed/common.sh
source "$(dirname "$0")/common.sh"
compiler=$1
shift
(($# > 0)) || set -- "$here"/mistakes/*.c
no_limit=()
if [[ $compiler == clang* ]]; then
    no_limit=(-ferror-limit=0)
    set -- "$@" "$here"/mistakes/clang/*.c
fi

try_spoilt() {
    compile "$compiler" -fsyntax-only "${no_limit[@]}" -I"$(dirname "$file")" "$scratch/user.c" 2>"$scratch/errors"
}

# Prints "LINE PATTERN" for each mistake in a file.
mistakes_in() {
    awk '$2 == "SAYS" { sub(/^ *\* SAYS /, ""); sub(/ \*\/$/, ""); print NR + 1, $0 }' "$1"
}

# spoil FILE LINE: writes the file with the mistake at that line, or with all of them for 0.
spoil() {
    awk -v only="$2" '
        $2 == "WRONG" { wrong = $0; sub(/^ *\/\* WRONG /, "", wrong); at = NR + 2 }
        { print NR == at && (only == 0 || only == at) ? wrong : $0 }' "$1" >"$scratch/user.c"
}

# is_refused FILE LINE PATTERN: the first error is at that line, and says that.
is_refused() {
    spoil "$1" "$2"
    if try_spoilt; then
        echo "it compiles"
        return 1
    fi
    awk -v expected="user[.]c:$2:[0-9]+: error: .*($3)" '
        /error:/ { print; found = $0 ~ expected; exit }
        END { exit !found }' "$scratch/errors"
}

# For C++ one run for each file shows an error at each line.
check_together() {
    spoil "$1" 0
    try_spoilt
    while read -r line _; do
        check "$1:$line" grep -Eq "user\.c:$line:[0-9]+: +(error|required from|note: in instantiation)" "$scratch/errors"
    done <"$scratch/list"
}

check_each() {
    while read -r line pattern; do
        check "$1:$line" is_refused "$1" "$line" "$pattern"
    done <"$scratch/list"
}

for file; do
    check "$file as it stands" compile "$compiler" -fsyntax-only "$file"
    mistakes_in "$file" >"$scratch/list"
    check "$file has mistakes" test -s "$scratch/list"
    case $compiler in
    *++*) check_together "$file" ;;
    *) check_each "$file" ;;
    esac
done
finish
