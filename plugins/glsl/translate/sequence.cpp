/* The order of evaluation: left to right, and each operand once.
 *
 * Drivers differ in that order, so emitted code leaves them no choice. The code of a Value never
 * has a side effect. Each side effect is a step of its own, which runs before the code that uses
 * its result, and an operand that a later operand's steps might change is first held in a
 * temporary. Steps become statements, or are joined by commas where GLSL wants an expression. */
#include "translate/translator.hpp"

#include <algorithm>
#include <utility>

namespace lum {

using namespace glslang;

namespace {

/* The variable that a conversion converts. */
const Symbol *converted_symbol(const Typed *node) {
    while (const TIntermUnary *conversion = node->getAsUnaryNode()) {
        node = conversion->getOperand();
    }
    return node->getAsSymbolNode();
}

} // namespace

void Translator::add_steps(Steps steps) {
    function->steps.insert(function->steps.end(), std::make_move_iterator(steps.begin()),
                           std::make_move_iterator(steps.end()));
}

Translator::Deferred Translator::defer(const Typed &node, Use use) {
    Steps before = std::exchange(function->steps, {});
    Value value = expression(node, use);
    return {std::move(value), std::exchange(function->steps, std::move(before))};
}

std::string Translator::Deferred::inline_code(const std::string &result) const {
    return steps.empty() ? result : "(" + listed(steps) + ", " + result + ")";
}

/* Steps assign a temporary before its Value is made, and never afterwards. */
Value Translator::temporary(const Typed &like) {
    /* Only a constructor makes a matrix of integers; its code is that of the matrix before. */
    const Typed *typed = &like;
    while (typed->isMatrix() && !typed->isFloatingDomain() && typed->getAsUnaryNode() != nullptr) {
        typed = typed->getAsUnaryNode()->getOperand();
    }
    const Type type = convert(typed->getType());
    check_limit(place, type.scalars(), limit::variable_scalars, "scalars in a variable");
    Value value{program.unique_name("held")};
    value.fixed = true;
    define(function->declarations, type, value.code, false, false);
    return value;
}

/* Evaluates a value here, so that later steps cannot change it. */
Value Translator::hold(const Typed &node, Value value) {
    if (value.fixed || !convert(node.getType()).has_values()) {
        return value;
    }
    Value held = temporary(node);
    function->steps.push_back(held.code + " = " + value.code);
    held.handle = std::move(value.handle);
    return held;
}

/* Makes a step of code that has a side effect, and gives its result. */
Value Translator::perform(const Typed &node, std::string code, Use use) {
    if (use == Use::Discard || node.getBasicType() == EbtVoid) {
        function->steps.push_back(std::move(code));
        return {};
    }
    return hold(node, {std::move(code)});
}

/* An out argument's place is fixed where it stands in the list, and an inout argument is read
 * there. Each is written after the call, from left to right. */
Value Translator::pass_output(const Typed &argument, const Value &target, bool reads,
                              Steps &afterwards) {
    Value held = temporary(argument);
    if (reads) {
        function->steps.push_back(held.code + " = " + target.code);
    }
    const Type type = convert(written_by(argument).getType());
    const bool converts = type != convert(argument.getType());
    afterwards.push_back(target.code + " = " +
                         (converts ? type_name(type) + "(" + held.code + ")" : held.code));
    return held;
}

const Typed &Translator::written_by(const Typed &argument) const {
    const Symbol *symbol = argument.getAsSymbolNode();
    const auto found = symbol != nullptr ? converted.find(symbol->getId()) : converted.end();
    return found != converted.end() ? *found->second : argument;
}

Translator::Operands Translator::operands(const TIntermOperator &node, const Arguments &arguments) {
    std::vector<Deferred> parts;
    std::map<SymbolId, size_t> outputs; /* how many arguments write each variable */
    size_t last_with_steps = 0;
    for (const Typed *argument : arguments) {
        const bool writes = direction_of(node, parts.size()) != EvqIn;
        const Typed &target = writes ? written_by(*argument) : *argument;
        parts.push_back(defer(target, writes ? Use::Locate : Use::Read));
        last_with_steps = parts.back().steps.empty() ? last_with_steps : parts.size() - 1;
        if (const Symbol *root = writes ? root_of(&target) : nullptr) {
            note_write(target);
            outputs[root->getId()]++;
        }
    }
    Operands result;
    for (size_t i = 0; i < parts.size(); i++) {
        const Typed &argument = *arguments[i];
        const TStorageQualifier direction = direction_of(node, i);
        Value value = std::move(parts[i].value);
        add_steps(std::move(parts[i].steps));
        if (direction == EvqIn) {
            value = i < last_with_steps ? hold(argument, std::move(value)) : std::move(value);
        } else if (!is_atomic(node.getOp())) {
            /* Where nothing can tell, the driver does the copying, which spares a copy. */
            const Symbol *root = root_of(&argument);
            const bool is_direct =
                root != nullptr && outputs[root->getId()] == 1 &&
                (root == &argument || argument.isArray() || argument.isStruct()) &&
                (direction == EvqOut || i >= last_with_steps);
            value = is_direct
                        ? std::move(value)
                        : pass_output(argument, value, direction == EvqInOut, result.afterwards);
        }
        result.writes = result.writes || direction != EvqIn;
        result.values.push_back(std::move(value));
    }
    return result;
}

Value Translator::finish_call(const Typed &node, std::string code, Operands given, bool has_effects,
                              Use use) {
    function->has_effects = function->has_effects || has_effects;
    if (!has_effects && !given.writes && node.getBasicType() != EbtVoid) {
        return {std::move(code)};
    }
    Value result = perform(node, std::move(code), use);
    add_steps(std::move(given.afterwards));
    return result;
}

/* glslang turns a call that converts out arguments into `(result = f(temporary), argument =
 * temporary, result)`, which finds the arguments' places too late. This gives the call in such a
 * list, and notes the true arguments. Null for a comma operator of the source. */
const Typed *Translator::unwrap_call(const Aggregate &list) {
    const TIntermSequence &parts = list.getSequence();
    const bool is_void = list.getBasicType() == EbtVoid;
    if (list.getOp() != EOpComma ||
        (is_void ? parts.back()->getAsTyped()->getBasicType() == EbtVoid : parts.size() <= 2)) {
        return nullptr;
    }
    const Binary *first = parts[0]->getAsBinaryNode();
    const Typed *call = !is_void && first != nullptr ? first->getRight() : parts[0]->getAsTyped();
    if (call == nullptr || call->getAsAggregate() == nullptr || targets_of(*call).empty()) {
        return nullptr;
    }
    std::map<SymbolId, const Typed *> found;
    for (size_t i = 1; i < parts.size() - (is_void ? 0 : 1); i++) {
        const Binary *copy = parts[i]->getAsBinaryNode();
        const Symbol *from = copy != nullptr ? converted_symbol(copy->getRight()) : nullptr;
        if (from == nullptr) {
            return nullptr;
        }
        found[from->getId()] = copy->getLeft();
    }
    converted.merge(found);
    return call;
}

Value Translator::comma(const Arguments &parts, Use use) {
    for (size_t i = 0; i + 1 < parts.size(); i++) {
        check_whole(*parts[i]);
        expression(*parts[i], Use::Discard);
    }
    check_whole(*parts.back());
    return expression(*parts.back(), use == Use::Discard ? use : Use::Read);
}

Value Translator::short_circuit(const Binary &node, const char *spelling) {
    const std::string left = expression(*node.getLeft()).operand();
    const Deferred right = defer(*node.getRight());
    Value value{joined({left, " ", spelling, " ", right.inline_code(right.value.operand())}), true};
    return right.steps.empty() ? value : hold(node, std::move(value));
}

Value Translator::ternary(const TIntermSelection &node) {
    const bool is_void = node.getBasicType() == EbtVoid;
    std::string code = expression(*node.getCondition()).operand();
    bool has_steps = false;
    for (const Node *branch : {node.getTrueBlock(), node.getFalseBlock()}) {
        const Typed &typed = *branch->getAsTyped();
        check_whole(typed);
        const Deferred part = defer(typed);
        code += branch == node.getTrueBlock() ? " ? " : " : ";
        code += part.inline_code(is_void ? "true" : detached(typed, part.value));
        has_steps = has_steps || !part.steps.empty();
    }
    return has_steps ? perform(node, std::move(code), Use::Read) : Value{is_void ? "" : code, true};
}

/* A variable that only ever holds one large constant is that constant, so that it can be a table.
 */
bool Translator::becomes_constant(const Typed &target, const Value &value) {
    const Symbol *variable = target.getAsSymbolNode();
    if (variable == nullptr || !value.is_large_constant() ||
        write_counts.at(variable->getId()) != 1) {
        return false;
    }
    const SymbolId id = variable->getId();
    if (function->written_first.count(id) != 0 &&
        variable->getQualifier().storage == EvqTemporary) {
        return function->locals.emplace(id, value).second;
    }
    const auto global = bindings.find(id);
    if (function == &start && variable->getQualifier().storage == EvqGlobal &&
        global != bindings.end() && global->second.value.code.empty()) {
        global->second.value = value;
        return true;
    }
    return false;
}

Value Translator::assignment(const Binary &node, const char *spelling, Use use) {
    const Typed &left = *node.getLeft();
    const Typed &right = *node.getRight();
    check_whole(left);
    Deferred given = defer(right);
    const bool is_plain = node.getOp() == EOpAssign;
    if (is_plain && use == Use::Discard && becomes_constant(left, given.value)) {
        add_steps(std::move(given.steps));
        return {};
    }
    const std::string target = expression(left, given.steps.empty() ? Use::Read : Use::Locate).code;
    note_write(left);
    if (is_plain || (use == Use::Discard && given.steps.empty())) {
        add_steps(std::move(given.steps));
        Value value = use == Use::Discard ? given.value : hold(right, given.value);
        function->steps.push_back(joined({target, " ", spelling, " ", value.code}));
        return value;
    }
    /* The target is the left operand, so it is read before the right one is evaluated. */
    Value result = hold(left, {target});
    add_steps(std::move(given.steps));
    function->steps.push_back(joined({result.code, " ", spelling, " ", given.value.code}));
    function->steps.push_back(target + " = " + result.code);
    return result;
}

/* For a place in a statement that takes one expression. */
std::string Translator::full_expression(const Typed &node) {
    const Deferred whole = defer(node);
    return whole.inline_code(whole.value.code);
}

void Translator::write_steps() {
    for (const std::string &step : std::exchange(function->steps, {})) {
        line(step + ";");
    }
}

} // namespace lum
