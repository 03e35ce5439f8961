#include "translate/coverage.hpp"

#include <algorithm>
#include <optional>

namespace lum {
namespace {

/* Bounds the work. A part that is left out only costs the zeroing of its variable. */
constexpr size_t most_parts = 32;

/* The two as one, if they differ at one level alone, where `second` goes on from `first`. */
std::optional<Part> concatenate(const Part &first, const Part &second) {
    if (first.variable != second.variable || first.spans.size() != second.spans.size()) {
        return {};
    }
    std::optional<Part> both;
    for (size_t i = 0; i < first.spans.size(); i++) {
        const Span &one = first.spans[i];
        const Span &other = second.spans[i];
        if (one.low == other.low && one.high == other.high) {
            continue;
        }
        if (both || !other.low.is_at_most(one.high)) {
            return {};
        }
        both = first;
        both->spans[i].high = other.high;
    }
    return both;
}

} // namespace

/* An index outside the extent is undefined, so it need not be covered. */
bool Span::covers(const Span &other) const {
    return (low.is_at_most({0}) || low.is_at_most(other.low)) &&
           (Bound{extent}.is_at_most(high) || other.high.is_at_most(high));
}

bool Part::covers(const Part &other) const {
    return variable == other.variable && spans.size() <= other.spans.size() &&
           std::equal(spans.begin(), spans.end(), other.spans.begin(),
                      [](const Span &ours, const Span &theirs) { return ours.covers(theirs); });
}

bool Part::depends_on(SymbolId symbol) const {
    return std::any_of(spans.begin(), spans.end(), [&](const Span &span) {
        return span.low.symbol == symbol || span.high.symbol == symbol;
    });
}

bool Coverage::covers(const Part &part) const {
    return !reachable || std::any_of(parts.begin(), parts.end(),
                                     [&](const Part &known) { return known.covers(part); });
}

void Coverage::add(Part part) {
    std::vector<Part> waiting = {std::move(part)};
    for (size_t round = 0; round < most_parts && !waiting.empty(); round++) {
        Part next = std::move(waiting.back());
        waiting.pop_back();
        while (!next.spans.empty() && next.spans.back().is_full()) {
            next.spans.pop_back();
        }
        if (covers(next)) {
            continue;
        }
        parts.erase(std::remove_if(parts.begin(), parts.end(),
                                   [&](const Part &known) { return next.covers(known); }),
                    parts.end());
        for (const Part &known : parts) {
            for (const std::optional<Part> &both :
                 {concatenate(known, next), concatenate(next, known)}) {
                if (both) {
                    waiting.push_back(*both);
                }
            }
        }
        if (parts.size() < most_parts) {
            parts.push_back(std::move(next));
        }
    }
}

void Coverage::forget(SymbolId symbol) {
    parts.erase(std::remove_if(parts.begin(), parts.end(),
                               [&](const Part &part) { return part.depends_on(symbol); }),
                parts.end());
}

void Coverage::meet(const Coverage &other) {
    if (!reachable || !other.reachable) {
        *this = reachable ? *this : other;
        return;
    }
    Coverage both;
    for (const Part &part : parts) {
        if (other.covers(part)) {
            both.parts.push_back(part);
        }
    }
    for (const Part &part : other.parts) {
        if (covers(part)) {
            both.add(part);
        }
    }
    *this = std::move(both);
}

} // namespace lum
