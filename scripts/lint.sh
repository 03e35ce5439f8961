#!/usr/bin/env bash
# What `./dev lint` runs: on the files named, or on all.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
tune_malloc
build=$root/build

files=()
for file in "$@"; do
    files+=("$(realpath --relative-to "$root" "$file")")
done
cd "$root"
if ((${#files[@]} == 0)); then
    mapfile -d '' files < <(git ls-files -z --cached --others --exclude-standard)
fi

code=() built=() unbuilt=() for_windows=() shell=()
[[ -e $build/compile_commands.json ]] || configure_all "$build"
quietly ninja -C "$build" build.ninja # so that the commands are those of the present files
for file in "${files[@]}"; do
    [[ -f $file ]] || continue
    case $file in
    *.h | *.hpp)
        code+=("$file")
        ;;
    *.c | *.cpp)
        code+=("$file")
        if grep -qF "\"file\": \"../$file\"" "$build/compile_commands.json"; then
            built+=("$file")
        elif [[ $file == *win32* || $file == *wgl* || $file == *windows/* ]]; then
            for_windows+=("$file")
        else
            unbuilt+=("$file")
        fi
        ;;
    *)
        if [[ $file == *.sh ]] || head -c 32 "$file" | grep -aqE '^#!.*\b(ba)?sh\b'; then
            shell+=("$file")
        fi
        ;;
    esac
done

# tidy ARRAY-NAME OPTION...
tidy() {
    local -n list=$1
    shift
    ((${#list[@]} > 0)) || return 0
    printf '%s\0' "${list[@]}" | xargs -0 -P "$(nproc)" -I {} clang-tidy --quiet {} "$@" 2>&1 |
        sed -E '/^[0-9]+ warnings? generated\.$/d'
}

# The headers that the build makes.
mapfile -t generated < <(ninja -C "$build" -t targets all | sed -n 's/^\([^/].*\.h\): CUSTOM.*/\1/p')
((${#generated[@]} == 0)) || quietly ninja -C "$build" "${generated[@]}"

status=0
((${#code[@]} == 0)) || clang-format --dry-run --Werror "${code[@]}" || status=1
((${#shell[@]} == 0)) || shellcheck --external-sources "${shell[@]}" || status=1
if [[ " ${code[*]}" == *" core/"* ]]; then
    quietly ninja -C "$build" core || status=1
    scripts/layers.sh core "$build"/lib/liblum.so.*.p || status=1
fi
tidy built -p "$build" --extra-arg=-Wno-unknown-warning-option || status=1
tidy unbuilt -- -Iinclude -Icore -D_GNU_SOURCE || status=1
tidy for_windows -- --target=x86_64-w64-mingw32 -std=c11 -Iinclude -Icore -Itests/support \
    -idirafter /usr/include || status=1
if ((status == 0)); then
    echo "Lint is clean: ${#code[@]} C and C++ files, ${#shell[@]} scripts"
fi
exit $status
