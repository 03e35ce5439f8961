# Reads changed.txt, then the output of one run of 1.0's lum-conformance, and prints the numbers of
# tests that passed and failed. Failures go to stderr. Needs `run` (PART/BACKEND) and `status`.

function fail(text) {
    print "FAILED: " run ": " text >"/dev/stderr"
    failed++
}

FILENAME == ARGV[1] {
    if (NF > 0 && $1 !~ /^#/) {
        if (NF < 3) {
            fail("changed.txt gives no reason for " $1)
        } else if ($2 == "all" || index("/" run "/", "/" $2 "/")) {
            listed[$1] = 0
        }
    }
    next
}

$1 == "FAIL" {
    item = name = $2
    sub(/:$/, "", item)
    sub(/(\[[0-9]+\])?:$/, "", name)
    if (item in listed) {
        listed[item]++
    } else if (name in listed) {
        listed[name]++
    } else {
        fail(substr($0, length("FAIL ") + 1))
    }
}

/^[0-9]+ passed, [0-9]+ failed, [0-9]+ skipped$/ {
    passed = $1
}

{
    last_line = $0
}

END {
    if (passed == 0 || status > 1) {
        fail("the run did not finish (status " status "): " last_line)
    }
    for (name in listed) {
        if (passed > 0 && listed[name] == 0) {
            fail(name " is in changed.txt, but did not fail")
        }
    }
    print passed + 0, failed + 0
}
