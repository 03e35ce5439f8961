/* Variables, conditions and results are the nodes of a graph, in which an edge says that one
 * diverges if the other does. Whatever cannot be reached from the stage's inputs is uniform. */
#include "translate/uniformity.hpp"

#include "limits.hpp"
#include "translate/walk.hpp"

#include <utility>

namespace lum {

using namespace glslang;

namespace {

class DivergenceGraph {
  public:
    std::set<const Node *> solve(const Aggregate &root) {
        for (const Node *node : root.getSequence()) {
            const Aggregate *list = node->getAsAggregate();
            if (list != nullptr && list->getOp() == EOpFunction) {
                functions[list->getName()] = {list, add_node()};
            }
        }
        for (const Node *node : root.getSequence()) {
            const Aggregate *list = node->getAsAggregate();
            in_function = list != nullptr && list->getOp() == EOpFunction;
            result = in_function ? functions[list->getName()].result : nowhere;
            walk(node, {}, nowhere);
        }
        for (const auto &[id, variable] : variables) {
            add_control_edges(variable);
        }
        const std::vector<bool> diverges = spread();
        std::set<const Node *> uniform;
        for (const auto &[index, node] : indices) {
            if (!diverges[node] && !too_deep) {
                uniform.insert(index);
            }
        }
        return uniform;
    }

  private:
    static constexpr size_t divergent = 0; /* the node for all that is known to diverge */
    static constexpr size_t nowhere = 1;   /* the node for values that are dropped */
    static constexpr size_t outermost = 0; /* the region of all that runs unconditionally */

    /* Code that only some invocations may run. A region's number is greater than its parent's. */
    struct Region {
        size_t parent;
        size_t node;
        bool is_loop;
    };

    /* The region of some code, and those that break and continue leave from there. */
    struct Position {
        size_t region = outermost;
        size_t broken = outermost;
        size_t continued = outermost;
    };

    struct Tracked {
        size_t node;
        size_t mentions = 0;
        size_t defined_in = outermost; /* if its first mention assigns all of it */
        size_t used_in = outermost;    /* the smallest region around the other mentions */
        std::vector<size_t> written_in = {};
    };

    struct Definition {
        const Aggregate *tree;
        size_t result;
    };

    size_t add_node() {
        edges.emplace_back();
        return edges.size() - 1;
    }

    Position enter(Position at, size_t condition, bool is_loop = false) {
        regions.push_back({at.region, condition, is_loop});
        at.region = regions.size() - 1;
        return at;
    }

    size_t common_region(size_t one, size_t other) const {
        while (one != other) {
            size_t &inner = one > other ? one : other;
            inner = regions[inner].parent;
        }
        return one;
    }

    /* `to` diverges if any region from `inner` out to `outer`, but not that one, does. */
    void depend_on_regions(size_t to, size_t inner, size_t outer) {
        for (; inner > outer; inner = regions[inner].parent) {
            edges[regions[inner].node].push_back(to);
        }
    }

    /* Invocations that skip a write disagree with the others, unless they skip every use too. So a
     * loop's own counter stays uniform even if invocations leave the loop at different times. */
    void add_control_edges(const Tracked &variable) {
        const size_t home = variable.defined_in;
        size_t scope = common_region(home, variable.used_in) == home ? home : outermost;
        const Region &used = regions[variable.used_in];
        scope = used.is_loop && used.parent == scope ? variable.used_in : scope;
        for (const size_t region : variable.written_in) {
            depend_on_regions(variable.node, region, scope);
        }
    }

    std::vector<bool> spread() const {
        std::vector<bool> diverges(edges.size());
        for (std::vector<size_t> waiting = {divergent}; !waiting.empty();) {
            const size_t node = waiting.back();
            waiting.pop_back();
            if (!diverges[node]) {
                diverges[node] = true;
                waiting.insert(waiting.end(), edges[node].begin(), edges[node].end());
            }
        }
        return diverges;
    }

    Tracked &track(const Symbol &symbol) {
        auto found = variables.find(symbol.getId());
        if (found == variables.end()) {
            found = variables.emplace(symbol.getId(), Tracked{add_node()}).first;
            const TStorageQualifier storage = symbol.getQualifier().storage;
            const bool is_private = storage == EvqTemporary || storage == EvqGlobal ||
                                    storage == EvqIn || storage == EvqConstReadOnly;
            if (!is_private && storage != EvqUniform && storage != EvqConst) {
                edges[divergent].push_back(found->second.node);
            }
        }
        return found->second;
    }

    Tracked &mention(const Symbol &symbol, size_t region, bool defines) {
        Tracked &variable = track(symbol);
        if (variable.mentions == 0 && defines) {
            variable.defined_in = region;
        } else if (variable.mentions == 0) {
            variable.mentions++; /* it counts as defined at the start */
        }
        if (variable.mentions > 0) {
            variable.used_in =
                variable.mentions == 1 ? region : common_region(variable.used_in, region);
        }
        variable.mentions++;
        return variable;
    }

    void write(const Typed &target, size_t region, size_t value) {
        if (const Symbol *symbol = root_of(&target)) {
            Tracked &variable = track(*symbol);
            variable.written_in.push_back(region);
            /* The function may itself be called in divergent control flow. */
            const bool escapes = in_function && symbol->getQualifier().storage == EvqGlobal;
            edges[escapes ? divergent : value].push_back(variable.node);
        }
    }

