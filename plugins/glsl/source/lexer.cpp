#include "source/lexer.hpp"

#include "limits.hpp"

namespace lum {
namespace {

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

bool is_word_character(char character) {
    return is_digit(character) || character == '_' || (character >= 'a' && character <= 'z') ||
           (character >= 'A' && character <= 'Z');
}

bool is_one_of(char character, std::string_view set) {
    return set.find(character) != std::string_view::npos;
}

size_t punctuation_length(std::string_view text) {
    static constexpr std::string_view longer[] = {
        "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^",
        "++",  "--",  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##",
    };
    if (text.size() > 1 && is_one_of(text[1], "<>=&|^+-#")) {
        for (std::string_view candidate : longer) {
            if (starts_with(text, candidate)) {
                return candidate.size();
            }
        }
    }
    return is_one_of(text[0], "+-*/%<>=!&|^~?:;,.()[]{}#") ? 1 : 0;
}

} // namespace

Lexer::Lexer(std::string_view source, Place start, Strings &strings) : text(source), place(start) {
    size_t joint = source.find("\\\n");
    if (joint == std::string_view::npos) {
        return;
    }
    std::string joined;
    for (; joint != std::string_view::npos; joint = source.find("\\\n")) {
        joined += source.substr(0, joint);
        joints.push_back(joined.size());
        source.remove_prefix(joint + 2);
    }
    joined += source;
    text = strings.keep(std::move(joined));
}

char Lexer::peek(size_t ahead) const {
    return at + ahead < text.size() ? text[at + ahead] : '\n';
}

void Lexer::count_joined_lines() {
    while (!joints.empty() && joints.front() <= at) {
        joints.pop_front();
        place.line++;
    }
}

void Lexer::renumber(Place next) {
    place = next;
}

bool Lexer::skip_space() {
    const size_t start = at;
    for (;;) {
        if (is_one_of(peek(), " \t\v\f\r")) {
            at++;
        } else if (peek() == '\xC2' && peek(1) == '\xA0') {
            at += 2; /* the no-break space of code copied from a web page */
        } else if (peek() == '\xEF' && peek(1) == '\xBB' && peek(2) == '\xBF') {
            at += 3; /* the byte-order mark of a file that was joined to another */
        } else if (peek() == '/' && peek(1) == '/') {
            at = std::min(text.find('\n', at), text.size());
        } else if (peek() == '/' && peek(1) == '*') {
            const size_t end = text.find("*/", at + 2);
            if (end == std::string_view::npos) {
                count_joined_lines();
                fail(place, "this comment has no end");
            }
            for (; at < end + 2; at++) {
                place.line += text[at] == '\n' ? 1 : 0;
            }
        } else {
            count_joined_lines();
            return at != start;
        }
    }
}

void Lexer::skip_number() {
    const bool hexadecimal = peek() == '0' && is_one_of(peek(1), "xX");
    while (is_word_character(peek()) || peek() == '.') {
        const bool signed_exponent =
            !hexadecimal && is_one_of(peek(), "eE") && is_one_of(peek(1), "+-");
        at += signed_exponent ? 2 : 1;
    }
}

Token::Kind Lexer::skip_token() {
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
        skip_number();
        return Token::Number;
    }
    if (is_word_character(peek())) {
        while (is_word_character(peek())) {
            at++;
        }
        return Token::Word;
    }
    if (peek() == '"') {
        const size_t end = text.find_first_of("\"\n", at + 1);
        if (end != std::string_view::npos && text[end] == '"') {
            at = end + 1;
            return Token::String;
        }
    }
    if (const size_t length = punctuation_length(text.substr(at)); length != 0) {
        at += length;
        return Token::Punctuation;
    }
    /* One whole UTF-8 character. */
    do {
        at++;
    } while ((static_cast<unsigned char>(peek()) & 0xC0U) == 0x80U);
    return Token::Other;
}

bool Lexer::read_line(Tokens &tokens) {
    tokens.clear();
    if (at >= text.size()) {
        return false;
    }
    for (bool spaced = skip_space(); peek() != '\n'; spaced = skip_space()) {
        const size_t start = at;
        const Token::Kind kind = skip_token();
        tokens.push_back({text.substr(start, at - start), place, kind, spaced});
        check_limit(place, tokens.size(), limit::tokens, "tokens in a stage");
    }
    at++;
    place.line++;
    return true;
}

std::string spell(const Tokens &tokens, size_t first) {
    std::string text;
    for (size_t i = first; i < tokens.size(); i++) {
        if (i > first && tokens[i].spaced) {
            text += ' ';
        }
        text += tokens[i].text;
    }
    return text;
}

} // namespace lum
