/* Statements, functions, and the stage as a whole. Only what main() reaches is translated. */
#include "source/adapt.hpp"
#include "translate/translate.hpp"
#include "translate/translator.hpp"
#include "translate/zeroing.hpp"

#include <utility>

namespace lum {

using namespace glslang;

void Translator::line(std::string text) {
    function->body.add(place, std::move(text));
}

void Translator::selection(const TIntermSelection &node) {
    const char *opening = "if (";
    const Node *rest = &node;
    size_t branches = 0;
    while (const TIntermSelection *link = rest != nullptr ? rest->getAsSelectionNode() : nullptr) {
        check_limit(place, ++branches + depth, limit::tree_depth, "branches of an if");
        const Visit visit(*this, *link);
        rest = link->getFalseBlock();
        /* A branch that is never taken must not make its uniforms count as used. */
        if (const TIntermConstantUnion *known = link->getCondition()->getAsConstantUnion()) {
            rest = known->getConstArray()[0].getBConst() ? link->getTrueBlock() : rest;
            continue;
        }
        line(opening + full_expression(*link->getCondition()) + ") {");
        statement(link->getTrueBlock());
        opening = "} else if (";
    }
    const bool opened = opening[0] == '}';
    if (rest != nullptr) {
        line(opened ? "} else {" : "{");
        statement(rest);
    }
    if (opened || rest != nullptr) {
        line("}");
    }
}

void Translator::loop(const TIntermLoop &node) {
    const auto test = [&] {
        const Typed *condition = node.getTest() != nullptr ? node.getTest()->getAsTyped() : nullptr;
        return condition != nullptr ? full_expression(*condition) : "";
    };
    if (node.testFirst()) {
        const std::string head = "for (; " + test() + "; ";
        const Typed *terminal = node.getTerminal();
        line(head + (terminal != nullptr ? listed(defer(*terminal, Use::Discard).steps) : "") +
             ") {");
        statement(node.getBody());
        line("}");
    } else {
        line("do {");
        statement(node.getBody());
        line("} while (" + test() + ");");
    }
}

void Translator::choice(const TIntermSwitch &node) {
    const Typed &selector = *node.getCondition()->getAsTyped();
    const std::string chosen = expression(selector).code;
    write_steps();
    line("switch (" + chosen + ") {");
    for (const Node *part : node.getBody()->getSequence()) {
        const TIntermBranch *label = part->getAsBranchNode();
        if (label != nullptr && label->getFlowOp() == EOpCase) {
            const int value = constant_index(*label->getExpression());
            const Type type = convert(selector.getType());
            line("case " +
                 constant(type, {type.base == Type::Uint ? double(uint32_t(value)) : value}) + ":");
        } else if (label != nullptr && label->getFlowOp() == EOpDefault) {
            line("default:");
        } else {
            statement(part);
        }
    }
    line("break;");
    line("}");
}

void Translator::branch(const TIntermBranch &node) {
    switch (node.getFlowOp()) {
    case EOpKill:
        function->has_effects = true;
        return line("discard;");
    case EOpBreak:
        return line("break;");
    case EOpContinue:
        return line("continue;");
    case EOpReturn: {
        const Typed *result = node.getExpression();
        const std::string code = result != nullptr ? " " + expression(*result).code : "";
        write_steps();
        if (function->is_entry) {
            line("lum_finish();");
        }
        return line("return" + code + ";");
    }
    default:
        refuse(place, "this statement", "it is not in the core profile");
    }
}

/* Every variable has a name of its own and is declared at the top, so scopes do not matter. */
void Translator::statement(const Node *node) {
    if (node == nullptr) {
        return;
    }
    const Visit visit(*this, *node);
    const Aggregate *list = node->getAsAggregate();
    if (list != nullptr &&
        (list->getOp() == EOpSequence || list->getOp() == EOpScope || list->getOp() == EOpNull)) {
        for (const Node *part : list->getSequence()) {
            statement(part);
        }
    } else if (const TIntermSelection *test = node->getAsSelectionNode()) {
        selection(*test);
    } else if (const TIntermLoop *repeat = const_cast<Node *>(node)->getAsLoopNode()) {
        loop(*repeat);
    } else if (const TIntermSwitch *cases = node->getAsSwitchNode()) {
        choice(*cases);
    } else if (const TIntermBranch *jump = node->getAsBranchNode()) {
        branch(*jump);
    } else if (const Typed *value = node->getAsTyped(); value != nullptr &&
                                                        value->getAsSymbolNode() == nullptr &&
                                                        !value->getType().containsOpaque()) {
        expression(*value, Use::Discard);
        write_steps();
    }
}

/* Whether a parameter is never written, so that the function can use a constant in its place. */
bool Translator::takes_constant(const std::string &signature, size_t position) {
    const auto found = definitions.find(signature);
    if (found == definitions.end()) {
        return false;
    }
    const Aggregate &list = *found->second->getSequence()[0]->getAsAggregate();
    return write_counts.count(list.getSequence().at(position)->getAsSymbolNode()->getId()) == 0;
}

std::string Translator::parameters(const Aggregate &list, const std::vector<Value> &bound) {
    std::vector<std::string> declared;
    size_t next = 0;
    for (const Node *node : list.getSequence()) {
        const Symbol &parameter = *node->getAsSymbolNode();
        const Value &known = bound.at(next++);
        if (known.constant != nullptr) {
            function->locals[parameter.getId()] = known;
            continue;
        }
        const Type type = convert(parameter.getType());
        check_limit(place, type.scalars(), limit::variable_scalars, "scalars in a variable");
        Value value{program.unique_name(restore_names(plain(parameter.getName())))};
        const TStorageQualifier storage = parameter.getQualifier().storage;
        if (type.has_values()) {
            const char *direction = storage == EvqOut     ? "out "
                                    : storage == EvqInOut ? "inout "
                                                          : "";
            declared.push_back(precision(parameter.getQualifier().noContraction) + direction +
                               declaration(type, value.code));
        }
        if (storage == EvqOut && function->written_first.count(parameter.getId()) == 0) {
            clear(function->declarations, value.code, type);
        }
        value.handle = known.handle;
        for (Handle::Step &step : value.handle.steps) {
            if (step.name.empty()) {
                step.index = program.unique_name("index");
                declared.push_back("int " + step.index);
            }
        }
        function->locals[parameter.getId()] = value;
    }
    return listed(declared);
}

void Translator::write_function(const std::string &head, Function &written) {
    stage.functions.add(place, head + " {");
    stage.functions.add(std::move(written.declarations));
    stage.functions.add(std::move(written.body));
    stage.functions.add(place, "}");
}

/* A function is written anew for each set of handles and large constants that it is given. `bound`
 * has a value for each parameter, which is empty for the others. */
const Translator::Callee &Translator::specialise(const std::string &signature,
                                                 const std::vector<Value> &bound) {
    std::string key = signature;
    for (const Value &value : bound) {
        key += " " + value.code + value.handle.shape();
    }
    const std::string name = restore_names(signature.substr(0, signature.find('(')));
    const auto [callee, is_new] = callees.try_emplace(key);
    if (!is_new) {
        if (callee->second.name.empty()) {
            fail(place, "the function " + quoted(name) + " calls itself, which GLSL forbids");
        }
        return callee->second;
    }
    if (definitions.count(signature) == 0) {
        fail(place, "the function " + quoted(name) + " has no body");
    }
    const Aggregate &definition = *definitions[signature];
    const Visit visit(*this, definition);
    Function written;
    written.written_first = find_written_before_read(definition);
    Function *caller = std::exchange(function, &written);
    const TIntermSequence &parts = definition.getSequence();
    const std::string list = parameters(*parts[0]->getAsAggregate(), bound);

    /* barrier() must stay in the control stage's main(). */
    const bool is_entry = name == "main" && stage.kind == LUM_STAGE_TESS_CONTROL;
    written.is_entry = is_entry;
    if (is_entry) {
        line("lum_prepare();");
        line("lum_start();");
    }
    statement(parts.size() > 1 ? parts[1] : nullptr);
    if (is_entry) {
        line("lum_finish();");
    }
    const Type result = convert(definition.getType());
    if (result.has_opaque()) {
        fail(place, "a function cannot return a sampler or image");
    }
    const Aggregate *body = parts.size() > 1 ? parts[1]->getAsAggregate() : nullptr;
    const bool returns = body != nullptr && !body->getSequence().empty() &&
                         body->getSequence().back()->getAsBranchNode() != nullptr &&
                         body->getSequence().back()->getAsBranchNode()->getFlowOp() == EOpReturn;
    if (result.base != Type::Void && !returns) {
        check_limit(place, result.scalars(), limit::variable_scalars, "scalars in a variable");
        line("return " + constant(result, {}) + ";");
    }
    callee->second = {name != "main" ? program.unique_name(name)
                      : is_entry     ? "main"
                                     : "lum_main",
                      written.size, written.has_effects};
    write_function(type_name(result) + " " + callee->second.name + "(" + list + ")", written);
    function = caller;
    return callee->second;
}

void Translator::run() {
    read_layouts();
    write_counts = count_writes(*tree.getTreeRoot());
    std::vector<const Node *> initialisers;
    for (const Node *node : tree.getTreeRoot()->getAsAggregate()->getSequence()) {
        const Aggregate *list = node->getAsAggregate();
        if (list != nullptr && list->getOp() == EOpFunction) {
            definitions[plain(list->getName())] = list;
        } else if (list != nullptr && list->getOp() == EOpLinkerObjects) {
            for (const Node *object : list->getSequence()) {
                declare(*object->getAsSymbolNode());
            }
        } else {
            initialisers.push_back(node);
        }
    }
    place = stage.start;
    for (const Node *node : initialisers) {
        statement(node);
    }
    specialise("main(", {});
    write_function("void lum_start()", start);
}

void translate(const Source &source, Program &program, Stage &stage) {
    const Parser parser(source);
    program.warnings += parser.warnings;
    Translator(source, parser, program, stage).run();
}

} // namespace lum