    void assignment(const TIntermOperator &node, const Typed &target, Position at, size_t sink) {
        const size_t value = add_node();
        edges[value].push_back(sink);
        if (node.getOp() == EOpAssign && target.getAsSymbolNode() != nullptr) {
            walk(node.getAsBinaryNode()->getRight(), at, value);
            mention(*target.getAsSymbolNode(), at.region, true);
        } else {
            for (const Node *child : children_of(node)) {
                walk(child, at, value);
            }
        }
        write(target, at.region, value);
    }

    void call(const Aggregate &node, Position at, size_t sink) {
        const auto callee =
            node.getOp() == EOpFunctionCall ? functions.find(node.getName()) : functions.end();
        const TIntermSequence &arguments = node.getSequence();
        for (size_t i = 0; i < arguments.size(); i++) {
            const Typed *argument = arguments[i]->getAsTyped();
            if (callee != functions.end()) {
                const Aggregate &list = *callee->second.tree->getSequence()[0]->getAsAggregate();
                walk(argument, at, track(*list.getSequence().at(i)->getAsSymbolNode()).node);
                continue;
            }
            walk(arguments[i], at, sink);
            if (argument != nullptr && argument->getType().isOpaque()) {
                edges[divergent].push_back(sink); /* other invocations may write an image */
            }
        }
        if (callee != functions.end()) {
            edges[callee->second.result].push_back(sink);
        }
        for (const Typed *target : targets_of(node)) {
            write(*target, at.region, divergent);
        }
    }

    /* The first of `parts` decides which of the others run. */
    void conditional(const std::vector<const Node *> &parts, Position at, size_t sink) {
        const size_t condition = add_node();
        edges[condition].push_back(sink);
        for (size_t i = 0; i < parts.size(); i++) {
            walk(parts[i], i == 0 ? at : enter(at, condition), i == 0 ? condition : sink);
        }
    }

    void repeat(const TIntermLoop &loop, Position at) {
        const size_t condition = add_node();
        Position head = enter(at, condition, true);
        Position body = enter(head, add_node());
        body.broken = head.region;
        body.continued = body.region;
        walk(loop.testFirst() ? loop.getTest() : nullptr, head, condition);
        walk(loop.getBody(), body, nowhere);
        walk(loop.testFirst() ? nullptr : loop.getTest(), head, condition);
        walk(loop.getTerminal(), head, nowhere);
    }

    void choose(const TIntermSwitch &node, Position at) {
        const size_t selector = add_node();
        walk(node.getCondition(), at, selector);
        Position inside = enter(at, selector);
        inside.broken = inside.region;
        for (const Node *part : node.getBody()->getSequence()) {
            walk(part, enter(inside, selector), nowhere);
        }
    }

    void jump(const TIntermBranch &node, Position at) {
        if (node.getFlowOp() == EOpReturn) {
            walk(node.getExpression(), at, result);
            depend_on_regions(result, at.region, outermost);
        } else if (node.getFlowOp() == EOpBreak || node.getFlowOp() == EOpContinue) {
            const size_t left = node.getFlowOp() == EOpBreak ? at.broken : at.continued;
            depend_on_regions(regions[left].node, at.region, left);
        }
    }

    void operation(const Node &node, Position at, size_t sink) {
        const Binary *binary = node.getAsBinaryNode();
        const TOperator kind = binary != nullptr ? binary->getOp() : EOpNull;
        if (const Arguments targets = targets_of(node); !targets.empty()) {
            assignment(*node.getAsOperator(), *targets[0], at, sink);
        } else if (kind == EOpLogicalAnd || kind == EOpLogicalOr ||
                   node.getAsSelectionNode() != nullptr) {
            conditional(children_of(node), at, sink);
        } else if (kind == EOpIndexIndirect && binary->getType().containsOpaque()) {
            const size_t index = indices[binary->getRight()] = add_node();
            edges[index].push_back(sink);
            walk(binary->getLeft(), at, sink);
            walk(binary->getRight(), at, index);
        } else {
            for (const Node *child : children_of(node)) {
                walk(child, at, sink);
            }
        }
    }

    /* `sink` is the node that diverges if the value of this one does. */
    void walk(const Node *node, Position at, size_t sink) {
        too_deep = too_deep || depth > 2 * limit::tree_depth;
        if (node == nullptr || too_deep) {
            return;
        }
        depth++;
        if (const Symbol *symbol = node->getAsSymbolNode()) {
            const size_t variable = mention(*symbol, at.region, false).node;
            edges[variable].push_back(sink);
        } else if (const Aggregate *list = node->getAsAggregate()) {
            call(*list, at, sink);
        } else if (const TIntermLoop *loop = as_loop(*node)) {
            repeat(*loop, at);
        } else if (const TIntermSwitch *cases = node->getAsSwitchNode()) {
            choose(*cases, at);
        } else if (const TIntermBranch *branch = node->getAsBranchNode()) {
            jump(*branch, at);
        } else {
            operation(*node, at, sink);
        }
        depth--;
    }

    std::deque<std::vector<size_t>> edges = {{}, {}}; /* from each node */
    std::vector<Region> regions = {{outermost, nowhere, false}};
    std::map<SymbolId, Tracked> variables;
    std::map<TString, Definition> functions;
    std::map<const Node *, size_t> indices;
    size_t result = nowhere; /* of the function that is being walked */
    bool in_function = false;
    size_t depth = 0;
    bool too_deep = false;
};

} // namespace

std::set<const Node *> find_uniform_indices(const Aggregate &root) {
    return DivergenceGraph().solve(root);
}

} // namespace lum
