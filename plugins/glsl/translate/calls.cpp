/* Calls of the source's functions and of built-in ones. */
#include "translate/functions.hpp"
#include "translate/translator.hpp"

#include <utility>

namespace lum {

using namespace glslang;

namespace {

bool is_interpolation(TOperator operation) {
    return operation >= EOpInterpolateAtCentroid && operation <= EOpInterpolateAtOffset;
}

/* Where the ".xy" or "[index]" starts that ends at `end`. */
size_t start_of_last_pick(const std::string &code, size_t end) {
    if (code[end - 1] != ']') {
        return code.rfind('.', end - 1);
    }
    int open = 0;
    do {
        end--;
        open += code[end] == ']' ? 1 : code[end] == '[' ? -1 : 0;
    } while (open > 0);
    return end;
}

} // namespace

Value Translator::call(const Aggregate &node, const Arguments &arguments, Use use) {
    const std::string signature = plain(node.getName());
    const std::string modern = modern_name(signature.substr(0, signature.find('(')));
    if (!modern.empty() && definitions.count(signature) == 0 && !arguments.empty() &&
        arguments[0]->getType().isOpaque()) {
        return sample(modern, node, arguments, use);
    }
    Operands given = operands(node, arguments);
    std::vector<std::string> parts;
    std::vector<Value> bound(arguments.size());
    for (size_t i = 0; i < arguments.size(); i++) {
        const Type type = convert(arguments[i]->getType());
        const Value &value = given.values[i];
        if (value.is_large_constant() && takes_constant(signature, i)) {
            bound[i] = value;
        } else if (type.has_values()) {
            parts.push_back(value.code);
        }
        if (type.has_opaque()) {
            bound[i].handle = value.handle;
            for (const Handle::Step &step : value.handle.steps) {
                if (step.name.empty()) {
                    parts.push_back(step.index);
                }
            }
        }
    }
    const Callee &callee = specialise(signature, bound);
    function->size += callee.size;
    return finish_call(node, callee.name + "(" + listed(parts) + ")", std::move(given),
                       callee.has_effects, use);
}

/* Components are picked from the result, as GLSL 3.30 takes only whole vectors. */
Value Translator::interpolate(const std::string &name, const Typed &input, const Typed *where) {
    const Typed *vector = &input;
    while (is_access(*vector) && vector->getAsBinaryNode()->getLeft()->isVector() &&
           !vector->getAsBinaryNode()->getLeft()->isArray()) {
        vector = vector->getAsBinaryNode()->getLeft();
    }
    const Symbol *root = root_of(&input);
    const Symbol *outer = std::exchange(interpolated, root);
    std::string code = expression(input, Use::Locate).code;
    interpolated = outer;
    const auto found = root != nullptr ? bindings.find(root->getId()) : bindings.end();
    if (found != bindings.end() && found->second.variable != nullptr &&
        found->second.variable->source != nullptr) {
        found->second.variable->source->interpolated = true;
    }
    /* Each pick added a swizzle or a subscript to the code. */
    size_t end = code.size();
    for (const Typed *at = &input; at != vector; at = at->getAsBinaryNode()->getLeft()) {
        end = start_of_last_pick(code, end);
    }
    const std::string rest = where != nullptr ? ", " + expression(*where).code : "";
    return {joined({name, "(", code.substr(0, end), rest, ")", code.substr(end)})};
}

/* Also notes what the function relies on. */
std::string Translator::function_name(const TIntermOperator &node, const Arguments &arguments) {
    const BuiltInFunction *found = find_built_in_function(node.getOp());
    if (found == nullptr) {
        if (!arguments.empty() && arguments[0]->getType().isOpaque()) {
            const Handle handle = expression(*arguments[0]).handle;
            resolve(handle, std::vector<uint32_t>(handle.steps.size()), node);
        }
        refuse(place, node.getOp() == EOpFtransform ? "'ftransform'" : "this built-in function",
               "it is not in the core profile");
    }
    const std::string construct = quoted(found->name);
    if (found->extension == nullptr) {
        if (node.getOp() == EOpMix && !node.isFloatingDomain()) {
            need_glsl_4("'mix' of integers", "GL_EXT_shader_integer_mix");
        }
    } else if (found->extension[0] == '\0') {
        rule_out_glsl330(construct);
    } else if (node.getOp() == EOpPackDouble2x32 || node.getOp() == EOpUnpackDouble2x32) {
        need(LUM_FEATURE_DOUBLES, construct, found->extension);
    } else if (node.getOp() != EOpBarrier) {
        need_glsl_4(construct, found->extension);
    }
    if (node.getOp() == EOpUnpackHalf2x16) {
        /* Mesa 22.3's Vulkan drivers get the second half wrong if they find the word constant. */
        std::string &helper = helpers[found->name];
        if (helper.empty()) {
            helper = program.unique_name("unpack_halves");
            stage.functions.add(place, "vec2 " + helper +
                                           "(uint word) { return vec2(unpackHalf2x16(word).x, "
                                           "unpackHalf2x16(word >> 16).x); }");
        }
        return helper;
    }
    return node.getOp() == EOpTextureQueryLod ? macro("lum_textureQueryLod") : found->name;
}

/* For the built-in functions that emitted code does not call under their own names. */
std::optional<Value> Translator::stand_in(const TIntermOperator &node, const Arguments &arguments) {
    const TOperator operation = node.getOp();
    /* There is no transform feedback, so only stream 0 goes anywhere. */
    const bool other_stream =
        (operation == EOpEmitStreamVertex || operation == EOpEndStreamPrimitive) &&
        (arguments[0]->getAsConstantUnion() == nullptr || constant_index(*arguments[0]) != 0);
    const auto effect = [&](const char *code) {
        return finish_call(node, code, {}, true, Use::Discard);
    };
    switch (operation) {
    case EOpEmitVertex:
    case EOpEmitStreamVertex:
        return other_stream || !stage.emits ? Value{} : effect("lum_finish()");
    case EOpEndPrimitive:
    case EOpEndStreamPrimitive:
        return other_stream ? Value{} : effect("EndPrimitive()");
    case EOpBarrier:
        if (stage.kind != LUM_STAGE_TESS_CONTROL) {
            return {};
        }
        effect("lum_finish()");
        effect("barrier()");
        return effect("lum_fetch_outputs()");
    case EOpMemoryBarrierAtomicCounter:
        return Value{};
    case EOpNoise:
        expression(*arguments[0], Use::Discard);
        return Value{constant(convert(node.getType()), {})};
    /* A vote is among any invocations that the implementation chooses; here it is one. */
    case EOpAnyInvocation:
    case EOpAllInvocations:
        return expression(*arguments[0]);
    case EOpAllInvocationsEqual:
        expression(*arguments[0], Use::Discard);
        return Value{"true"};
    default:
        return {};
    }
}

Value Translator::call_built_in(const TIntermOperator &node, const Arguments &arguments, Use use) {
    if (std::optional<Value> value = stand_in(node, arguments)) {
        return *value;
    }
    const std::string name = function_name(node, arguments);
    if (!arguments.empty() && arguments[0]->getType().isOpaque()) {
        return sample(name, node, arguments, use);
    }
    if (is_interpolation(node.getOp())) {
        return interpolate(name, *arguments[0], arguments.size() > 1 ? arguments[1] : nullptr);
    }
    Operands given = operands(node, arguments);
    std::vector<std::string> parts;
    for (const Value &value : given.values) {
        parts.push_back(value.code);
    }
    /* Those with no result and no out argument are barriers. */
    const bool has_effects = node.getBasicType() == EbtVoid && !given.writes;
    return finish_call(node, name + "(" + listed(parts) + ")", std::move(given), has_effects, use);
}

} // namespace lum
