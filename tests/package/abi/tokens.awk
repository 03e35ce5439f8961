# Splits C into token[1] to token[token_count], and finds its way among them. Each punctuation
# character is a token of its own. Ranges of tokens include both of their ends.

function add_tokens(text,    code, words, count, i) {
    while (text != "") {
        if (!match(text, /"([^"\\]|\\.)*"/)) {
            RSTART = length(text) + 1
            RLENGTH = 0
        }
        code = substr(text, 1, RSTART - 1)
        gsub(/[^A-Za-z0-9_ \t]/, " & ", code)
        count = split(code, words, " ")
        for (i = 1; i <= count; i++) {
            token[++token_count] = words[i]
        }
        if (RLENGTH > 0) {
            token[++token_count] = substr(text, RSTART, RLENGTH)
        }
        text = substr(text, RSTART + RLENGTH)
    }
}

function is_word(text) {
    return text ~ /^[A-Za-z0-9_]/
}

function is_opening(text) {
    return text == "(" || text == "[" || text == "{"
}

# The position of the bracket that closes the one at `at`.
function closing(at,    depth) {
    for (; at <= token_count; at++) {
        depth += is_opening(token[at]) - (token[at] == ")" || token[at] == "]" || token[at] == "}")
        if (depth == 0) {
            break
        }
    }
    return at
}

# The position of the first `wanted` in a range that is not inside brackets, or else last + 1.
function find(wanted, first, last) {
    for (; first <= last && token[first] != wanted; first++) {
        if (is_opening(token[first])) {
            first = closing(first)
        }
    }
    return first <= last ? first : last + 1
}

# A range as text, without the tokens in dropped[], and spaced the same whatever the source's layout.
function spell(first, last,    text, previous) {
    for (; first <= last; first++) {
        if (!(first in dropped)) {
            if (previous == "," || previous == ";" ||
                (is_word(previous) && (is_word(token[first]) || token[first] == "*"))) {
                text = text " "
            }
            text = text (previous = token[first])
        }
    }
    return text
}
