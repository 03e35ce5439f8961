# Compares the record (the first file) with the facts of today (the second), both from describe.
# Prints "new:" for each addition and "broken:" for each break, and fails if there is a break.

BEGIN {
    target_count = split("x86-64 i686 ARM32", target_names)
}

{
    key = substr($0, 1, index($0, ": ") - 1)
    text = substr($0, length(key) + 3)
}

NR == FNR {
    recorded[key] = text
    recorded_keys[++recorded_count] = key
    next
}

{
    present[key] = text
    present_keys[++present_count] = key
}

END {
    for (i = 1; i <= recorded_count; i++) {
        check_recorded(recorded_keys[i])
    }
    for (i = 1; i <= present_count; i++) {
        key = present_keys[i]
        if (!(key in recorded)) {
            print "new: " key ": " present[key]
            if (key ~ /^field /) {
                check_new_field(key)
            }
        }
    }
    exit failed
}

function broken(key, why) {
    print "broken: " key ": " why
    failed = 1
}

# The size, or the offset+size, that a line gives for a target.
function layout(text, target,    words, count) {
    count = split(text, words, " ")
    return words[count - target_count + target]
}

function start_of(text, target,    parts) {
    split(layout(text, target), parts, "+")
    return parts[1] + 0
}

function end_of(text, target,    parts) {
    split(layout(text, target), parts, "+")
    return parts[1] + parts[2]
}

# A struct that may grow is held in place by its fields, and room is there to be used up.
function check_recorded(key) {
    if (key ~ /^room / || (key ~ /^struct / && recorded[key] !~ /^fixed/)) {
        return
    }
    if (!(key in present)) {
        broken(key, "is gone")
    } else if (present[key] != recorded[key]) {
        broken(key, "was " recorded[key] "; is " present[key])
    }
}

function is_in_room(key, name, target,    room) {
    for (room in recorded) {
        if (index(room, "room " name ".") == 1 &&
            start_of(present[key], target) >= start_of(recorded[room], target) &&
            end_of(present[key], target) <= end_of(recorded[room], target)) {
            return 1
        }
    }
    return 0
}

# Programs and plugins that are already built leave garbage in all padding, between the fields and
# after them. So a new field lies past the recorded size, or in room that they keep zero.
function check_new_field(key,    name, parent, record, target, offset) {
    name = parent = substr(key, length("field ") + 1)
    sub(/\..*/, "", name)
    sub(/(\[0\])?\.[^.]*$/, "", parent)
    if (!(("struct " name) in recorded) || present[key] ~ /^alternative / ||
        (parent != name && !(("field " parent) in recorded))) {
        return
    }
    record = recorded["struct " name]
    for (target = 1; target <= target_count && record !~ /^lent/; target++) {
        offset = start_of(present[key], target)
        if (offset < start_of(record, target) && !is_in_room(key, name, target)) {
            broken(key, "on " target_names[target] " it starts at byte " offset \
                ", inside the released " layout(record, target) " bytes, where padding is garbage")
        }
    }
}
