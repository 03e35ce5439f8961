#!/usr/bin/env bash
# At -O2, typed code makes the calls that plain code makes, and adds no work to a draw.
set -u
# shellcheck source=tests/typed/common.sh
source "$(dirname "$0")/common.sh"

# Away from draws, the two may differ by a few moves between registers and the stack.
leeway=6

measure() {
    compile "$1" -O2 -c "$here/cost/$2.c" -o "$scratch/$2.o" &&
        objdump -dr --no-show-raw-insn "$scratch/$2.o" | awk -f "$here/cost/count.awk" |
        sort >"$scratch/$2"
}

for compiler in gcc clang; do
    check "typed.c, with $compiler" measure $compiler typed
    check "plain.c, with $compiler" measure $compiler plain
    join -a 1 -a 2 "$scratch/typed" "$scratch/plain" >"$scratch/both"
    check "there is a draw loop" grep -q '^draw ' "$scratch/both"
    while read -r name typed typed_calls plain plain_calls; do
        echo "$compiler, $name: $typed instructions typed, $plain plain"
        check "$name calls $plain_calls, not $typed_calls" test "$typed_calls" = "$plain_calls"
        extra=$leeway
        [ "$name" != draw ] || extra=0
        check "$name is no longer" test "$typed" -le $((plain + extra))
    done <"$scratch/both"
done
finish
