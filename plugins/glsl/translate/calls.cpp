/* Calls of the source's functions and of built-in ones. */
#include "translate/functions.hpp"
#include "translate/translator.hpp"

#include <utility>

namespace lum {

using namespace glslang;

namespace {

/* Counts through every combination of indices; false after the last. */
bool advance(std::vector<uint32_t> &indices, const std::vector<uint32_t> &lengths) {
    for (size_t i = indices.size(); i-- > 0;) {
        if (++indices[i] < lengths[i]) {
            return true;
        }
        indices[i] = 0;
    }
    return false;
}

/* As shadow2D() and its kin do. */
bool samples_depth_as_color(const TIntermOperator &node, const Typed &sampler) {
    return sampler.getType().getSampler().isShadow() && node.getVectorSize() == 4 &&
           (node.getOp() < EOpTextureGather || node.getOp() > EOpTextureGatherOffsets);
}

bool is_interpolation(TOperator operation) {
    return operation >= EOpInterpolateAtCentroid && operation <= EOpInterpolateAtOffset;
}

} // namespace

std::string Handle::shape() const {
    std::string text = uniform;
    for (const Step &step : steps) {
        text += step.name.empty() ? "[]" : step.name;
    }
    return text;
}

Value Translator::call(const Aggregate &node, const Arguments &arguments) {
    const std::string signature = plain(node.getName());
    const std::string modern = modern_name(signature.substr(0, signature.find('(')));
    if (!modern.empty() && definitions.count(signature) == 0 && !arguments.empty() &&
        arguments[0]->getType().isOpaque()) {
        return sample(modern, node, arguments);
    }
    std::vector<std::string> parts;
    std::vector<Handle> handles;
    for (const Typed *argument : arguments) {
        const Type type = convert(argument->getType());
        const Value value = expression(*argument);
        if (type.has_values()) {
            parts.push_back(value.code);
        }
        if (type.has_opaque()) {
            handles.push_back(value.handle);
            for (const Handle::Step &step : value.handle.steps) {
                if (step.name.empty()) {
                    parts.push_back(type.has_values() ? step.again : step.index);
                }
            }
        }
    }
    const Callee &callee = specialise(signature, handles);
    function->size += callee.size;
    return {callee.name + "(" + listed(parts) + ")"};
}

/* The code for a sampler or image, given values for the indices that are not constant. */
std::string Translator::resolve(const Handle &handle, const std::vector<uint32_t> &indices,
                                const TIntermOperator &user) {
    std::string name = handle.uniform;
    std::string item;
    size_t next = 0;
    for (const Handle::Step &step : handle.steps) {
        name += item;
        item = step.name.empty() ? indexed("", indices.at(next++)) : step.name;
    }
    if (!starts_with(item, "[")) {
        name += std::exchange(item, "");
    }
    const auto found = program.resources_by_name.find(
        {user.isImage() ? LUM_RESOURCE_IMAGE : LUM_RESOURCE_TEXTURE, name});
    if (found == program.resources_by_name.end()) {
        fail(place, "a sampler or image must be a uniform, or a parameter");
    }
    Resource &resource = *found->second;
    use(resource);
    if (user.isImage() && user.getOp() != EOpImageQuerySize) {
        resource.written = resource.written || user.getOp() != EOpImageLoad;
        if (resource.format.empty() && user.getOp() != EOpImageStore) {
            fail(place, "the image " + quoted(name) + " needs a format qualifier to be read");
        }
    }
    return resource.code_name + item;
}

/* An index that is not constant becomes a choice among calls. That needs no feature, works where
 * the samplers are in structs, and is right even if neighbouring fragments choose differently. */
Value Translator::call_on_texture(const std::string &name, const TIntermOperator &node,
                                  const Arguments &arguments) {
    const Handle handle = expression(*arguments[0]).handle;
    std::vector<std::string> outer;
    std::vector<std::string> declared;
    std::vector<uint32_t> lengths;
    const auto parameter = [](size_t number) { return "lum_p" + std::to_string(number); };
    for (const Handle::Step &step : handle.steps) {
        if (step.name.empty()) {
            declared.push_back("int " + parameter(outer.size()));
            outer.push_back(step.index);
            lengths.push_back(step.length);
        }
    }
    std::string rest;
    for (size_t i = 1; i < arguments.size(); i++) {
        std::string code = expression(*arguments[i]).code;
        /* Offsets must stay constant. */
        if (!lengths.empty() && arguments[i]->getQualifier().storage != EvqConst) {
            declared.push_back(
                declaration(convert(arguments[i]->getType()), parameter(outer.size())));
            outer.push_back(std::exchange(code, parameter(outer.size())));
        }
        rest += ", " + code;
    }
    std::vector<uint32_t> indices(lengths.size());
    const auto next_call = [&] { return name + "(" + resolve(handle, indices, node) + rest + ")"; };
    if (lengths.empty()) {
        return {next_call()};
    }

    Type result = convert(node.getType());
    result.rows = samples_depth_as_color(node, *arguments[0]) ? 1 : result.rows;
    std::string &helper = helpers[name + handle.shape() + listed(declared) + rest];
    function->size += Type{Type::Int, 1, 1, lengths}.items();
    if (helper.empty()) {
        helper = program.unique_name(name);
        stage.functions.add(place,
                            type_name(result) + " " + helper + "(" + listed(declared) + ") {");
        for (bool more = true; more;) {
            std::string test;
            for (size_t i = 0; i < indices.size(); i++) {
                test += (i == 0 ? "" : " && ") + parameter(i) + " == " + std::to_string(indices[i]);
            }
            const std::string code = next_call();
            more = advance(indices, lengths);
            stage.functions.add(place, (more ? "if (" + test + ") " : "") +
                                           (result.base == Type::Void ? "{ " + code + "; return; }"
                                                                      : "return " + code + ";"));
        }
        stage.functions.add(place, "}");
    }
    return {helper + "(" + listed(outer) + ")"};
}

Value Translator::sample(const std::string &name, const TIntermOperator &node,
                         const Arguments &arguments) {
    const std::string code = call_on_texture(name, node, arguments).code;
    return {samples_depth_as_color(node, *arguments[0]) ? "vec4(vec3(" + code + "), 1.0)" : code};
}

/* Components are picked from the result, as GLSL 3.30 takes only whole vectors. */
Value Translator::interpolate(const std::string &name, const Typed &input, const Typed *where) {
    const Binary *part = input.getAsBinaryNode();
    if (part != nullptr && part->getLeft()->isVector() && !part->getLeft()->isArray()) {
        const std::string vector = interpolate(name, *part->getLeft(), where).code;
        return {vector + components(*part)};
    }
    interpolated = root_of(&input);
    const std::string call = name + "(" + expression(input).code;
    const auto found =
        interpolated != nullptr ? bindings.find(interpolated->getId()) : bindings.end();
    if (found != bindings.end() && found->second.variable != nullptr &&
        found->second.variable->source != nullptr) {
        found->second.variable->source->interpolated = true;
    }
    return {call + (where != nullptr ? ", " + expression(*where).code : "") + ")"};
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
    return node.getOp() == EOpTextureQueryLod ? macro("lum_textureQueryLod") : found->name;
}

Value Translator::call_built_in(const TIntermOperator &node, const Arguments &arguments) {
    const TOperator operation = node.getOp();
    /* There is no transform feedback, so only stream 0 goes anywhere. */
    const bool other_stream =
        (operation == EOpEmitStreamVertex || operation == EOpEndStreamPrimitive) &&
        (arguments[0]->getAsConstantUnion() == nullptr || constant_index(*arguments[0]) != 0);
    switch (operation) {
    case EOpEmitVertex:
    case EOpEmitStreamVertex:
        return {other_stream || !stage.emits ? "false" : "lum_finish()"};
    case EOpEndPrimitive:
    case EOpEndStreamPrimitive:
        return {other_stream ? "false" : "EndPrimitive()"};
    case EOpMemoryBarrierAtomicCounter:
        return {"false"};
    case EOpNoise:
        return {"(" + whole(*arguments[0]) + ", " + constant(convert(node.getType()), {}) + ")"};
    /* A vote is among any invocations that the implementation chooses; here it is one. */
    case EOpAnyInvocation:
    case EOpAllInvocations:
        return expression(*arguments[0]);
    case EOpAllInvocationsEqual:
        return {"(" + whole(*arguments[0]) + ", true)"};
    default:
        break;
    }
    const std::string name = function_name(node, arguments);
    if (!arguments.empty() && arguments[0]->getType().isOpaque()) {
        return sample(name, node, arguments);
    }
    if (is_interpolation(operation)) {
        return interpolate(name, *arguments[0], arguments.size() > 1 ? arguments[1] : nullptr);
    }
    std::vector<std::string> parts;

    for (const Typed *argument : arguments) {
        parts.push_back(expression(*argument).code);
    }
    if (operation >= EOpAtomicAdd && operation <= EOpAtomicCompSwap) {
        note_write(*arguments[0]);
    }

    return {name + "(" + listed(parts) + ")"};
}

} // namespace lum
