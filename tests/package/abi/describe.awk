# Turns clang's dumps into the lines of the record; see describe.

BEGIN {
    # Structs that may grow at their end have no size on record: those that start with `size`,
    # those that are passed with their size, and these, which only lum allocates.
    split("lum_device_info lum_limits lum_manifest lum_message lum_reflection", names)
    for (i in names) {
        grows[names[i]] = 1
    }
}

part == "tree" && /^.-(Function|Typedef)Decl/ && !/ static/ {
    split($0, quoted, "'")
    count = split(quoted[1], words, " ")
    name = words[count]
    type = quoted[2]
    if (name ~ /^lum_/ && type !~ /^(struct|union|enum) [a-z_0-9]*$/) {
        print (/FunctionDecl/ ? "function" : "typedef"), name ":", type
    }
    while (name ~ /_sized$/ && match(type, /lum_[a-z_0-9]* \*, size_t/)) {
        grows[substr(type, RSTART, RLENGTH - length(" *, size_t"))] = 1
        type = substr(type, RSTART + RLENGTH)
    }
}

part == "layouts" && /^ *[0-9:-]+ \| / {
    text = substr($0, index($0, "|") + 2)
    match(text, /^ */)
    depth = RLENGTH / 2
    field = substr(text, RLENGTH + 1)
    is_unnamed[depth] = gsub(/ [^ ]*\((unnamed|anonymous)[^)]*\)/, "", field)
    if (depth == 0) {
        record = is_unnamed[0] || $4 !~ /^lum_/ ? "" : $4
        path[0] = record
        is_spelt_out[0] = record != ""
        next
    }
    # The members of a named type are on record under that type.
    is_spelt_out[depth] = is_spelt_out[depth - 1] && is_unnamed[depth]
    path[depth] = path[depth - 1] "." $NF
    sub(/ [^ ]*$/, "", field)
    if (is_spelt_out[depth - 1]) {
        printf "field %s %4s %s: %s\n", record, $1, substr(path[depth], length(record) + 2), field
    }
    if (depth == 1 && $1 == 0 && field == "size_t" && $NF == "size") {
        grows[record] = 1
    }
}

part == "layouts" && record != "" && !(record in grows) && match($0, /sizeof=[0-9]+/) {
    print "size", record ":", substr($0, RSTART + length("sizeof="), RLENGTH - length("sizeof="))
}

part == "values" && /EnumConstantDecl.* VALUE_LUM_/ {
    enumerator = substr($(NF - 1), length("VALUE_") + 1)
}

part == "values" && enumerator != "" && /value: Int/ {
    print "enum", enumerator ":", $NF
    enumerator = ""
}

part == "macros" && NF == 3 && $2 ~ /^LUM_[A-Z_0-9]*$/ && $2 !~ /^LUM_VERSION_/ && $3 ~ /^[0-9U"]/ {
    print "constant", $2 ":", $3
}
