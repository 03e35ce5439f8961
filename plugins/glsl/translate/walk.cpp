#include "translate/walk.hpp"

#include <algorithm>

namespace lum {

using namespace glslang;

const TIntermLoop *as_loop(const Node &node) {
    /* glslang's const overload never finds a loop. */
    return const_cast<Node &>(node).getAsLoopNode();
}

bool is_access(const Node &node) {
    const Binary *binary = node.getAsBinaryNode();
    return binary != nullptr && binary->getOp() >= EOpIndexDirect &&
           binary->getOp() <= EOpVectorSwizzle;
}

TStorageQualifier direction_of(const TIntermOperator &call, size_t argument) {
    if (is_atomic(call.getOp()) && argument == 0) {
        return EvqInOut;
    }
    const Aggregate *list = call.getAsAggregate();
    if (list == nullptr || argument >= list->getQualifierList().size()) {
        return EvqIn;
    }
    const TStorageQualifier storage = list->getQualifierList()[argument];
    return storage == EvqOut || storage == EvqInOut ? storage : EvqIn;
}

std::vector<const Node *> children_of(const Node &node) {
    std::vector<const Node *> children;
    if (const Aggregate *list = node.getAsAggregate()) {
        children.assign(list->getSequence().begin(), list->getSequence().end());
    } else if (const Binary *binary = node.getAsBinaryNode()) {
        children = {binary->getLeft(), binary->getRight()};
    } else if (const TIntermUnary *unary = node.getAsUnaryNode()) {
        children = {unary->getOperand()};
    } else if (const TIntermSelection *test = node.getAsSelectionNode()) {
        children = {test->getCondition(), test->getTrueBlock(), test->getFalseBlock()};
    } else if (const TIntermSwitch *cases = node.getAsSwitchNode()) {
        children = {cases->getCondition(), cases->getBody()};
    } else if (const TIntermBranch *jump = node.getAsBranchNode()) {
        children = {jump->getExpression()};
    } else if (const TIntermLoop *loop = as_loop(node)) {
        children = {loop->getTest(), loop->getTerminal(), loop->getBody()};
    }
    children.erase(std::remove(children.begin(), children.end(), nullptr), children.end());
    return children;
}

Arguments targets_of(const Node &node) {
    Arguments targets;
    if (const Aggregate *call = node.getAsAggregate()) {
        for (size_t i = 0; i < call->getSequence().size(); i++) {
            if (direction_of(*call, i) != EvqIn) {
                targets.push_back(call->getSequence()[i]->getAsTyped());
            }
        }
    } else if (const Binary *binary = node.getAsBinaryNode();
               binary != nullptr && binary->modifiesState()) {
        targets = {binary->getLeft()};
    } else if (const TIntermUnary *unary = node.getAsUnaryNode();
               unary != nullptr && unary->modifiesState()) {
        targets = {unary->getOperand()};
    }
    return targets;
}

std::map<SymbolId, size_t> count_writes(const Node &root) {
    std::map<SymbolId, size_t> counts;
    for (std::vector<const Node *> waiting = {&root}; !waiting.empty();) {
        const Node &node = *waiting.back();
        waiting.pop_back();
        for (const Typed *target : targets_of(node)) {
            if (const Symbol *variable = root_of(target)) {
                counts[variable->getId()]++;
            }
        }
        const std::vector<const Node *> children = children_of(node);
        waiting.insert(waiting.end(), children.begin(), children.end());
    }
    return counts;
}

} // namespace lum
