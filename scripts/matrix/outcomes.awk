# Turns what `lum-conformance --verbose` or `glsl-draw --verbose` printed into one line for each test
# that it started: PASS, FAIL or SKIP, the test's name, and the message, with tabs between them.
# A failure outside any test has the name "-". `status` is the program's exit status.
function finish_test() {
    if (name != "") {
        print outcome "\t" name "\t" message
    }
    name = ""
}

function fail_outside(why) {
    print "FAIL\t-\t" why
    any_failed = 1
}

/^[a-z0-9_]+\/.*\[[0-9]+\]$/ {
    finish_test()
    name = $0
    bare_name = substr(name, 1, match(name, /\[[0-9]+\]$/) - 1)
    outcome = "PASS"
    message = ""
    next
}

/^SKIP / && name != "" && outcome == "PASS" {
    outcome = "SKIP"
    message = $0
}

# "not ok" is from Check's own log, which glsl-draw gives.
/^(FAIL|not ok) / {
    if (name != "" && ($1 != "FAIL" || index($0, "FAIL " bare_name) == 1)) {
        outcome = "FAIL"
        message = $0
        sub(/^[^:]*: /, "", message)
        any_failed = 1
    } else {
        fail_outside($0)
    }
}

/^[0-9]+ passed, [0-9]+ failed/ {
    ended = 1
}

END {
    if (!ended && name != "") {
        outcome = "FAIL"
        message = "crashed or hung, with exit status " status
    } else if (!ended || status != any_failed + 0) {
        fail_outside("the program's exit status was " status)
    }
    finish_test()
}
