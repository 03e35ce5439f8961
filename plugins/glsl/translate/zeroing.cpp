/* A function is walked once, in the order in which it runs. A read that the writes so far do not
 * cover stays in doubt until the loops around it have ended, as an earlier pass through one of them
 * may cover it. */
#include "translate/zeroing.hpp"

#include "limits.hpp"
#include "translate/coverage.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace lum {

using namespace glslang;

namespace {

using Writes = std::map<SymbolId, size_t>;

/* A loop's variable that takes each value from `low` up to `high` once, in either direction. */
struct Counter {
    SymbolId symbol;
    Bound low, high;
    bool descends;
};

std::optional<Bound> bound_of(const Node &node) {
    const Typed *typed = node.getAsTyped();
    if (typed == nullptr || !typed->isScalar() || !typed->isIntegerDomain()) {
        return {};
    }
    if (const TIntermConstantUnion *known = node.getAsConstantUnion()) {
        return Bound{int64_t(scalars_of(known->getConstArray())[0])};
    }
    if (const Symbol *symbol = node.getAsSymbolNode()) {
        /* A call may change the others. */
        const TQualifier &how = symbol->getQualifier();
        const bool is_steady = how.storage == EvqTemporary || how.storage == EvqUniform ||
                               how.isParamInput() || how.isPipeInput();
        return is_steady ? std::optional(Bound{0, symbol->getId()}) : std::nullopt;
    }
    const Binary *sum = node.getAsBinaryNode();
    if (sum == nullptr || (sum->getOp() != EOpAdd && sum->getOp() != EOpSub) ||
        sum->getLeft()->getAsSymbolNode() == nullptr ||
        sum->getRight()->getAsConstantUnion() == nullptr) {
        return {};
    }
    const std::optional<Bound> base = bound_of(*sum->getLeft());
    const int64_t amount = constant_index(*sum->getRight());
    /* An unsigned difference may wrap, and so may a sum with a large amount. */
    if (!base || std::abs(amount) > int64_t(limit::variable_scalars) ||
        (sum->getOp() == EOpSub && typed->getBasicType() == EbtUint)) {
        return {};
    }
    return *base + (sum->getOp() == EOpAdd ? amount : -amount);
}

bool is_variable(const Node &node, SymbolId id) {
    return node.getAsSymbolNode() != nullptr && node.getAsSymbolNode()->getId() == id;
}

/* 1 or -1 if the node adds that to the variable, and else 0. */
int stride_of(const Node &node, SymbolId id) {
    const Arguments targets = targets_of(node);
    if (targets.size() != 1 || !is_variable(*targets[0], id)) {
        return 0;
    }
    const Binary *binary = node.getAsBinaryNode();
    if (binary != nullptr && !(bound_of(*binary->getRight()) == Bound{1})) {
        return 0;
    }
    const TOperator operation = node.getAsOperator()->getOp();
    if (operation == EOpPreIncrement || operation == EOpPostIncrement ||
        operation == EOpAddAssign) {
        return 1;
    }
    return operation == EOpPreDecrement || operation == EOpPostDecrement ||
                   operation == EOpSubAssign
               ? -1
               : 0;
}

/* `before` is the statement just before the loop, or null. */
std::optional<Counter> counter_of(const TIntermLoop &loop, const Node *before,
                                  const Writes &writes) {
    const Binary *start = before != nullptr ? before->getAsBinaryNode() : nullptr;
    const Binary *test = loop.getTest() != nullptr ? loop.getTest()->getAsBinaryNode() : nullptr;
    if (start == nullptr || start->getOp() != EOpAssign || test == nullptr ||
        loop.getTerminal() == nullptr || start->getLeft()->getAsSymbolNode() == nullptr ||
        !bound_of(*start->getLeft())) {
        return {};
    }
    const SymbolId id = start->getLeft()->getAsSymbolNode()->getId();
    const std::optional<Bound> first = bound_of(*start->getRight());
    const std::optional<Bound> end = bound_of(*test->getRight());
    const int stride = stride_of(*loop.getTerminal(), id);
    if (!first || !end || stride == 0 || !is_variable(*test->getLeft(), id) || writes.at(id) != 1 ||
        writes.count(first->symbol) != 0 || writes.count(end->symbol) != 0) {
        return {};
    }
    const TOperator comparison = test->getOp();
    if (stride > 0 && (comparison == EOpLessThan || comparison == EOpLessThanEqual)) {
        return Counter{id, *first, *end + (comparison == EOpLessThan ? 0 : 1), false};
    }
    if (stride < 0 && (comparison == EOpGreaterThan || comparison == EOpGreaterThanEqual)) {
        return Counter{id, *end + (comparison == EOpGreaterThan ? 1 : 0), *first + 1, true};
    }
    return {};
}

/* Turns a part that one pass through a loop writes into what the passes from `low` up to `high`
 * write. Nothing if its bounds change in any other way than with one index that is the counter. */
std::optional<Part> swept(Part part, SymbolId counter, Bound low, Bound high,
                          const Writes &writes) {
    size_t moving = 0;
    for (Span &span : part.spans) {
        if (span.low.symbol == counter && span.high == span.low + 1) {
            span = {low + span.low.offset, high + span.low.offset, span.extent};
            moving++;
        } else if (writes.count(span.low.symbol) != 0 || writes.count(span.high.symbol) != 0) {
            return {};
        }
    }
    const bool runs = (low + 1).is_at_most(high);
    return moving == 1 || (moving == 0 && runs) ? std::optional(part) : std::nullopt;
}

/* Widens a part that is read, so that no bound depends on a written variable other than `kept`. */
void widen(Part &part, const Writes &writes, SymbolId kept) {
    for (Span &span : part.spans) {
        if (span.low.symbol != kept && writes.count(span.low.symbol) != 0) {
            span.low = {0};
        }
        if (span.high.symbol != kept && writes.count(span.high.symbol) != 0) {
            span.high = {span.extent};
        }
    }
}

/* Widens a part that one pass through a loop reads to what all the passes read. */
void widen(Part &part, const Counter &counter) {
    for (Span &span : part.spans) {
        if (span.low.symbol == counter.symbol) {
            span.low = counter.low + span.low.offset;
        }
        if (span.high.symbol == counter.symbol) {
            span.high = counter.high + (span.high.offset - 1);
        }
    }
}

int64_t extent_of(const TType &type) {
    return type.isArray()    ? type.getOuterArraySize()
           : type.isStruct() ? int64_t(type.getStruct()->size())
           : type.isMatrix() ? type.getMatrixCols()
                             : type.getVectorSize();
}

/* Stops growing once it is past what counts as large. */
uint64_t count_scalars(const TType &type) {
    uint64_t count = type.isStruct()   ? 0
                     : type.isMatrix() ? uint64_t(type.getMatrixCols() * type.getMatrixRows())
                                       : uint64_t(type.getVectorSize());
    for (size_t i = 0; type.isStruct() && i < type.getStruct()->size() && count <= few_scalars;
         i++) {
        count += count_scalars(*(*type.getStruct())[i].type);
    }
    for (int i = 0;
         type.isArray() && i < type.getArraySizes()->getNumDims() && count <= few_scalars; i++) {
        count *= uint64_t(type.getArraySizes()->getDimSize(i));
    }
    return count;
}

class WriteTracker {
  public:
    std::set<SymbolId> solve(const Aggregate &definition) {
        const TIntermSequence &sequence = definition.getSequence();
        for (const Node *node : sequence[0]->getAsAggregate()->getSequence()) {
            const Symbol &parameter = *node->getAsSymbolNode();
            if (is_tracked(parameter)) {
                results.push_back(parameter.getId());
            }
        }
        walk(sequence.size() > 1 ? sequence[1] : nullptr);
        read_results();
        for (const Part &part : doubts) {
            tracked.erase(part.variable);
        }
        return gave_up ? std::set<SymbolId>() : tracked;
    }

