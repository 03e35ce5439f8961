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
        [[ -z $check_log ]] || sed 's/^/    /' "$check_log" | cut -c 1-400
        failed=$((failed + 1))
    fi
}

# count_meson STATUS LOG...: a run that failed or found no test counts as a failure too.
count_meson() {
    local its_passed=0 its_failed=0
    read -r its_passed its_failed < <(cat "${@:2}" | awk -f "${root:?}/scripts/count-tests.awk")
    if ((its_failed == 0 && ($1 != 0 || its_passed == 0))); then
        its_failed=1
    fi
    passed=$((passed + its_passed))
    failed=$((failed + its_failed))
}

report() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}

# As report, for a script that must have checked something.
finish() {
    report && ((passed > 0))
}
