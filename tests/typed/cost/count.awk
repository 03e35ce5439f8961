# From `objdump -dr`, prints a line for each function: its name, its instructions (padding left
# out), and the functions of lum that it calls, in order.
/^[0-9a-f]+ <.*>:$/ {
    name = substr($2, 2, length($2) - 3)
    names[++functions] = name
}
/^ +[0-9a-f]+:\t/ && !/nop|xchg +%ax,%ax/ { instructions[name]++ }
/^\t+[0-9a-f]+: R_/ && $3 ~ /^lum_/ {
    sub(/[-+]0x.*/, "", $3)
    calls[name] = calls[name] "," $3
}

END {
    for (i = 1; i <= functions; i++) {
        print names[i], instructions[names[i]], calls[names[i]]
    }
}
