#!/usr/bin/env bash
# Zig's compiler and linker for macOS, made to look to Meson like Apple's, so that the build takes
# the route that it takes on a Mac. Zig 0.11 refuses a few of ld64's options, which are left out.
#
# usage: zig-cc.sh ZIG cc|c++ ARGUMENT...
arguments=()
for argument in "${@:3}"; do
    case $argument in
    -Wl,--version)
        echo "ld: unknown option: --version" >&2
        exit 1
        ;;
    -Wl,-v)
        echo "@(#)PROGRAM:ld  PROJECT:ld64-857.1" >&2
        exit 0
        ;;
    # Zig's default is to refuse undefined symbols. Meson allows them in a plugin; lum needs none.
    -Wl,-undefined,*) ;;
    -bundle) arguments+=(-shared) ;;
    *) arguments+=("$argument") ;;
    esac
done
exec "$1" "$2" -target aarch64-macos.12.0 -fno-sanitize=undefined "${arguments[@]}"
