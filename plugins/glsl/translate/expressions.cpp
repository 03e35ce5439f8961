#include "link/varyings.hpp"
#include "translate/translator.hpp"

#include <algorithm>

namespace lum {

using namespace glslang;

namespace {

const char *infix(TOperator operation) {
    static const std::map<TOperator, const char *> spellings = {
        {EOpAdd, "+"},
        {EOpSub, "-"},
        {EOpMul, "*"},
        {EOpDiv, "/"},
        {EOpMod, "%"},
        {EOpVectorTimesScalar, "*"},
        {EOpVectorTimesMatrix, "*"},
        {EOpMatrixTimesVector, "*"},
        {EOpMatrixTimesScalar, "*"},
        {EOpMatrixTimesMatrix, "*"},
        {EOpRightShift, ">>"},
        {EOpLeftShift, "<<"},
        {EOpAnd, "&"},
        {EOpInclusiveOr, "|"},
        {EOpExclusiveOr, "^"},
        {EOpEqual, "=="},
        {EOpNotEqual, "!="},
        {EOpLessThan, "<"},
        {EOpGreaterThan, ">"},
        {EOpLessThanEqual, "<="},
        {EOpGreaterThanEqual, ">="},
        {EOpLogicalOr, "||"},
        {EOpLogicalXor, "^^"},
        {EOpLogicalAnd, "&&"},
        {EOpAssign, "="},
        {EOpAddAssign, "+="},
        {EOpSubAssign, "-="},
        {EOpMulAssign, "*="},
        {EOpVectorTimesMatrixAssign, "*="},
        {EOpVectorTimesScalarAssign, "*="},
        {EOpMatrixTimesScalarAssign, "*="},
        {EOpMatrixTimesMatrixAssign, "*="},
        {EOpDivAssign, "/="},
        {EOpModAssign, "%="},
        {EOpAndAssign, "&="},
        {EOpInclusiveOrAssign, "|="},
        {EOpExclusiveOrAssign, "^="},
        {EOpLeftShiftAssign, "<<="},
        {EOpRightShiftAssign, ">>="},
    };
    const auto found = spellings.find(operation);
    return found == spellings.end() ? nullptr : found->second;
}

bool is_built_in_block(const Typed &node) {
    return node.getBasicType() == EbtBlock && starts_with(node.getType().getTypeName(), "gl_");
}

} // namespace

Translator::Visit::Visit(Translator &owner, const Node &node)
    : translator(owner), before(owner.place) {
    if (node.getLoc().line > 0) {
        owner.place = owner.parser.place(node.getLoc().line);
    }
    check_limit(owner.place, ++owner.depth, limit::tree_depth,
                "levels of expressions, statements and calls");
    check_limit(owner.place, ++owner.function->size, limit::inlined_size,
                "operations, with every call spelt out");
}

Translator::Visit::~Visit() {
    translator.depth--;
    translator.place = before;
}

Value Translator::global(Binding &binding, uint64_t items) {
    if (binding.uniform != nullptr && binding.uniform->type.has_values()) {
        binding.uniform->used = stage.reads_uniforms = true;
    }
    if (binding.block != nullptr) {
        use(*binding.block);
    }
    if (Variable *variable = binding.variable) {
        if (!variable->used() && variable->is_input && stage.kind != LUM_STAGE_VERTEX) {
            connect(*this, *variable);
        }
        variable->used_items |= items;
        return {variable->code_name};
    }
    return binding.value;
}

/* `items` has a bit for each item of an array that is meant. */
Value Translator::symbol(const Symbol &node, uint64_t items) {
    if (node.getQualifier().storage == EvqConst && !node.getConstArray().empty()) {
        return literal(node.getType(), node.getConstArray());
    }
    if (is_built_in_block(node)) {
        refuse(place, "this use of " + quoted(node.getName()), "name a member of one item");
    }
    if (starts_with(node.getName(), "gl_")) {
        return built_in(plain(node.getName()), node.getType(), items);
    }
    if (const auto found = bindings.find(node.getId()); found != bindings.end()) {
        Binding &binding = found->second;
        if (binding.value.code.empty() && binding.variable == nullptr) {
            binding.value.code = declare_storage(node, true);
        }
        Value value = global(binding, items);
        if (stage.interpolates && &node != interpolated && binding.variable != nullptr &&
            binding.variable->is_input) {
            value.code = Variable::copy_name(value.code);
        }
        return value;
    }
    const auto [local, is_new] = function->locals.try_emplace(node.getId());
    if (is_new) {
        local->second.code = declare_storage(node, false);
    }
    return local->second;
}

/* Arrays and structs are spelt once, however often they are used. */
Value Translator::literal(const TType &type, const TConstUnionArray &values) {
    const Type ours = convert(type);
    check_limit(place, ours.scalars(), limit::variable_scalars, "scalars in a variable");
    if (!ours.is_array() && ours.base != Type::Struct) {
        return {constant(ours, scalars_of(values))};
    }
    function->size += ours.scalars() / 16;
    const std::string text = constant(ours, scalars_of(values));
    std::string &name = helpers[text];
    if (name.empty()) {
        name = program.unique_name("constant");
        /* glslang does not take the spelling of an infinity as constant. */
        const bool folds = text.find("BitsToFloat(") == std::string::npos;
        stage.globals.add(place,
                          (folds ? "const " : "") + declaration(ours, name) + " = " + text + ";");
    }
    return {name};
}

void Translator::note_write(const Typed &node) {
    const Symbol *root = root_of(&node);
    const auto found = root != nullptr ? bindings.find(root->getId()) : bindings.end();
    if (found != bindings.end() && found->second.block != nullptr) {
        found->second.block->written = true;
    }
}

/* For a value that is used as a whole, which a sampler or image cannot be. */
std::string Translator::whole(const Typed &node) {
    if (node.getType().containsOpaque()) {
        refuse(place, "this use of a sampler or image", "it can only be given to a function");
    }
    return expression(node).operand();
}

/* glslang makes invalid SPIR-V where a struct or array with a block's layout meets one without, so
 * such a value first goes through a function, which copies it. */
std::string Translator::detached(const Typed &node) {
    const Symbol *root = root_of(&node);
    std::string code = whole(node);
    if ((!node.isArray() && !node.isStruct()) || node.getAsConstantUnion() != nullptr ||
        (root != nullptr && !root->getQualifier().isUniformOrBuffer())) {
        return code;
    }
    const std::string type = type_name(convert(node.getType()));
    std::string &helper = helpers[type];
    if (helper.empty()) {
        helper = program.unique_name("copy");
        stage.functions.add(place,
                            joined({type, " ", helper, "(", type, " value) { return value; }"}));
    }
    return helper + "(" + code + ")";
}

Value Translator::array_length(const Typed &array) {
    const TStorageQualifier storage = array.getQualifier().storage;
    if (storage == EvqBuffer) {
        return {expression(array).operand() + ".length()"};
    }
    if (array.getAsSymbolNode() != nullptr && storage == EvqVaryingIn &&
        stage.has_vertex_arrays_in()) {
        return {std::to_string(stage.vertices_in != 0 ? stage.vertices_in : limit::patch_size)};
    }
    return {std::to_string(convert(array.getType()).lengths.at(0))};
}

Value Translator::unary(const TIntermUnary &node) {
    const TOperator operation = node.getOp();
    const Typed &operand = *node.getOperand();
    if (node.modifiesState()) {
        note_write(operand);
    }
    switch (operation) {
    case EOpNegative:
        return {"-" + whole(operand), true};
    case EOpLogicalNot:
        return {"!" + whole(operand), true};
    case EOpBitwiseNot:
        return {"~" + whole(operand), true};
    case EOpPreIncrement:
        return {"++" + whole(operand), true};
    case EOpPreDecrement:
        return {"--" + whole(operand), true};
    case EOpPostIncrement:
        return {whole(operand) + "++", true};
    case EOpPostDecrement:
        return {whole(operand) + "--", true};
    case EOpArrayLength:
        return array_length(operand);
    default:
        break;
    }
    if (operation <= EOpCopyObject || operation >= EOpAdd) {
        return call_built_in(node, {&operand});
    }
    /* A conversion. Only a constructor makes a matrix of integers, and converts by itself. */
    if (node.isMatrix() && !node.isFloatingDomain()) {
        return expression(operand);
    }
    return {type_name(convert(node.getType())) + "(" + expression(operand).code + ")"};
}

/* The swizzle or subscript that follows a vector. */
std::string Translator::components(const Binary &node) {
    const Typed &right = *node.getRight();
    const auto letter = [](const Node &index) {
        return "xyzw"[uint32_t(constant_index(index)) % 4];
    };
    if (node.getOp() != EOpVectorSwizzle) {
        return right.getAsConstantUnion() != nullptr ? std::string{'.', letter(right)}
                                                     : "[" + expression(right).code + "]";
    }
    std::string code = ".";
    for (const Node *component : right.getAsAggregate()->getSequence()) {
        code += letter(*component);
    }
    return code;
}

Value Translator::index(const Binary &node) {
    const Typed &left = *node.getLeft();
    const Typed &right = *node.getRight();
    if (!left.isArray() && !left.isMatrix()) {
        const std::string vector = whole(left);
        return {vector + components(node)};
    }
    if (right.getAsConstantUnion() != nullptr) {
        const auto at = uint32_t(constant_index(right));

        const bool is_item = left.getAsSymbolNode() != nullptr && left.isArray() && at < 64;
        Value value =
            is_item ? symbol(*left.getAsSymbolNode(), uint64_t(1) << at) : expression(left);
        value.handle.steps.push_back({indexed("", at)});
        return {indexed(value.operand(), at), false, value.handle};
    }
    Value value = expression(left);
    std::string at = expression(right).code;
    if (left.getBasicType() == EbtBlock && left.getQualifier().isUniformOrBuffer()) {
        need_glsl_4("an index into an array of blocks that is not constant");
    }
    if (left.getType().containsOpaque()) {
        Handle::Step step{"", convert(left.getType()).lengths.at(0), "int(" + at + ")"};
        step.again = step.index;
        if (right.getAsSymbolNode() == nullptr) {
            /* It may have side effects, and a call needs it twice. */
            step.again = program.unique_name("index");
            stage.globals.add(place, "int " + step.again + ";");
            at = step.again + " = " + step.index;
        }
        value.handle.steps.push_back(step);
    }
    return {value.operand() + "[" + at + "]", false, value.handle};
}

Value Translator::member(const Binary &node) {
    const Typed &left = *node.getLeft();
    const auto at = size_t(constant_index(*node.getRight()));
    if (is_built_in_block(left)) {
        const TType &field = *left.getType().getStruct()->at(at).type;
        const std::string name = plain(field.getFieldName());
        const Binary *array = left.getAsBinaryNode();
        return array != nullptr ? vertex_member(*array, name, field) : built_in(name, field);
    }
    Value value = expression(left);
    const Member &field = convert(left.getType()).record->members.at(at);
    value.handle.steps.push_back({"." + field.name});
    return {value.operand() + "." + field.code_name, false, value.handle};
}

Value Translator::binary(const Binary &node) {
    const Typed &left = *node.getLeft();
    const Typed &right = *node.getRight();
    switch (node.getOp()) {
    case EOpIndexDirect:
    case EOpIndexIndirect:
    case EOpVectorSwizzle:
        return index(node);
    case EOpIndexDirectStruct:
        return member(node);

    case EOpComma: {
        const std::string first = whole(left);
        return {"(" + first + ", " + detached(right) + ")"};
    }
    default:
        break;
    }
    const char *spelling = infix(node.getOp());
    if (spelling == nullptr) {
        return call_built_in(node, {&left, &right});
    }
    if (node.modifiesState()) {
        note_write(left);
    }
    const std::string first = node.modifiesState() ? whole(left) : detached(left);
    return {
        joined({first, " ", spelling, " ", node.modifiesState() ? whole(right) : detached(right)}),
        true};
}

Value Translator::aggregate(const Aggregate &node) {
    Arguments arguments;
    for (const Node *argument : node.getSequence()) {
        arguments.push_back(argument->getAsTyped());
    }
    const TQualifierList &directions = node.getQualifierList();
    for (size_t i = 0; i < std::min(directions.size(), arguments.size()); i++) {
        if (directions[i] == EvqOut || directions[i] == EvqInOut) {
            note_write(*arguments[i]);
        }
    }
    if (node.getOp() == EOpFunctionCall) {
        return call(node, arguments);
    }
    const bool is_list = node.getOp() == EOpComma || node.getOp() == EOpSequence;
    if (!is_list && !node.isConstructor()) {
        return call_built_in(node, arguments);
    }
    std::vector<std::string> parts;
    for (const Typed *argument : arguments) {
        parts.push_back(detached(*argument));
    }
    return {(is_list ? "" : type_name(convert(node.getType()))) + "(" + listed(parts) + ")"};
}

Value Translator::expression(const Typed &node) {
    const Visit visit(*this, node);
    if (const Symbol *name = node.getAsSymbolNode()) {
        return symbol(*name);
    }
    if (const TIntermConstantUnion *values = node.getAsConstantUnion()) {
        return literal(node.getType(), values->getConstArray());
    }
    if (const TIntermUnary *operation = node.getAsUnaryNode()) {
        return unary(*operation);
    }
    if (const Binary *operation = node.getAsBinaryNode()) {
        return binary(*operation);
    }
    if (const Aggregate *operation = node.getAsAggregate()) {
        return aggregate(*operation);
    }
    const TIntermSelection *ternary = node.getAsSelectionNode();
    if (ternary == nullptr) {
        fail(place, "'length' must be called, as in length()");
    }
    std::string code = whole(*ternary->getCondition());
    code += " ? " + detached(*ternary->getTrueBlock()->getAsTyped());
    return {code + " : " + detached(*ternary->getFalseBlock()->getAsTyped()), true};
}

} // namespace lum
