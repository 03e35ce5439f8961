# Turns the preprocessed headers into the lines of the record. Needs tokens.awk.
#
#   constant NAME: text              a macro with no parameters
#   enum NAME: value
#   function NAME: type              and likewise typedef and variable
#   inline NAME: definition          with its tables left out
#   row TABLE[INDEX]: text           of an X-macro or of a static array, so a table can grow
#   struct NAME: growth, sizes       unions too; see growth_of()
#   field STRUCT.NAME: type, places  each place is offset+size
#   room STRUCT.NAME: type, places   a field that is kept zero, for later fields to take
#
# Numbers are left to the compiler: each expression goes to the file `constants`, and the line gets
# "@" and the number of the expression, for fill.awk.

BEGIN {
    split("lum_device_info lum_manifest lum_message lum_reflection", names)
    for (i in names) {
        only_lum_allocates[names[i]] = 1
    }
    # lum_backend_caps.limits_size is its size.
    has_size["lum_limits"] = 1
}

/^#define LUM_/ {
    macros[++macro_count] = $0
}

!/^#/ {
    add_tokens($0)
}

END {
    drop_attributes()
    for (at = 1; at <= token_count; at = read_declaration(at) + 1) {
    }
    for (name in sizes) {
        print "struct " name ": " growth_of(name) ", " sizes[name]
    }
    for (i = 1; i <= macro_count; i++) {
        read_macro(macros[i])
    }
}

function constant(expression) {
    print expression "," >constants
    return "@" (++constant_count)
}

# fixed: its size is part of the ABI. sized: it is passed with its size, and grows at its end.
# lent: callers only ever get a pointer to one, so it may grow into its tail padding too.
function growth_of(name) {
    return name in only_lum_allocates ? "lent" : name in has_size ? "sized" : "fixed"
}

# What these do to a layout shows in the offsets.
function drop_attributes(    from, to) {
    for (from = 1; from <= token_count; from++) {
        if (token[from] == "__attribute__" || token[from] == "_Alignas") {
            from = closing(from + 1)
        } else if (token[from] != "__extension__") {
            token[++to] = token[from]
        }
    }
    token_count = to
}

