# Adds up Meson's JSON test logs, one test a line, and prints "PASSED FAILED". A test that prints
# "N passed, N failed" counts for that many; any other for one. A skipped test has failed.
{
    ok = index($0, "\"result\": \"OK\"") > 0
    its_passed = ok
    its_failed = 0
    rest = $0
    while (match(rest, /[0-9]+ passed, [0-9]+ failed/)) {
        split(substr(rest, RSTART, RLENGTH), words, " ")
        its_passed = words[1]
        its_failed = words[3]
        rest = substr(rest, RSTART + RLENGTH)
    }
    passed += its_passed
    failed += its_failed == 0 && !ok ? 1 : its_failed
}

END {
    print passed + 0, failed + 0
}
