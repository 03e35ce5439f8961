# Reads a callgrind dump made with --compress-strings=no. Prints, for each of `draws`, the
# instructions of the files under the folder `own`, and their calls into anything else but libc.
function is_own(file) { return index(file, own "/") == 1 }

/^ob=/ { inside = is_own(substr($0, 4)) }
/^cob=/ { callee = substr($0, 5) }
/^calls=/ {
    count = substr($1, 7) + 0
    if (inside && callee != "" && !is_own(callee) && callee !~ /\/(libc|libm|ld-linux[^\/]*)\.so/) {
        calls += count
    }
    callee = ""
    getline # the cost of the call, which is the callee's
    next
}
/^[0-9]/ && inside { instructions += $2 }

END {
    if (instructions == 0) {
        print FILENAME " has no instructions of " own > "/dev/stderr"
        exit 1
    }
    printf "instructions %f\ncalls %f\n", instructions / draws, calls / draws
}
