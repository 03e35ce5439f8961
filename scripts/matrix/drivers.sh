#!/usr/bin/env bash
# Runs one row of the matrix on its graphics drivers. Ends with the line "N passed, N failed".
# Skipped tests and drivers' known faults count as neither. The logs stay in BUILD/matrix/ROW.
#
# usage: drivers.sh BUILD ROW
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"

rows="swiftshader|mesa25|zink|softpipe|radv|radeonsi|nouveau"
if (($# != 2)) || [[ ! $2 =~ ^($rows)$ ]]; then
    echo "usage: $0 BUILD $rows" >&2
    exit 2
fi
build=$(cd "$1" && pwd)
row=$2
logs=$build/matrix/$row
faults=$root/tests/matrix/known-faults.txt
amd_chips=(navi21 polaris10 navi31)
gl33_lacks=compute,storage,graphics_stores,indirect
longest_run=${LUM_MATRIX_TIMEOUT:-1200} # seconds, after which a test counts as hung
tries_of_a_known_fault=3

# The driver of with.sh that the functions below run on, its AMD chip, and further variables.
driver=
chip=
variables=()
# --no-results for a driver that executes nothing.
results_option=()
# The proofs that have run, each with its driver.
declare -A proved=()

on_driver() {
    env "${variables[@]}" "$root/scripts/matrix/with.sh" "$driver" "$@"
}

# exits_with STATUS COMMAND...
exits_with() {
    local status=0 output
    output=$("${@:2}" 2>&1) || status=$?
    ((status == $1)) || echo "$output"$'\n'"expected exit status $1, got $status" >&2
    ((status == $1))
}

# run_proof PROGRAM ARGUMENT
run_proof() {
    on_driver timeout "$longest_run" "$build/tests/matrix/$1" "${@:2}"
}

prove() {
    local words
    if [[ -z ${proved[$driver $1]:-} ]]; then
        proved[$driver $1]=1
        read -ra words <<<"$1"
        check "$1 shows the fault of $driver" exits_with 1 run_proof "${words[@]}"
    fi
}

# collect LOG PROGRAM ARGUMENT...: prints each test's outcome, and goes on after one that crashes.
collect() {
    local log=$1 program=$2 from=0 status started
    shift 2
    while :; do
        status=0
        { CK_FORK=no CK_VERBOSITY=silent on_driver timeout --kill-after 10 "$longest_run" \
            "$program" --verbose --from $from "${results_option[@]}" "$@" >"$log.out"; } \
            2>>"$log.log" || status=$?
        cat "$log.out" >>"$log.log"
        awk -v status=$status -f "$root/scripts/matrix/outcomes.awk" "$log.out" | tee "$log.part"
        started=$(awk -F '\t' '$2 != "-" { count++ } END { print count + 0 }' "$log.part")
        if ((started == 0)) || grep -Eq '^[0-9]+ passed, [0-9]+ failed' "$log.out"; then
            break
        fi
        from=$((from + started))
    done
    rm "$log.out" "$log.part"
}

# judge SUITE BACKEND LOG PROGRAM ARGUMENT...
judge() {
    collect "${@:3}" | awk -v driver="$driver" -v chip="$chip" -v backend="$2" \
        -v suite="$1" -f "$root/scripts/matrix/judge.awk" "$faults" -
}

# field VERDICT: the second field of each line of that verdict on standard input.
field() {
    awk -F '\t' -v verdict="$1" '$1 == verdict { print $2 }' | sort
}

# run_suite SUITE BACKEND PROGRAM ARGUMENT...
run_suite() {
    local suite=$1 backend=$2 title="$driver $2 $1${variables[*]:+ with ${variables[*]}}"
    local log=$logs/${title//[^a-zA-Z0-9]/-} verdicts stale try line
    verdicts=$(judge "$suite" "$backend" "$log" "${@:3}")
    stale=$(field STALE <<<"$verdicts")
    # A fault may show in only some runs. New failures of these runs count too.
    local later=''
    for ((try = 1; try < tries_of_a_known_fault && ${#stale} > 0; try++)); do
        line=$(judge "$suite" "$backend" "$log" "${@:3}")
        stale=$(comm -12 <(echo "$stale") <(field STALE <<<"$line"))
        later+=$'\n'$line
    done

    local failures its_passed its_failed=0
    failures=$(
        awk -F '\t' '$1 == "FAIL" && !seen[$2]++ { print $2 ": " $3 }' <<<"$verdicts$later"
        sed -n 's/..*/& is listed as a known fault, but never fails/p' <<<"$stale"
    )
    its_passed=$(field PASS <<<"$verdicts" | wc -l)
    ((its_passed > 0)) || failures+=${failures:+$'\n'}"no test passed"
    while [[ -n $failures ]] && read -r line; do
        echo "FAILED: $title: $line"
        its_failed=$((its_failed + 1))
    done <<<"$failures"
    echo "$title: passed $its_passed, failed $its_failed," \
        "skipped $(field SKIP <<<"$verdicts" | wc -l)," \
        "known faults $(field KNOWN <<<"$verdicts" | wc -l)"
    passed=$((passed + its_passed))
    failed=$((failed + its_failed))
    while read -r line; do
        prove "$line"
    done < <(field PROOF <<<"$verdicts$later")
}

# The loader only warns of a layer that does not load, and lum runs on without it.
validation_is_on() {
    local output
    output=$(VK_LOADER_DEBUG=layer on_driver "$build/tests/conformance/lum-conformance" \
        --backend vulkan --from 1000000 2>&1)
    grep -q 'Insert instance layer.*KHRONOS_validation' <<<"$output"
}

# runs_on BACKEND PATTERN: whether the device's name and version match.
runs_on() {
    local device
    device=$(on_driver "$build/tests/conformance/lum-conformance" --backend "$1" --from 1000000 \
        2>>"$logs/start.log" | sed -n 1p)
    echo "== $driver: $device"
    [[ $device =~ ^$1\ on\ $2 ]]
}

# run_conformance BACKEND FEATURES-THAT-MAY-LACK
run_conformance() {
    run_suite conformance "$1" "$build/tests/conformance/lum-conformance" --backend "$1" \
        --exact --may-lack "$2"
}

# run_backend BACKEND DEVICE-PATTERN [FEATURES-THAT-MAY-LACK]
run_backend() {
    local failed_before=$failed drawn_cases
    check "$1 runs on $driver" runs_on "$1" "$2"
    ((failed == failed_before)) || return 0
    if [[ $1 == vulkan ]]; then
        check "Vulkan validation is on" validation_is_on
    fi
    run_conformance "$1" "${3:-}"
    mapfile -t drawn_cases < <(grep -L '^error ' "$root"/tests/glsl/cases/*.txt)
    CK_TAP_LOG_FILE_NAME=- run_suite glsl "$1" "$build/tests/glsl/glsl-draw" "$1" \
        "$root/tests/matrix/control_stage.txt" "${drawn_cases[@]}"
}

scenes_match_llvmpipe() {
    runs_on gl46 llvmpipe && CK_FORK=no quietly on_driver timeout "$longest_run" \
        "$build/tests/property/test-property" scenes 1 40 gl46 vulkan
}

lists_no_fault() {
    ! grep -Eq "^[^#|]*\b$driver\b" "$faults"
}

default_is_the_gpu() {
    local chosen
    chosen=$(on_driver "$build/tests/matrix/default-device") && echo "$chosen" &&
        [[ $chosen == *" on $1"* ]]
}

run_swiftshader() {
    driver=swiftshader
    check "SwiftShader is excused from no test" lists_no_fault
    run_backend vulkan SwiftShader geometry,tessellation,doubles
    check "random scenes match llvmpipe's" scenes_match_llvmpipe
}

run_mesa25() {
    local device='llvmpipe.*Mesa 25\.' name
    driver=mesa25
    run_backend vulkan "$device"
    run_backend gl46 "$device"
    # A proof that failed on every driver would prove nothing.
    while read -r name; do
        check "gl-faults $name finds llvmpipe right" exits_with 0 run_proof gl-faults "$name"
    done < <(grep -Ev '^(#|[^|]*\bmesa25\b)' "$faults" |
        sed -n 's/.*| *gl-faults \([^ |]*\).*/\1/p' | sort -u)
    # Under this name, gl46 takes all its ways round the faults of Intel's Windows driver.
    variables=(force_gl_vendor=Intel)
    check "the vendor is given as Intel" grep -Eq '"vendor":\s*"Intel"' \
        <<<"$(on_driver "$build/tools/lum" backends --json)"
    run_conformance gl46 ''
    variables=(MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330)
    run_backend gl33 "$device" $gl33_lacks
}

run_zink() {
    local -A devices=([zink]='zink.*Mesa' [zink25]='zink.*Mesa 25\.')
    for driver in zink zink25; do
        run_backend gl46 "${devices[$driver]}"
        run_backend gl33 "${devices[$driver]}" $gl33_lacks
    done
}

run_softpipe() {
    driver=softpipe
    run_backend gl33 softpipe $gl33_lacks,tessellation,glsl_4
}

run_radv() {
    driver=radv
    results_option=(--no-results)
    for chip in "${amd_chips[@]}"; do
        variables=("AMDGPU_GPU_ID=$chip")
        run_backend vulkan ".*RADV ${chip^^}"
    done
}

# Both plugins give the driver much the same shaders, so gl33 runs on one chip.
run_radeonsi() {
    driver=radeonsi
    # Or the driver compiles on a thread of its own, and a crash there is laid on a later test.
    export AMD_DEBUG=mono
    results_option=(--no-results)
    for chip in "${amd_chips[@]}"; do
        variables=("AMDGPU_GPU_ID=$chip")
        run_backend gl46 ".*radeonsi, $chip"
    done
    run_backend gl33 ".*radeonsi, $chip" $gl33_lacks
}

run_nouveau() {
    driver=nouveau
    results_option=(--no-results)
    check "the default device is the GPU, beside two software ones" default_is_the_gpu NV124
    run_backend gl33 NV124 $gl33_lacks
}

tune_malloc
unset DISPLAY WAYLAND_DISPLAY LUM_BACKEND LUM_BACKEND_PATH LUM_CONFIG LUM_DEVICE
export LUM_DEBUG=1 LUM_CACHE_DIR=$build/tests/cache
rm -rf "$logs"
mkdir -p "$logs"
mapfile -t programs < <(sed -nE 's/^[^#|]*\|[^|]*\|[^|]*\| *([^ |]+).*/tests\/matrix\/\1/p' "$faults" | sort -u)
compile "$build" tests/matrix/default-device "${programs[@]}"
"run_$row"
report
