# shellcheck shell=bash
# Counting what passed and what failed. count_meson needs $root.

passed=0
failed=0
# A script with many small checks sets this to a scratch file. A check that passes is then silent.
check_log=

# check WHAT COMMAND...
check() {
    if [[ -z $check_log ]] && "${@:2}"; then
        echo "ok: $1"
        passed=$((passed + 1))
    elif [[ -n $check_log ]] && "${@:2}" >"$check_log" 2>&1; then
        passed=$((passed + 1))
    else
        echo "FAILED: $1"
        [[ -z $check_log ]] || awk 'NR <= 60 { print "    " substr($0, 1, 400) }' "$check_log"
        failed=$((failed + 1))
    fi
}

# count_run STATUS PASSED FAILED: a run that failed or found no test counts as a failure too.
count_run() {
    local its_passed=${2:-0} its_failed=${3:-0}
    if ((its_failed == 0 && ($1 != 0 || its_passed == 0))); then
        its_failed=1
    fi
    passed=$((passed + its_passed))
    failed=$((failed + its_failed))
}

# count_meson STATUS LOG...
count_meson() {
    local counts
    read -ra counts < <(cat "${@:2}" | awk -f "${root:?}/scripts/count-tests.awk")
    count_run "$1" "${counts[@]}"
}

# count_closing_line STATUS LOG: for a run whose output ends with "N passed, N failed".
count_closing_line() {
    local counts
    read -ra counts <<<"$(sed -nE '$s/^([0-9]+) passed, ([0-9]+) failed.*/\1 \2/p' "$2")"
    count_run "$1" "${counts[@]}"
}

report() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}

# As report, for a script that must have checked something.
finish() {
    report && ((passed > 0))
}
