#!/usr/bin/env bash
# What `./dev matrix` runs: lum on other systems and drivers than this machine's own. Each row ends
# with the line "N passed, N failed", and so does the whole run. docs/systems.md describes the rows.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/tally.sh
source "$root/scripts/tally.sh"

driver_rows=(swiftshader mesa25 zink softpipe radv radeonsi nouveau)
rows=("${driver_rows[@]}" wraps i686 aarch64 macos debian13)

is_among() {
    [[ " ${*:2} " == *" $1 "* ]]
}

run_row() {
    if is_among "$1" "${driver_rows[@]}"; then
        need_packages build drivers test &&
            configure_all "$root/build" &&
            compile "$root/build" &&
            "$root/scripts/matrix/drivers.sh" "$root/build" "$1"
        return
    fi
    need_packages build drivers test matrix || return
    case $1 in
    i686 | aarch64) "$root/scripts/matrix/cross.sh" "$1" ;;
    *) "$root/scripts/matrix/$1.sh" ;;
    esac
}

if [[ ${1:-} == --list ]]; then
    printf '%s\n' "${rows[@]}"
    exit
fi
(($# > 0)) || set -- "${rows[@]}"
for row in "$@"; do
    if ! is_among "$row" "${rows[@]}"; then
        echo "expected one of ${rows[*]}, got $row" >&2
        exit 2
    fi
done

tune_malloc
mkdir -p "$lum_cache/logs"
verdicts=()
for row in "$@"; do
    echo "== Matrix: $row"
    log=$lum_cache/logs/$row.log status=0 started=$SECONDS failed_before=$failed
    run_row "$row" 2>&1 | tee "$log" || status=1
    count_closing_line $status "$log"
    verdict=ok
    ((failed == failed_before)) || verdict="FAILED; see $log"
    verdicts+=("$(printf '%-12s %4d s  %s' "$row" $((SECONDS - started)) "$verdict")")
done
printf '%s\n' "== Matrix" "${verdicts[@]}"
report
