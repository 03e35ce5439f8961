#include "source/macros.hpp"

#include "limits.hpp"

#include <algorithm>
#include <optional>

namespace lum {

/* Tokens still to be read, with each expansion laid over what follows it. A macro counts as
 * expanding until a token after its expansion is read. */
class Macros::Input {
  public:
    void push(Tokens tokens, Macro *macro) {
        if (macro != nullptr) {
            macro->expanding = true;
        }
        layers.push_back({std::move(tokens), 0, macro});
    }

    const Token *peek() {
        while (!layers.empty() && layers.back().next == layers.back().tokens.size()) {
            if (layers.back().macro != nullptr) {
                layers.back().macro->expanding = false;
            }
            layers.pop_back();
        }
        return layers.empty() ? nullptr : &layers.back().tokens[layers.back().next];
    }

    /* Only after peek() gave a token. */
    Token take() {
        return layers.back().tokens[layers.back().next++];
    }

    bool accept(std::string_view text) {
        const Token *next = peek();
        if (next == nullptr || next->text != text) {
            return false;
        }
        take();
        return true;
    }

  private:
    struct Layer {
        Tokens tokens;
        size_t next;
        Macro *macro;
    };
    std::vector<Layer> layers;
};

size_t Macros::read_parameters(const Tokens &tokens, Macro &macro) {
    if (tokens.size() > 2 && tokens[2].text == ")") {
        return 3;
    }
    for (size_t at = 2; at + 1 < tokens.size() && tokens[at].kind == Token::Word; at += 2) {
        if (!macro.parameters.emplace(tokens[at].text, macro.parameters.size()).second) {
            fail(tokens[at].place, "the parameter " + quoted(tokens[at].text) + " is there twice");
        }
        if (tokens[at + 1].text == ")") {
            return at + 2;
        }
        if (tokens[at + 1].text != ",") {
            break;
        }
    }
    fail(tokens[0].place, "the parameters of the macro " + quoted(tokens[0].text) +
                              " must be names between commas, closed by ')'");
}

void Macros::define(const Tokens &tokens, Place place) {
    if (tokens.empty() || tokens[0].kind != Token::Word || tokens[0].text == "defined") {
        fail(place, "#define needs a name");
    }
    Macro macro;
    macro.takes_arguments = tokens.size() > 1 && tokens[1].text == "(" && !tokens[1].spaced;
    const size_t start = macro.takes_arguments ? read_parameters(tokens, macro) : 1;
    macro.body.assign(tokens.begin() + static_cast<ptrdiff_t>(start), tokens.end());
    if (!macro.body.empty() &&
        (macro.body.front().text == "##" || macro.body.back().text == "##")) {
        fail(place, "'##' needs a token on each side");
    }
    const Macro &known = macros.try_emplace(tokens[0].text, macro).first->second;
    const auto same = [](const Token &left, const Token &right) { return left.text == right.text; };
    if (known.takes_arguments != macro.takes_arguments || known.parameters != macro.parameters ||
        !std::equal(known.body.begin(), known.body.end(), macro.body.begin(), macro.body.end(),
                    same)) {
        fail(place, "the macro " + quoted(tokens[0].text) + " is already defined otherwise");
    }
}

void Macros::define(const std::string &name, const std::string &value, Place place) {
    Lexer lexer(strings.keep(name + " " + value), place, strings);
    Tokens tokens;
    for (Tokens line; lexer.read_line(line);) {
        tokens.insert(tokens.end(), line.begin(), line.end());
    }
    define(tokens, place);
}

void Macros::undefine(std::string_view name) {
    macros.erase(name);
}

bool Macros::has(std::string_view name) const {
    return macros.count(name) != 0 || name == "__LINE__" || name == "__FILE__";
}

void Macros::charge(Place place, size_t tokens) {
    work += tokens;
    check_limit(place, work, limit::macro_work, "tokens read or made while preprocessing a stage");
}

Token Macros::number(int64_t value, Place place) {
    return {strings.keep(std::to_string(value)), place, Token::Number};
}

Token Macros::test_defined(Input &input, Place place) {
    const bool bracketed = input.accept("(");
    const Token *name = input.peek();
    if (name == nullptr || name->kind != Token::Word) {
        fail(place, "'defined' needs a name");
    }
    const bool found = has(input.take().text);
    if (bracketed && !input.accept(")")) {
        fail(place, "'defined(' lacks its ')'");
    }
    return {found ? "1" : "0", place, Token::Number};
}

std::vector<Tokens> Macros::read_arguments(Input &input, const Token &name, const Macro &macro) {
    std::vector<Tokens> arguments(1);
    for (size_t open = 0;;) {
        if (input.peek() == nullptr) {
            fail(name.place, "the call of the macro " + quoted(name.text) + " lacks its ')'");
        }
        const Token token = input.take();
        charge(name.place, 1);
        if (open == 0 && token.text == ")") {
            break;
        }
        if (open == 0 && token.text == ",") {
            arguments.emplace_back();
            continue;
        }
        open += token.text == "(" ? 1 : 0;
        open -= token.text == ")" ? 1 : 0;
        arguments.back().push_back(token);
    }
    if (macro.parameters.empty() && arguments.size() == 1 && arguments[0].empty()) {
        arguments.clear();
    }
    if (arguments.size() != macro.parameters.size()) {
        fail(name.place, "the macro " + quoted(name.text) + " takes " +
                             std::to_string(macro.parameters.size()) + " arguments, but got " +
                             std::to_string(arguments.size()));
    }
    return arguments;
}

Token Macros::paste(const Token &left, const Token &right) {
    const std::string &text = strings.keep(std::string(left.text) + std::string(right.text));
    check_limit(left.place, text.size(), limit::token_length, "characters in a token");
    charge(left.place, text.size());
    Tokens tokens;
    Lexer(text, left.place, strings).read_line(tokens);
    if (tokens.size() != 1) {
        fail(left.place, "'##' gives " + quoted(text) + ", which is not one token");
    }
    return tokens[0];
}

Tokens Macros::substitute(const Token &name, const Macro &macro,
                          const std::vector<Tokens> &arguments, bool condition) {
    std::vector<std::optional<Tokens>> expanded(arguments.size());
    Tokens result;
    size_t operand = 0; /* where the left side of a "##" starts; it may be empty */
    for (size_t i = 0; i < macro.body.size(); i++) {
        const bool pasted = macro.body[i].text == "##";
        i += pasted ? 1 : 0;
        Tokens part{macro.body[i]};
        part[0].place = name.place;
        if (auto found = macro.parameters.find(part[0].text); found != macro.parameters.end()) {
            const size_t index = found->second;
            const bool raw =
                pasted || (i + 1 < macro.body.size() && macro.body[i + 1].text == "##");
            if (!raw && !expanded[index]) {
                expanded[index] = expand(arguments[index], condition);
            }
            part = raw ? arguments[index] : *expanded[index];
        }
        charge(name.place, part.size() + 1);
        auto rest = part.begin();
        if (!pasted) {
            operand = result.size();
        } else if (result.size() > operand && !part.empty()) {
            result.back() = paste(result.back(), *rest++);
        }
        result.insert(result.end(), rest, part.end());
    }
    return result;
}

Tokens Macros::expand(const Tokens &tokens, bool condition) {
    Tokens result;
    Input input;
    input.push(tokens, nullptr);
    depth++;
    while (input.peek() != nullptr) {
        Token token = input.take();
        check_limit(token.place, depth, limit::nesting, "nested macro calls");
        const auto found = token.kind == Token::Word ? macros.find(token.text) : macros.end();
        if (condition && token.text == "defined") {
            token = test_defined(input, token.place);
        } else if (token.text == "__LINE__" || token.text == "__FILE__") {
            token = number(token.text == "__LINE__" ? token.place.line : file_number, token.place);
        } else if (found != macros.end() && !token.spent) {
            Macro &macro = found->second;
            token.spent = macro.expanding;
            if (!token.spent && (!macro.takes_arguments || input.accept("("))) {
                std::vector<Tokens> arguments;
                if (macro.takes_arguments) {
                    arguments = read_arguments(input, token, macro);
                }
                input.push(substitute(token, macro, arguments, condition), &macro);
                continue;
            }
        }
        result.push_back(token);
    }
    depth--;
    return result;
}

} // namespace lum
