#!/usr/bin/env bash
# What scripts/matrix/drivers.sh makes of crashes, failures and the list of known faults. It runs on
# a copy of the scripts, with programs that only print what a real one would.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -R "$root/scripts" "$work"
mkdir -p "$work"/tests/{matrix,glsl/cases} "$work"/build/tests/{conformance,glsl,matrix}
touch "$work/tests/glsl/cases/none.txt"
printf 'build tests/matrix/%s: phony\n' default-device proof >"$work/build/build.ninja"

# Each word of $OUTCOMES is what happens to one test.
cat >"$work/build/tests/conformance/lum-conformance" <<'PROGRAM'
#!/usr/bin/env bash
[[ $* =~ --from\ ([0-9]+) ]]
read -ra outcomes <<<"$OUTCOMES"
failed=0
echo "gl33 on ${DEVICE:-softpipe}, 3.3"
for ((item = BASH_REMATCH[1]; item < ${#outcomes[@]}; item++)); do
    echo "some/test[$item]"
    case ${outcomes[item]} in
    fail) echo "FAIL some/test[$item]: it is wrong" && failed=1 ;;
    skip) echo "SKIP some/test: it cannot run" ;;
    crash) kill -KILL $$ ;;
    esac
done
echo "0 passed, $failed failed, 0 skipped"
exit "${LAST_STATUS:-$failed}"
PROGRAM
cat >"$work/build/tests/glsl/glsl-draw" <<'PROGRAM'
#!/usr/bin/env bash
printf '%s\n' 'glsl/a case[0]' 'ok 1' '1 passed, 0 failed'
PROGRAM
cat >"$work/build/tests/matrix/proof" <<'PROGRAM'
#!/usr/bin/env bash
exit "$1"
PROGRAM
chmod +x "$work"/build/tests/*/*

# ends_with PASSED FAILED OUTCOMES [KNOWN-FAULT]. Finding the device and the GLSL case pass too.
ends_with() {
    local output status=0
    echo "${4:-}" >"$work/tests/matrix/known-faults.txt"
    output=$(OUTCOMES=$3 "$work/scripts/matrix/drivers.sh" "$work/build" softpipe 2>&1) || status=$?
    [[ ${output##*$'\n'} == "$1 passed, $2 failed" && $status == $(($2 > 0)) ]] || {
        echo "$output"
        return 1
    }
}

listed='softpipe | gl33 | some/test[1]'
check "a skip counts as neither" ends_with 4 0 'pass skip pass'
check "a failure fails the row" ends_with 3 1 'pass fail'
check "a crash hides no later test" ends_with 4 3 'pass crash pass fail crash'
check "a known fault may fail" ends_with 4 0 'pass fail' "$listed | proof 1 | why"
check "a known fault may crash" ends_with 5 0 'pass crash pass' "$listed | proof 1 | why"
check "it excuses no other item" ends_with 4 1 'pass fail fail' "$listed | proof 1 | why"
check "it excuses no other driver" ends_with 3 1 'pass fail' "zink | ${listed#*| } | proof 1 | why"
check "a known fault must fail" ends_with 4 1 'pass pass' "$listed | proof 1 | why"
check "its proof must show the fault" ends_with 3 1 'pass fail' "$listed | proof 0 | why"
check "a proof that cannot tell shows none" ends_with 3 1 'pass fail' "$listed | proof 2 | why"
check "a run of no tests fails" ends_with 2 1 ''
LAST_STATUS=139 check "a crash at exit fails the row" ends_with 3 1 'pass'
DEVICE=llvmpipe check "another driver fails the row" ends_with 0 1 'pass'
report