  private:
    /* What the break and continue statements of a loop leave behind. */
    struct Exits {
        bool breaks = false;
        Coverage continued = {{}, false};
    };

    static constexpr size_t most_doubts = 4096;
    static constexpr size_t deepest_nest = 8; /* of loops and switches; each rescans its body */

    bool is_tracked(const Symbol &symbol) {
        const TStorageQualifier storage = symbol.getQualifier().storage;
        if ((storage != EvqTemporary && storage != EvqOut) ||
            count_scalars(symbol.getType()) <= few_scalars) {
            return false;
        }
        tracked.insert(symbol.getId());
        return true;
    }

    void read(const Part &part) {
        if (!written.covers(part)) {
            doubts.push_back(part);
            gave_up = gave_up || doubts.size() > most_doubts;
        }
    }

    void read_results() {
        for (const SymbolId parameter : results) {
            read({parameter, {}});
        }
    }

    /* Walks the indices in a variable or a part of one, and the rest if it is neither. */
    void walk_indices(const Typed &access) {
        std::vector<const Node *> rest;
        const Typed *base = &access;
        for (; is_access(*base); base = base->getAsBinaryNode()->getLeft()) {
            rest.push_back(base->getAsBinaryNode()->getRight());
        }
        walk(base->getAsSymbolNode() == nullptr ? base : nullptr);
        std::for_each(rest.rbegin(), rest.rend(), [&](const Node *index) { walk(index); });
    }

