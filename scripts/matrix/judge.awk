# usage: awk -v driver=D -v chip=C -v backend=B -v suite=conformance|glsl \
#            -f judge.awk KNOWN-FAULTS OUTCOMES
#
# Prints the outcomes again, with KNOWN for a failure that the list of faults has. Then, for each
# record of this driver, backend and suite, prints PROOF and its proof if the test failed, or STALE
# and the test's name if it did not.
function has_word(words, word) {
    return index(" " words " ", " " word " ") > 0
}

FILENAME == ARGV[1] {
    if ($0 ~ /^(#|$)/) {
        next
    }
    if (split($0, fields, / *\| */) != 5 || fields[4] == "" || fields[5] == "") {
        print "FAIL\t-\tline " FNR " of the known faults does not have its five fields"
    } else if ((has_word(fields[1], driver) || has_word(fields[1], driver ":" chip)) &&
               has_word(fields[2], backend) && (fields[3] ~ /^glsl\//) == (suite == "glsl")) {
        proofs[fields[3]] = fields[4]
    }
    next
}

{
    split($0, fields, "\t")
    listed = fields[2]
    if (!(listed in proofs)) {
        sub(/\[[0-9]+\]$/, "", listed)
    }
    if (fields[1] == "FAIL" && listed in proofs) {
        failed[listed] = 1
        sub(/^FAIL/, "KNOWN")
    }
    print
}

END {
    for (listed in proofs) {
        print (listed in failed) ? "PROOF\t" proofs[listed] : "STALE\t" listed
    }
}
