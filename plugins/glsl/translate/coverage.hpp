/* Parts of variables, with indices that may be relative to other variables, and sets of them. */
#ifndef LUM_GLSL_COVERAGE_HPP
#define LUM_GLSL_COVERAGE_HPP

#include "translate/walk.hpp"

namespace lum {

/* The value of an integer variable plus an offset, or the offset alone. */
struct Bound {
    static constexpr SymbolId no_symbol = -1;

    int64_t offset = 0;
    SymbolId symbol = no_symbol;

    bool is_constant() const {
        return symbol == no_symbol;
    }
    Bound operator+(int64_t more) const {
        return {offset + more, symbol};
    }
    bool operator==(const Bound &other) const {
        return offset == other.offset && symbol == other.symbol;
    }
    /* False also where it cannot be told. */
    bool is_at_most(const Bound &other) const {
        return symbol == other.symbol && offset <= other.offset;
    }
};

/* The items, members, columns or components from `low` up to `high`, but not that one. */
struct Span {
    Bound low, high;
    int64_t extent = 0; /* how many there are in all */

    bool covers(const Span &other) const;
    bool is_full() const {
        return covers({{0}, {extent}, extent});
    }
};

/* A span at each level of a variable, outermost first. Levels past the last are meant whole. */
struct Part {
    SymbolId variable;
    std::vector<Span> spans;

    bool covers(const Part &other) const;
    bool depends_on(SymbolId symbol) const;
};

/* The parts that are certain to be written at a point in a function. */
class Coverage {
  public:
    void add(Part part);
    bool covers(const Part &part) const;

    /* Drops the parts whose bounds mean something else once the symbol is written. */
    void forget(SymbolId symbol);

    /* Keeps what is also written on another way to this point. */
    void meet(const Coverage &other);

    std::vector<Part> parts;
    bool reachable = true;
};

} // namespace lum

#endif
