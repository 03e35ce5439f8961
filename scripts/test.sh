#!/usr/bin/env bash
# What `./dev test` runs. Ends with the line "N passed, N failed".
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"

tune_malloc
coverage_needed=90

# run_meson FOLDER NAME MESON-TEST-OPTION...
run_meson() {
    local folder=$1 name=$2 status=0
    shift 2
    rm -f "$folder/meson-logs/$name"*.json
    env -u DISPLAY -u WAYLAND_DISPLAY -u LUM_BACKEND -u LUM_CONFIG -u LUM_BACKEND_PATH \
        meson test -C "$folder" --no-rebuild --print-errorlogs --logbase "$name" "$@" |
        grep --line-buffered -Ev '^(|Ok:.*|Expected Fail:.*|Fail:.*|Unexpected Pass:.*|Skipped:.*|Timeout:.*)$' ||
        status=1
    count_meson $status "$folder/meson-logs/$name"*.json
}

# Tests with a window get a display each; the rest prove that they need none.
run_suites() {
    local folder=$1
    shift
    rm -rf "$folder/tests/cache"
    run_meson "$folder" headless --no-suite window "$@"
    run_meson "$folder" window --suite window --wrapper "'$root/scripts/with-display.sh'" "$@"
}

validate_spirv() {
    local module modules=("$1"/*.spv) status=0
    [[ -e ${modules[0]} ]] || return 1
    echo "Validating ${#modules[@]} SPIR-V modules"
    for module in "${modules[@]}"; do
        spirv-val --target-env vulkan1.3 "$module" || {
            echo "in $module"
            status=1
        }
    done
    return $status
}

measure_coverage() {
    gcovr -j "$(nproc)" --root "$root" --filter "$root/core/" --fail-under-line $coverage_needed \
        --print-summary --output "$1/coverage.txt" "$1" | sed -n "s/^lines:/Core's lines covered:/p"
}

run_plain() {
    local folder=$root/build
    configure_all "$folder"
    compile "$folder"
    rm -rf "$folder/tests/shaders"
    mkdir -p "$folder/tests/shaders"
    LUM_SHADER_DUMP=$folder/tests/shaders run_suites "$folder" --no-suite faults
    check "spirv-val accepts every module" validate_spirv "$folder/tests/shaders"
}

run_sanitize() {
    local folder=$root/build-sanitize
    configure_all "$folder" -Db_sanitize=address,undefined -Doptimization=0 -Dcoverage=true
    compile "$folder"
    find "$folder" -name '*.gcda' -delete
    # LeakSanitizer guesses where a plugin's thread-local block lies, and now and then crashes on it.
    ASAN_OPTIONS=quarantine_size_mb=32:malloc_context_size=12:intercept_tls_get_addr=0 \
        LSAN_OPTIONS="suppressions='$root/tests/support/leaks.supp':print_suppressions=0" \
        UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 \
        run_suites "$folder" --no-suite host --no-suite long --timeout-multiplier 3
    check "core's line coverage is at least $coverage_needed%" measure_coverage "$folder"
}

run_threads() {
    local folder=$root/build-threads
    CC=clang CXX=clang++ \
        configure_all "$folder" -Db_sanitize=thread -Db_lundef=false -Doptimization=0
    compile "$folder" plugins examples/threads tests/tools/picture tests/stress/stress-test
    TSAN_OPTIONS="halt_on_error=1:suppressions='$root/tests/support/races.supp'" \
        run_meson "$folder" threads --suite threads --timeout-multiplier 3
}

(($# > 0)) || set -- plain sanitize threads
for run in "$@"; do
    case $run in
    plain | sanitize | threads)
        echo "== Tests: $run"
        "run_$run"
        ;;
    *)
        echo "expected plain, sanitize or threads, got $run" >&2
        exit 2
        ;;
    esac
done
report
