#include "source/guard.hpp"

#include "limits.hpp"

#include <algorithm>
#include <unordered_map>

namespace lum {
namespace {

void check_token(const Token &token) {
    check_limit(token.place, token.text.size(), limit::token_length, "characters in a token");
    if (static_cast<unsigned char>(token.text[0]) > '~' || token.text[0] < ' ') {
        static constexpr char digits[] = "0123456789ABCDEF";
        std::string bytes;
        for (const char character : token.text.substr(0, 4)) {
            const auto byte = static_cast<unsigned char>(character);
            bytes += {' ', digits[byte / 16], digits[byte % 16]};
        }
        fail(token.place, "outside comments GLSL is plain ASCII, but here are the bytes" + bytes);
    }
    if (token.kind == Token::Other || token.kind == Token::String || token.text[0] == '#') {
        fail(token.place, "unexpected " + quoted(token.text));
    }
}

struct Bracket {
    std::string_view struct_name;
    bool is_struct = false;
    size_t members = 0;     /* so far, with those of nested structs */
    size_t member_size = 0; /* the members in the type that is being declared */
    size_t dimensions = 0;  /* in the run of subscripts that is being read */
    size_t operators = 0;   /* since the last comma or semicolon */
};

class Guard {
  public:
    void read(const Tokens &tokens, size_t at) {
        const Token &token = tokens[at];
        const std::string_view text = token.text;
        const std::string_view before = at > 0 ? tokens[at - 1].text : "";
        Bracket &inner = open.back();
        if (text == "[" && before == "void") {
            fail(token.place,
                 "there are no arrays of void"); /* glslang lets a function return one */
        }
        /* glslang crashes on a built-in block's name as a member or an instance of that block. */
        if ((before == "gl_PerVertex" || before == "gl_PerFragment") && text != "{") {
            fail(token.place,
                 quoted(before) + " is the name of a block, so its members must follow");
        }
        if (text == "[") {
            inner.dimensions = before == "]" ? inner.dimensions + 1 : 1;
            /* A matrix takes two more. */
            check_limit(token.place, std::max<size_t>(inner.dimensions, 2) - 2,
                        limit::array_dimensions, "array dimensions");
        }
        if (text == "," || text == ";" || text == "{") {
            inner.operators = 0;
        } else if (token.kind == Token::Punctuation && text != ")" && text != "]" && text != "}") {
            check_limit(token.place, ++inner.operators, 8 * limit::tree_depth,
                        "operators in an expression");
        }
        if (inner.is_struct) {
            count_members(inner, token);
        }
        if (text == "(" || text == "[" || text == "{") {
            const bool named = at > 1 && tokens[at - 2].text == "struct";
            open.push_back({named ? before : "", text == "{" && (named || before == "struct")});
            check_limit(token.place, open.size() - 1, limit::nesting, "nested brackets");
        } else if ((text == ")" || text == "]" || text == "}") && open.size() > 1) {
            close();
        }
    }

  private:
    /* Structs of structs double in size with each line, and glslang walks them whole. */
    void count_members(Bracket &inner, const Token &token) {
        if (const auto found = structs.find(token.text); found != structs.end()) {
            inner.member_size = std::max(inner.member_size, found->second);
        } else if (token.text == "," || token.text == ";") {
            inner.members += inner.member_size + 1;
            inner.member_size = token.text == ";" ? 0 : inner.member_size;
            check_limit(token.place, inner.members, limit::struct_members,
                        "members in a struct, counting nested ones");
        }
    }

    void close() {
        const Bracket closed = open.back();
        open.pop_back();
        if (closed.is_struct) {
            size_t &size = structs[closed.struct_name];
            size = std::max(size, closed.members);
            open.back().member_size = closed.members;
        }
    }

    std::vector<Bracket> open{1};
    std::unordered_map<std::string_view, size_t> structs;
};

} // namespace

void guard(const Tokens &tokens, size_t first, size_t end) {
    Guard state;
    for (size_t at = first; at < end; at++) {
        check_token(tokens[at]);
        state.read(tokens, at);
    }
}

} // namespace lum
