#include "source/condition.hpp"

#include "limits.hpp"

#include <charconv>

namespace lum {
namespace {

/* Sums and products wrap round, as unsigned numbers. */
using Signed = int64_t;
using Bits = uint64_t;

struct Operator {
    std::string_view text;
    int precedence;
    Bits (*apply)(Bits left, Bits right);
};

bool less(Bits left, Bits right) {
    return Signed(left) < Signed(right);
}

Bits divide(Bits left, Bits right) {
    if (Signed(right) == -1) {
        return 0 - left;
    }
    return right == 0 ? 0 : Bits(Signed(left) / Signed(right));
}

Bits shift_right(Bits left, Bits right) {
    return less(left, 0) ? ~(~left >> (right % 64)) : left >> (right % 64);
}

const Operator operators[] = {
    {"||", 1, [](Bits a, Bits b) { return Bits(a != 0 || b != 0); }},
    {"&&", 2, [](Bits a, Bits b) { return Bits(a != 0 && b != 0); }},
    {"|", 3, [](Bits a, Bits b) { return a | b; }},
    {"^", 4, [](Bits a, Bits b) { return a ^ b; }},
    {"&", 5, [](Bits a, Bits b) { return a & b; }},
    {"==", 6, [](Bits a, Bits b) { return Bits(a == b); }},
    {"!=", 6, [](Bits a, Bits b) { return Bits(a != b); }},
    {"<", 7, [](Bits a, Bits b) { return Bits(less(a, b)); }},
    {">", 7, [](Bits a, Bits b) { return Bits(less(b, a)); }},
    {"<=", 7, [](Bits a, Bits b) { return Bits(!less(b, a)); }},
    {">=", 7, [](Bits a, Bits b) { return Bits(!less(a, b)); }},
    {"<<", 8, [](Bits a, Bits b) { return a << (b % 64); }},
    {">>", 8, shift_right},
    {"+", 9, [](Bits a, Bits b) { return a + b; }},
    {"-", 9, [](Bits a, Bits b) { return a - b; }},
    {"*", 10, [](Bits a, Bits b) { return a * b; }},
    {"/", 10, divide},
    {"%", 10, [](Bits a, Bits b) { return a - divide(a, b) * b; }},
};

Bits integer(const Token &token) {
    std::string_view digits = token.text;
    if (digits.back() == 'u' || digits.back() == 'U') {
        digits.remove_suffix(1);
    }
    int base = digits[0] == '0' ? 8 : 10;
    if (starts_with(digits, "0x") || starts_with(digits, "0X")) {
        digits.remove_prefix(2);
        base = 16;
    }
    Bits value = 0;
    const char *end = digits.data() + digits.size();
    const auto read = std::from_chars(digits.data(), end, value, base);
    if (read.ec != std::errc() || read.ptr != end) {
        fail(token.place, "the preprocessor expected an integer, but got " + quoted(token.text));
    }
    return value;
}

struct Evaluator {
    const Tokens &tokens;
    size_t &at;
    Place place;

    /* `live` is false on the side of && or || that does not count. */
    Bits operand(size_t depth, bool live) {
        check_limit(place, depth, limit::nesting, "levels in a preprocessor expression");
        if (at == tokens.size()) {
            fail(place, "the preprocessor expression ends too soon");
        }
        const Token &token = tokens[at++];
        if (token.kind == Token::Word) {
            return 0;
        }
        if (token.kind == Token::Number) {
            return integer(token);
        }
        if (token.text == "(") {
            const Bits value = expression(1, depth + 1, live);
            if (at == tokens.size() || tokens[at++].text != ")") {
                fail(place, "the preprocessor expression lacks a ')'");
            }
            return value;
        }
        switch (token.text.size() == 1 ? token.text[0] : '\0') {
        case '+':
            return operand(depth + 1, live);
        case '-':
            return 0 - operand(depth + 1, live);
        case '~':
            return ~operand(depth + 1, live);
        case '!':
            return Bits(operand(depth + 1, live) == 0);
        default:
            fail(place, "unexpected " + quoted(token.text) + " in a preprocessor expression");
        }
    }

    const Operator *next_operator(int weakest) const {
        for (const Operator &candidate : operators) {
            if (at < tokens.size() && candidate.text == tokens[at].text) {
                return candidate.precedence >= weakest ? &candidate : nullptr;
            }
        }
        return nullptr;
    }

    Bits expression(int weakest, size_t depth, bool live) {
        Bits left = operand(depth, live);
        while (const Operator *found = next_operator(weakest)) {
            at++;
            const bool decided = found->text == (left != 0 ? "||" : "&&");
            const Bits right = expression(found->precedence + 1, depth + 1, live && !decided);
            if (live && right == 0 && (found->text == "/" || found->text == "%")) {
                fail(place, "division by zero in a preprocessor expression");
            }
            left = found->apply(left, right);
        }
        return left;
    }
};

} // namespace

int64_t evaluate(const Tokens &tokens, size_t &at, Place place) {
    return Signed(Evaluator{tokens, at, place}.expression(1, 0, true));
}

} // namespace lum
