#!/usr/bin/env bash
# The public headers compile alone, and typed code compiles with no warning.
set -u
# shellcheck source=tests/typed/common.sh
source "$(dirname "$0")/common.sh"

strictly() {
    compile "$1" -fsyntax-only -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wundef "${@:2}"
}

# Twice, to try the include guard.
compiles_alone() {
    printf '#include <%s>\n' "$2" "$2" >"$scratch/user.c"
    strictly "$1" "$scratch/user.c"
}

for path in "$root"/include/lum/*.h "$root"/include/lum/typed/*.h; do
    for compiler in gcc g++; do
        check "$path alone, with $compiler" compiles_alone $compiler "${path#"$root"/include/}"
    done
done

for compiler in gcc clang g++ clang++; do
    check "the tour, with $compiler" strictly $compiler "$here/tour.c"
done
for compiler in gcc clang; do
    check "the tour, with $compiler and warnings from the macros shown" \
        strictly $compiler -DLUM_TYPED_TRACE "$here/tour.c"
done

idioms=(-Wno-missing-field-initializers -Wno-missing-braces "$here/idioms.c")
# What GCC takes for a constant depends on whether it optimises.
for compiler in gcc clang g++ clang++; do
    check "the idioms, with $compiler" strictly $compiler -O2 "${idioms[@]}"
done
for compiler in gcc clang; do
    check "the idioms, with $compiler and warnings from the macros shown" \
        strictly $compiler -DLUM_TYPED_TRACE "${idioms[@]}"
done
finish
