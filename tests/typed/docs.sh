#!/usr/bin/env bash
# The guide's triangle is short, and the errors that the reference shows are the tested ones.
set -u
# shellcheck source=tests/typed/common.sh
source "$(dirname "$0")/common.sh"

awk -v name=triangle.c -f "$here/guide/extract.awk" "$root/docs/guide.md" >"$scratch/triangle.c"
check "the triangle is there" grep -q 'int main' "$scratch/triangle.c"
check "the triangle takes at most 60 lines" test "$(grep -vc '^#line' "$scratch/triangle.c")" -le 60

# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^## Compile errors/,/^### /p' "$root/docs/typed.md" | grep -o '`[^`]*`' | tr -d '`' |
    grep -i '^lum' >"$scratch/quoted"
check "the reference shows errors" test -s "$scratch/quoted"
while read -r text; do
    check "a test has: $text" grep -rqF "$text" "$here/mistakes"
done <"$scratch/quoted"
finish
