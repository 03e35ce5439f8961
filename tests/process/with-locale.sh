#!/bin/sh
# Builds the Turkish locale in FOLDER, and runs a command once for each backend with it available.
# usage: with-locale.sh FOLDER COMMAND BACKEND...
set -eu
folder=$1
command=$(realpath "$2")
shift 2
if [ ! -e "$folder/tr_TR/LC_CTYPE" ]; then
    mkdir -p "$folder"
    localedef --no-archive -i tr_TR -f ISO-8859-9 "$folder/tr_TR"
fi

passed=0
failed=0
for backend in "$@"; do
    if LOCPATH=$folder LUM_BACKEND=$backend "$command" >"$folder/log" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        cat "$folder/log"
    fi
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
