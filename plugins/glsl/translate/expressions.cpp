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

/* The swizzle that a constant index into a vector, or a swizzle, stands for. */
std::string swizzle_of(const Binary &node) {
    std::string code = ".";
    const Node *right = node.getRight();
    for (const Node *component :
         node.getOp() == EOpVectorSwizzle ? children_of(*right) : std::vector{right}) {
        code += "xyzw"[uint32_t(constant_index(*component)) % 4];
    }
    return code;
}

/* An item, member or components of a value. */
Value part_of(Value whole, const std::string &suffix) {
    whole.code = whole.operand() + suffix;
    whole.loose = false;
    return whole;
}

bool is_read_only(const Typed &variable) {
    const TQualifier &how = variable.getQualifier();
    return how.storage == EvqUniform || how.storage == EvqConst ||
           how.storage == EvqConstReadOnly || how.isPipeInput();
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

Value Translator::literal(const TType &type, const TConstUnionArray &values) {
    const Type ours = convert(type);
    check_limit(place, ours.scalars(), limit::variable_scalars, "scalars in a variable");
    Scalars scalars = scalars_of(values);
    Value value{constant(ours, scalars)};
    value.fixed = true;
    if (!ours.is_array() && ours.base != Type::Struct) {
        return value;
    }
    function->size += ours.scalars() / 16;
    Constant *&known = constants[value.code];
    if (known == nullptr) {
        known = &stage.constants.emplace_back(
            Constant{program.unique_name("constant"), ours, std::move(scalars), value.code, place});
    }
    value.code = known->name;
    value.constant = known;
    return value;
}

/* Comes after the node's translation, which declares a local that is new. */
void Translator::note_write(const Typed &node) {
    const Symbol *root = root_of(&node);
    const auto found = root != nullptr ? bindings.find(root->getId()) : bindings.end();
    if (found != bindings.end() && found->second.block != nullptr) {
        found->second.block->written = true;
    }
    if (root == nullptr || function->locals.count(root->getId()) == 0) {
        function->has_effects = true;
    }
}

/* For a value that is used as a whole, which a sampler or image cannot be. */
void Translator::check_whole(const Typed &node) {
    if (node.getType().containsOpaque()) {
        refuse(place, "this use of a sampler or image", "it can only be given to a function");
    }
}

/* glslang makes invalid SPIR-V where a struct or array with a block's layout meets one without, so
 * such a value first goes through a function, which copies it. */
std::string Translator::detached(const Typed &node, const Value &value) {
    const Symbol *root = root_of(&node);
    std::string code = value.operand();
    const bool may_have_layout = value.constant != nullptr
                                     ? value.constant->is_large()
                                     : root == nullptr || root->getQualifier().isUniformOrBuffer();
    if ((!node.isArray() && !node.isStruct()) || !may_have_layout) {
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

Value Translator::unary(const TIntermUnary &node, Use use) {
    const TOperator operation = node.getOp();
    const Typed &operand = *node.getOperand();
    if (node.modifiesState()) {
        const std::string target = expression(operand).code;
        const char *sign =
            operation == EOpPreIncrement || operation == EOpPostIncrement ? "++" : "--";
        const bool is_prefix = operation == EOpPreIncrement || operation == EOpPreDecrement;
        note_write(operand);
        return perform(node, is_prefix ? sign + target : target + sign, use);
    }
    switch (operation) {
    case EOpNegative:
        return {"-" + expression(operand).operand(), true};
    case EOpLogicalNot:
        return {"!" + expression(operand).operand(), true};
    case EOpBitwiseNot:
        return {"~" + expression(operand).operand(), true};
    case EOpArrayLength:
        return array_length(operand);
    default:
        break;
    }
    if (operation <= EOpCopyObject || operation >= EOpAdd) {
        return call_built_in(node, {&operand}, use);
    }
    /* A conversion. Only a constructor makes a matrix of integers, and converts by itself. */
    if (node.isMatrix() && !node.isFloatingDomain()) {
        return expression(operand);
    }
    return {type_name(convert(node.getType())) + "(" + expression(operand).code + ")"};
}

/* All the indices into a variable are evaluated before the variable is read. */
Value Translator::variable_index(const Binary &node, Use use) {
    const Typed &left = *node.getLeft();
    const Typed &right = *node.getRight();
    Deferred at = defer(right);
    Value value = expression(left, at.steps.empty() ? use : Use::Locate);
    add_steps(std::move(at.steps));
    /* A handle repeats the index, and may be used after further steps. */
    const bool is_handle = left.getType().containsOpaque();
    const Value item = use == Use::Locate || is_handle ? hold(right, at.value) : at.value;
    if (left.getBasicType() == EbtBlock && left.getQualifier().isUniformOrBuffer()) {
        need_glsl_4("an index into an array of blocks that is not constant");
    }
    if (is_handle) {
        value.handle.steps.push_back({"", convert(left.getType()).lengths.at(0),
                                      "int(" + item.code + ")", is_uniform_index(right)});
    }
    if (value.constant != nullptr) {
        value.constant->indexed = true;
    }
    value.fixed = value.fixed && item.fixed;
    return part_of(std::move(value), "[" + item.code + "]");
}

Value Translator::index(const Binary &node, Use use) {
    const Typed &left = *node.getLeft();
    const Typed &right = *node.getRight();
    if (node.getOp() != EOpVectorSwizzle && right.getAsConstantUnion() == nullptr) {
        return variable_index(node, use);
    }
    if (!left.isArray() && !left.isMatrix()) {
        return part_of(expression(left, use), swizzle_of(node));
    }
    const auto at = uint32_t(constant_index(right));
    const bool is_item = left.getAsSymbolNode() != nullptr && left.isArray() && at < 64;
    Value value =
        is_item ? symbol(*left.getAsSymbolNode(), uint64_t(1) << at) : expression(left, use);
    value.fixed = value.fixed || (is_item && is_read_only(left));
    value.handle.steps.push_back({indexed("", at)});
    return part_of(std::move(value), indexed("", at));
}

Value Translator::member(const Binary &node, Use use) {
    const Typed &left = *node.getLeft();
    const auto at = size_t(constant_index(*node.getRight()));
    if (is_built_in_block(left)) {
        const TType &field = *left.getType().getStruct()->at(at).type;
        const std::string name = plain(field.getFieldName());
        const Binary *array = left.getAsBinaryNode();
        return array != nullptr ? vertex_member(*array, name, field, use) : built_in(name, field);
    }
    Value value = expression(left, use);
    const Member &field = convert(left.getType()).record->members.at(at);
    value.handle.steps.push_back({"." + field.name});
    return part_of(std::move(value), "." + field.code_name);
}

Value Translator::binary(const Binary &node, Use use) {
    const Typed &left = *node.getLeft();
    const Typed &right = *node.getRight();
    if (is_access(node)) {
        const Use inner = use == Use::Discard ? Use::Read : use;
        return node.getOp() == EOpIndexDirectStruct ? member(node, inner) : index(node, inner);
    }
    if (node.getOp() == EOpComma) {
        return comma({&left, &right}, use);
    }
    const char *spelling = infix(node.getOp());
    if (spelling == nullptr) {
        return call_built_in(node, {&left, &right}, use);
    }
    if (node.modifiesState()) {
        return assignment(node, spelling, use);
    }
    if (node.getOp() == EOpLogicalAnd || node.getOp() == EOpLogicalOr) {
        return short_circuit(node, spelling);
    }
    check_whole(left);
    const std::vector<Value> values = operands(node, {&left, &right}).values;
    const std::string first = detached(left, values[0]);
    return {joined({first, " ", spelling, " ", detached(right, values[1])}), true};
}

Value Translator::aggregate(const Aggregate &node, Use use) {
    if (const Typed *inner = unwrap_call(node)) {
        return expression(*inner, use);
    }
    Arguments arguments;
    for (const Node *argument : node.getSequence()) {
        arguments.push_back(argument->getAsTyped());
    }
    if (node.getOp() == EOpFunctionCall) {
        return call(node, arguments, use);
    }
    if (node.getOp() == EOpComma || node.getOp() == EOpSequence) {
        return comma(arguments, use);
    }
    if (!node.isConstructor()) {
        return call_built_in(node, arguments, use);
    }
    const std::vector<Value> values = operands(node, arguments).values;
    std::vector<std::string> parts;
    for (size_t i = 0; i < values.size(); i++) {
        check_whole(*arguments[i]);
        parts.push_back(detached(*arguments[i], values[i]));
    }
    return {type_name(convert(node.getType())) + "(" + listed(parts) + ")"};
}

Value Translator::evaluate(const Typed &node, Use use) {
    if (const Symbol *name = node.getAsSymbolNode()) {
        Value value = symbol(*name);
        value.fixed = value.fixed || is_read_only(*name);
        return value;
    }
    if (const TIntermConstantUnion *values = node.getAsConstantUnion()) {
        return literal(node.getType(), values->getConstArray());
    }
    if (const TIntermUnary *operation = node.getAsUnaryNode()) {
        return unary(*operation, use);
    }
    if (const Binary *operation = node.getAsBinaryNode()) {
        return binary(*operation, use);
    }
    if (const Aggregate *operation = node.getAsAggregate()) {
        return aggregate(*operation, use);
    }
    if (node.getAsSelectionNode() == nullptr) {
        fail(place, "'length' must be called, as in length()");
    }
    return ternary(*node.getAsSelectionNode());
}

Value Translator::expression(const Typed &node, Use use) {
    const Visit visit(*this, node);
    /* What is not a variable or a part of one has no place, so its value is held instead. */
    if (use == Use::Locate && node.getAsSymbolNode() == nullptr && !is_access(node)) {
        return hold(node, evaluate(node, Use::Read));
    }
    return evaluate(node, use);
}

} // namespace lum
