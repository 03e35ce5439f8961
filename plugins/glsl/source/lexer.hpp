/* Text to preprocessing tokens. */
#ifndef LUM_GLSL_LEXER_HPP
#define LUM_GLSL_LEXER_HPP

#include "failure.hpp"

#include <deque>
#include <vector>

namespace lum {

struct Token {
    enum Kind : uint8_t { Word, Number, String, Punctuation, Other };

    std::string_view text;
    Place place;
    Kind kind = Other;
    bool spaced = false; /* white space or a comment stands before it */
    bool spent = false;  /* a macro's name inside its own expansion, which is never expanded */
};

using Tokens = std::vector<Token>;

/* Owns the text that tokens and places point to. */
class Strings {
  public:
    const std::string &keep(std::string text) {
        return kept.emplace_back(std::move(text));
    }

  private:
    std::deque<std::string> kept;
};

class Lexer {
  public:
    Lexer(std::string_view source, Place start, Strings &strings);

    /* Gives the tokens of the next line, with continued lines joined; false after the last. */
    bool read_line(Tokens &tokens);

    /* Sets the place of the next line. */
    void renumber(Place next);

  private:
    char peek(size_t ahead = 0) const;
    void count_joined_lines();
    bool skip_space();
    void skip_number();
    Token::Kind skip_token();

    std::string_view text;
    std::deque<size_t> joints; /* where continued lines were joined */
    size_t at = 0;
    Place place;
};

/* The tokens as text, for messages. */
std::string spell(const Tokens &tokens, size_t first = 0);

} // namespace lum

#endif
