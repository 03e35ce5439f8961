# Judges what layers.sh lists. Folders of one layer may use each other, but not in a circle of files.
BEGIN {
    layer_count = split("base,os format discovery,shader device resource,program transfer record context", layers, " ")
    for (i = 1; i <= layer_count; i++) {
        split(layers[i], names, ",")
        for (j in names) {
            layer[names[j]] = i
        }
    }
    largest_circle = 8
}

function complain(text) {
    print "core: " text
    problems++
}

function folder(file) {
    return substr(file, 1, index(file, "/") - 1)
}

function check_use(user, used, how) {
    if (!(folder(user) in layer)) {
        complain(user " is in no layer")
    } else if (!(folder(used) in layer)) {
        complain(user " " how " " used ", which does not start with a layer's folder")
    } else if (layer[folder(used)] > layer[folder(user)]) {
        complain(user " " how " " used ", which is in a layer above it")
    }
}

$1 == "include" { check_use($2, $3, "includes") }
$1 == "defines" { definer[$3] = $2; files[$2] }
$1 == "needs" { needs[$2, $3] }

END {
    for (need in needs) {
        split(need, parts, SUBSEP)
        if (parts[2] in definer) {
            check_use(parts[1], definer[parts[2]], "uses " parts[2] " of")
            reaches[parts[1], definer[parts[2]]]
            uses++
        }
    }
    if (!uses) {
        complain("no object file uses another; is the library built?")
    }
    # Warshall's closure: a file reaches all that the files which it uses reach.
    for (between in files) {
        for (from in files) {
            if ((from, between) in reaches) {
                for (to in files) {
                    if ((between, to) in reaches) {
                        reaches[from, to]
                    }
                }
            }
        }
    }
    for (from in files) {
        size = 0
        for (to in files) {
            if ((from, to) in reaches && (to, from) in reaches) {
                size++
                if (folder(from) != folder(to) && from < to) {
                    complain(from " and " to " are in one circle, which crosses a folder")
                }
            }
        }
        if (size > largest_circle) {
            complain(from " is in a circle of " size " files; the most is " largest_circle)
        }
    }
    exit problems > 0
}
