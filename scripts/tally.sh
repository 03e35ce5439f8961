# shellcheck shell=bash
# Counting what passed and what failed. Needs $root.

passed=0
failed=0

# check WHAT COMMAND...
check() {
    if "${@:2}"; then
        echo "ok: $1"
        passed=$((passed + 1))
    else
        echo "FAILED: $1"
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