function read_macro(line,    words, first, at, row) {
    split(line, words, " ")
    first = token_count + 1
    add_tokens(substr(line, length("#define " words[2]) + 1))
    if (words[2] ~ /\(X\)$/) {
        sub(/\(X\)$/, "", words[2])
        for (at = first; at <= token_count; at = closing(at + 1) + 1) {
            print "row " words[2] "[" row++ "]: " spell(at, closing(at + 1))
        }
    } else if (first <= token_count && words[2] !~ /\(|_$|^LUM_VERSION|_(API|EXPORT|IMPORT)$/) {
        print "constant " words[2] ": " spell(first, token_count)
    }
}

# Reads the declaration that starts at `first`, and returns the position of its last token.
function read_declaration(first,    last, brace, name) {
    last = find(";", first, token_count)
    brace = find("{", first, last)
    if (token[first] == "_Static_assert") {
        return last
    }
    if (brace > last) {
        read_prototype(first, last - 1)
    } else if (token[brace - 1] == ")") {
        last = closing(brace)
        name = token[find("(", first, last) - 1]
        read_tables(name ".", brace, last)
        print "inline " name ": " spell(first, last)
    } else if (token[brace - 1] == "=") {
        read_tables("", first, last)
        print "variable " token[declared_name(first, brace - 2)] ": " spell(first, last)
    } else if (token[brace - 1] == "enum" || token[brace - 2] == "enum") {
        read_enumerators(brace + 1, closing(brace) - 1)
    } else {
        name = token[brace - 1] ~ /^(struct|union)$/ ? token[last - 1] : spell(brace - 2, brace - 1)
        read_struct(name, brace)
    }
    return last
}

# Prints the rows of each static array in a range, and drops them from the text around them.
function read_tables(prefix, first, last,    brace, name, end, at, comma, row) {
    for (; first <= last; first++) {
        brace = token[first] == "static" ? find("=", first, last) + 1 : 0
        if (brace > 0 && token[brace] == "{" && token[brace - 2] == "]") {
            name = prefix token[declared_name(first, brace - 2)]
            end = closing(brace) - 1
            row = 0
            for (at = brace + 1; at <= end; at = comma + 1) {
                comma = find(",", at, end)
                print "row " name "[" row++ "]: " spell(at, comma - 1)
            }
            for (at = brace + 1; at <= end; at++) {
                dropped[at] = 1
            }
        }
    }
}

# The position of the name in a declaration: `T *name[2]`, `T name(...)` or `T (*name)(...)`.
function declared_name(first, last,    parenthesis) {
    parenthesis = find("(", first, last)
    if (parenthesis > last) {
        return find("[", first, last) - 1
    }
    if (token[parenthesis + 1] == "*") {
        return declared_name(parenthesis + 1, closing(parenthesis) - 1)
    }
    return parenthesis - 1
}

# The type in a declaration: all but the declared name and the names of parameters.
function type_of(first, last,    at) {
    dropped[declared_name(first, last)] = 1
    for (at = find("(", first, last) + 1; at < last; at++) {
        if (token[at] ~ /^[a-z]/ && token[at] !~ /^(char|short|int|long|float|double)$/ &&
            token[at + 1] ~ /^[,)[]$/ && (token[at - 1] == "*" || is_word(token[at - 1]))) {
            dropped[at] = 1
        }
    }
    return spell(first, last)
}

function read_prototype(first, last,    kind, name, type) {
    if (token[first] ~ /^(struct|union)$/ && last == first + 1) {
        return
    }
    kind = find("(", first, last) <= last ? "function" : "variable"
    if (token[first] == "typedef") {
        kind = token[first++]
    }
    name = token[declared_name(first, last)]
    type = type_of(first, last)
    print kind " " name ": " type
    while (name ~ /_sized$/ && match(type, /lum_[a-z_0-9]* \*, size_t/)) {
        has_size[substr(type, RSTART, RLENGTH - length(" *, size_t"))] = 1
        type = substr(type, RSTART + RLENGTH)
    }
}

# A count at the end of an enum rises with each addition.
function read_enumerators(first, last) {
    for (; first <= last; first = find(",", first, last) + 1) {
        if (token[first] !~ /_COUNT$/ || find(",", first, last) < last) {
            print "enum " token[first] ": " constant(token[first])
        }
    }
}

# `type` is as C spells it: "struct lum_rect".
function read_struct(type, brace,    name) {
    name = type
    sub(/^.* /, "", name)
    sizes[name] = constant("sizeof(" type ")")
    if (spell(brace + 1, brace + 3) == "size_t size;") {
        has_size[name] = 1
    }
    read_members(type, name, "", brace)
}

# `path` leads from the outermost struct to the one that opens at `brace`, and ends with a dot.
function read_members(type, name, path, brace,    first, last, end, inner, is_union) {
    is_union = token[brace - 1] == "union" || token[brace - 2] == "union"
    end = closing(brace) - 1
    for (first = brace + 1; first <= end; first = last + 2) {
        last = find(";", first, end) - 1
        inner = find("{", first, last)
        if (inner > last) {
            read_fields(type, name, path, is_union, first, last)
        } else if (closing(inner) == last) {
            read_members(type, name, path, inner)
        } else {
            print_field(type, name, path token[closing(inner) + 1], is_union, token[first])
            read_members(type, name, path token[closing(inner) + 1] (token[last] == "]" ? "[0]." : "."), inner)
        }
    }
}

# One declaration can have several fields, as in `const char *from, *to`.
function read_fields(type, name, path, is_union, first, last,    at, base, comma, field, rest) {
    field = declared_name(first, find(",", first, last) - 1)
    for (at = first; at < field && is_word(token[at]); at++) {
    }
    base = spell(first, at - 1)
    for (; at <= last; at = comma + 1) {
        comma = find(",", at, last)
        field = token[declared_name(at, comma - 1)]
        rest = type_of(at, comma - 1)
        print_field(type, name, path field, is_union, base (rest == "" ? "" : " " rest))
    }
}

function print_field(type, name, path, is_union, field_type,    offset, size) {
    offset = constant("offsetof(" type ", " path ")")
    size = constant("sizeof(((" type " *)0)->" path ")")
    print (path ~ /(^|\.)(reserved_|unused)$/ ? "room " : "field ") name "." path ": " \
        (is_union ? "alternative " : "") field_type ", " offset "+" size
}
