#!/usr/bin/env bash
# Checks that each folder of core uses only those below it, and that files which use each other in
# a circle are few and in one folder. A use is an #include, or a symbol in an object file; the
# symbols also show calls of the public API, whose headers every file may include.
#
# usage: layers.sh CORE-FOLDER OBJECT-FOLDER
set -euo pipefail

# Prints "include FILE HEADER", with both paths from core's folder.
list_includes() {
    (cd "$1" && grep -r --include='*.[ch]' '^#include "' .) |
        sed -E 's|^\./([^:]*):#include "([^"]*)".*|include \1 \2|'
}

# Prints "defines FILE SYMBOL" and "needs FILE SYMBOL". Meson names an object after its source.
list_symbols() {
    local file object
    for file in $(cd "$1" && find . -name '*.c' -printf '%P\n'); do
        object=$2/.._core_${file//\//_}.o
        [[ -e $object ]] || continue # it is for another system
        nm --extern-only --portability "$object" |
            awk -v file="$file" '{ print ($2 == "U" ? "needs" : "defines"), file, $1 }'
    done
}

{
    list_includes "$1"
    list_symbols "$1" "$2"
} | awk -f "$(dirname "${BASH_SOURCE[0]}")/layers.awk"