    /* Where an index cannot be told, the part has all of that level and `exact` becomes false.
     * Variables in indices count only if `since` still is the number of writes so far. */
    Part part_of(const Typed &access, size_t since, bool &exact) const {
        Part part{root_of(&access)->getId(), {}};
        for (const Typed *at = &access; is_access(*at); at = at->getAsBinaryNode()->getLeft()) {
            const Binary &step = *at->getAsBinaryNode();
            const int64_t extent = extent_of(step.getLeft()->getType());
            const std::optional<Bound> index =
                step.getOp() == EOpVectorSwizzle ? std::nullopt : bound_of(*step.getRight());
            if (step.getOp() == EOpVectorSwizzle) {
                part.spans.clear(); /* they count in the swizzle, not in the vector */
            }
            const bool is_known = index && (index->is_constant() || since == write_count);
            exact = exact && is_known;
            part.spans.insert(part.spans.begin(), is_known ? Span{*index, *index + 1, extent}
                                                           : Span{{0}, {extent}, extent});
        }
        return part;
    }

    /* Its indices are walked already. */
    void note_access(const Typed &access, size_t since, bool reads, bool writes) {
        const Symbol *root = root_of(&access);
        if (root != nullptr && is_tracked(*root)) {
            bool exact = true;
            const Part part = part_of(access, since, exact);
            if (reads) {
                read(part);
            } else if (exact) {
                written.add(part);
            }
        } else if (root != nullptr && writes) {
            written.forget(root->getId());
            write_count++;
        }
    }

    void operation(const Node &node) {
        const size_t since = write_count;
        const Arguments targets = targets_of(node);
        const std::vector<const Node *> children = children_of(node);
        for (size_t i = 0; i < children.size(); i++) {
            const Typed *child = children[i]->getAsTyped();
            if (std::find(targets.begin(), targets.end(), child) == targets.end()) {
                walk(children[i], i > 0 ? children[i - 1] : nullptr);
                continue;
            }
            walk_indices(*child);
            const TIntermOperator &writer = *node.getAsOperator();
            if (writer.getOp() != EOpAssign && direction_of(writer, i) != EvqOut) {
                note_access(*child, since, true, false);
            }
        }
        for (const Typed *target : targets) {
            note_access(*target, since, false, true);
        }
    }

    void either(const Node *condition, const Node *one, const Node *other) {
        walk(condition);
        Coverage alternative = written;
        walk(one);
        std::swap(written, alternative);
        walk(other);
        written.meet(alternative);
    }

    /* For code that may run again, or be entered in the middle. */
    Writes forget_writes_in(const Node &node) {
        gave_up = gave_up || nest >= deepest_nest;
        Writes writes = gave_up ? Writes() : count_writes(node);
        for (const auto &[symbol, count] : writes) {
            written.forget(symbol);
        }
        return writes;
    }

    void choose(const TIntermSwitch &node) {
        walk(node.getCondition());
        forget_writes_in(node);
        const Coverage entry = written;
        const bool loop_breaks = exits.breaks;
        nest++;
        for (const Node *part : node.getBody()->getSequence()) {
            written = entry;
            walk(part);
        }
        nest--;
        exits.breaks = loop_breaks;
        written = entry;
    }

