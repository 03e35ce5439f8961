/* Macros and their expansion, with a bound on the work. */
#ifndef LUM_GLSL_MACROS_HPP
#define LUM_GLSL_MACROS_HPP

#include "source/lexer.hpp"

#include <unordered_map>

namespace lum {

class Macros {
  public:
    explicit Macros(Strings &kept) : strings(kept) {
    }

    /* Takes what follows "#define". */
    void define(const Tokens &tokens, Place place);
    void define(const std::string &name, const std::string &value, Place place);
    void undefine(std::string_view name);
    bool has(std::string_view name) const;

    /* In a condition, `defined` and its operand become a number. */
    Tokens expand(const Tokens &tokens, bool condition = false);

    /* Counts tokens against the stage's limit. */
    void charge(Place place, size_t tokens);
    size_t work_done() const {
        return work;
    }

    int64_t file_number = 0; /* __FILE__ */

  private:
    struct Macro {
        bool takes_arguments = false;
        std::unordered_map<std::string_view, size_t> parameters;
        Tokens body;
        bool expanding = false;
    };
    class Input;

    static size_t read_parameters(const Tokens &tokens, Macro &macro);
    std::vector<Tokens> read_arguments(Input &input, const Token &name, const Macro &macro);
    Tokens substitute(const Token &name, const Macro &macro, const std::vector<Tokens> &arguments,
                      bool condition);
    Token paste(const Token &left, const Token &right);
    Token test_defined(Input &input, Place place);
    Token number(int64_t value, Place place);

    Strings &strings;
    std::unordered_map<std::string_view, Macro> macros;
    size_t work = 0;
    size_t depth = 0;
};

} // namespace lum

#endif
