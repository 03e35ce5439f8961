# Puts the compiler's numbers into describe.awk's lines. The first file has a line of numbers for
# each target. The last word of a line that needs numbers is repeated for each target.

NR == FNR {
    targets = NR
    for (i = 1; i <= NF; i++) {
        value[NR, "@" i] = $i
    }
    next
}

$1 ~ /^(enum|struct|field|room)$/ {
    count = split($NF, parts, "+")
    filled = ""
    for (target = 1; target <= ($1 == "enum" ? 1 : targets); target++) {
        for (i = 1; i <= count; i++) {
            if (value[target, parts[i]] !~ /^[0-9]+$/) {
                print "the compiler gave no number for: " $0 >"/dev/stderr"
                exit 1
            }
            filled = filled (i > 1 ? "+" : target > 1 ? " " : "") value[target, parts[i]]
        }
    }
    $NF = filled
}

{
    print
}