    void repeat(const TIntermLoop &loop, const Node *before) {
        const Writes writes = forget_writes_in(loop);
        const std::optional<Counter> counter =
            gave_up ? std::nullopt : counter_of(loop, before, writes);
        const Coverage entry = written;
        std::vector<Part> outer_doubts = std::exchange(doubts, {});
        Exits own = std::exchange(exits, {});
        nest++;
        walk(loop.testFirst() ? loop.getTest() : nullptr);
        walk(loop.getBody());
        written.meet(exits.continued);
        const Coverage pass = written;
        walk(loop.getTerminal());
        walk(loop.testFirst() ? nullptr : loop.getTest());
        nest--;
        std::swap(own, exits);

        const auto after_passes = [&](Bound low, Bound high) {
            Coverage after = entry;
            for (size_t i = 0; pass.reachable && i < pass.parts.size(); i++) {
                if (auto all = swept(pass.parts[i], counter->symbol, low, high, writes)) {
                    after.add(*all);
                }
            }
            return after;
        };
        const Bound current{0, counter ? counter->symbol : Bound::no_symbol};
        const Coverage earlier = !counter            ? entry
                                 : counter->descends ? after_passes(current + 1, counter->high)
                                                     : after_passes(counter->low, current);
        for (Part &part : doubts) {
            widen(part, writes, current.symbol);
            if (counter && !earlier.covers(part)) {
                widen(part, *counter);
            }
            if (!earlier.covers(part)) {
                outer_doubts.push_back(part);
            }
        }
        doubts = std::move(outer_doubts);
        written = counter && !own.breaks ? after_passes(counter->low, counter->high) : entry;
    }

    void jump(const TIntermBranch &node) {
        walk(node.getExpression());
        const TOperator kind = node.getFlowOp();
        if (kind == EOpReturn) {
            read_results();
        } else if (kind == EOpContinue) {
            exits.continued.meet(written);
        }
        exits.breaks = exits.breaks || kind == EOpBreak;
        written.reachable = written.reachable && (kind == EOpCase || kind == EOpDefault);
    }

    /* The last statement of a declaration, which is the start of a for loop's counter. */
    static const Node *last_statement(const Node *node) {
        const Aggregate *list = node != nullptr ? node->getAsAggregate() : nullptr;
        return list != nullptr && list->getOp() == EOpSequence && !list->getSequence().empty()
                   ? list->getSequence().back()
                   : node;
    }

    void walk(const Node *node, const Node *before = nullptr) {
        gave_up = gave_up || depth > 2 * limit::tree_depth;
        if (node == nullptr || gave_up) {
            return;
        }
        depth++;
        const Binary *binary = node->getAsBinaryNode();
        const TOperator kind = binary != nullptr ? binary->getOp() : EOpNull;
        if (node->getAsSymbolNode() != nullptr || is_access(*node)) {
            const size_t since = write_count;
            walk_indices(*node->getAsTyped());
            note_access(*node->getAsTyped(), since, true, false);
        } else if (kind == EOpLogicalAnd || kind == EOpLogicalOr) {
            either(binary->getLeft(), binary->getRight(), nullptr);
        } else if (const TIntermSelection *test = node->getAsSelectionNode()) {
            either(test->getCondition(), test->getTrueBlock(), test->getFalseBlock());
        } else if (const TIntermLoop *loop = as_loop(*node)) {
            repeat(*loop, last_statement(before));
        } else if (const TIntermSwitch *cases = node->getAsSwitchNode()) {
            choose(*cases);
        } else if (const TIntermBranch *branch = node->getAsBranchNode()) {
            jump(*branch);
        } else {
            operation(*node);
        }
        depth--;
    }

    std::set<SymbolId> tracked;
    std::vector<SymbolId> results; /* the out parameters, which a return reads */
    Coverage written;
    std::vector<Part> doubts; /* reads in the innermost loop that nothing is known to cover */
    Exits exits;              /* of that loop */
    size_t write_count = 0;   /* of variables that are not tracked */
    size_t nest = 0;
    size_t depth = 0;
    bool gave_up = false;
};

} // namespace

std::set<SymbolId> find_written_before_read(const Aggregate &definition) {
    return WriteTracker().solve(definition);
}

} // namespace lum
