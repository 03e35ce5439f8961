/* Built-in functions of samplers and images.
 *
 * An index into an array of them that is not constant goes to a helper function. That indexes the
 * array if the index is uniform and the target can; otherwise it branches to one call for each
 * item, which needs no feature and also serves samplers in structs. */
#include "translate/translator.hpp"
#include "translate/uniformity.hpp"

#include <algorithm>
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

bool is_gather(TOperator operation) {
    return operation >= EOpTextureGather && operation <= EOpTextureGatherOffsets;
}

/* As shadow2D() and its kin do. */
bool samples_depth_as_color(const TIntermOperator &node, const Typed &sampler) {
    return sampler.getType().getSampler().isShadow() && node.getVectorSize() == 4 &&
           !is_gather(node.getOp());
}

bool writes_image(const TIntermOperator &node) {
    return node.isImage() && node.getOp() != EOpImageQuerySize && node.getOp() != EOpImageLoad;
}

/* The position of the argument with texel offsets; 0 if there is none. */
size_t offset_argument(TOperator operation, const TSampler &sampler) {
    switch (operation) {
    case EOpTextureOffset:
    case EOpTextureProjOffset:
        return 2;
    case EOpTextureGatherOffset:
    case EOpTextureGatherOffsets:
        return sampler.isShadow() ? 3 : 2;
    case EOpTextureFetchOffset:
    case EOpTextureLodOffset:
    case EOpTextureProjLodOffset:
        return 3;
    case EOpTextureGradOffset:
    case EOpTextureProjGradOffset:
        return 4;
    default:
        return 0;
    }
}

std::string parameter(size_t number) {
    return "lum_p" + std::to_string(number);
}

} // namespace

std::string Handle::shape() const {
    std::string text = uniform;
    for (const Step &step : steps) {
        text += !step.name.empty() ? step.name : step.is_uniform ? "[uniform]" : "[]";
    }
    return text;
}

bool Translator::is_uniform_index(const Typed &index) {
    if (!uniform_indices) {
        uniform_indices = find_uniform_indices(*tree.getTreeRoot()->getAsAggregate());
    }
    return uniform_indices->count(&index) != 0;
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
        resource.written = resource.written || writes_image(user);
        if (resource.format.empty() && user.getOp() != EOpImageStore) {
            fail(place, "the image " + quoted(name) + " needs a format qualifier to be read");
        }
        const bool is_atomic = user.getOp() != EOpImageLoad && user.getOp() != EOpImageStore;
        if (is_atomic && !starts_with(resource.format, "r32")) {
            fail(place, "the image " + quoted(name) +
                            " needs the format r32i, r32ui or r32f for an atomic operation");
        }
    }
    return resource.code_name + item;
}

void Translator::note_offsets(const TIntermOperator &node, const Arguments &arguments) {
    const size_t at = offset_argument(node.getOp(), arguments[0]->getType().getSampler());
    if (at == 0 || at >= arguments.size() || arguments[at]->getAsConstantUnion() == nullptr) {
        return;
    }
    for (const double offset : scalars_of(arguments[at]->getAsConstantUnion()->getConstArray())) {
        program.demand(is_gather(node.getOp()) ? LCORE_GLSL_GATHER_OFFSET : LCORE_GLSL_TEXEL_OFFSET,
                       stage.kind, int64_t(offset), place);
    }
}

/* Where neighbouring fragments take different branches, implicit derivatives are undefined. So the
 * helper takes them before it branches, and its lookups are given them. */
void Translator::Lookup::take_derivatives(const Arguments &arguments) {
    const bool has_offset = name == "textureOffset" || name == "textureProjOffset";
    const bool projects = name == "textureProj" || name == "textureProjOffset";
    if (name != "texture" && !has_offset && !projects) {
        return;
    }
    const TSamplerDim dimension = arguments[0]->getType().getSampler().dim;
    const size_t axes = dimension == Esd1D ? 1 : dimension == Esd2D ? 2 : 3;
    const size_t components = size_t(arguments[1]->getVectorSize());
    const std::string type = Type{Type::Float, 1, uint32_t(axes)}.bare_name();
    std::string at = joined({type, "(", rest[0], ")"});
    if (projects) {
        at += " / " + indexed(rest[0], components - 1);
    }
    /* Scaling both gradients by 2 to the bias adds the bias to the level of detail. */
    std::string scale;
    if (rest.size() > (has_offset ? 2U : 1U)) {
        scale = " * exp2(" + rest.back() + ")";
        rest.pop_back();
    }
    preamble = {joined({type, " lum_at = ", at, ";"}),
                joined({type, " lum_dx = dFdx(lum_at)", scale, ";"}),
                joined({type, " lum_dy = dFdy(lum_at)", scale, ";"})};
    rest.insert(rest.begin() + 1, {"lum_dx", "lum_dy"});
    name = joined({"texture", projects ? "Proj" : "", "Grad", has_offset ? "Offset" : ""});
}

std::string Translator::Lookup::call(const std::string &sampler) const {
    return joined({name, "(", sampler, rest.empty() ? "" : ", ", listed(rest), ")"});
}

std::string Translator::Lookup::returning(const std::string &sampler) const {
    return result.base == Type::Void ? "{ " + call(sampler) + "; return; }"
                                     : "return " + call(sampler) + ";";
}

/* An index out of bounds takes the last item. */
Text Translator::branch_to_items(const Lookup &lookup, const TIntermOperator &node, bool diverges) {
    Text body;
    for (const std::string &text : lookup.preamble) {
        body.add(place, text);
    }
    /* textureQueryLod() takes no gradients, so every item is asked before one is chosen. */
    const bool asks_all = diverges && node.getOp() == EOpTextureQueryLod;
    if (asks_all) {
        body.add(place, "vec2 lum_asked, lum_chosen = vec2(0.0);");
    }
    std::vector<uint32_t> indices(lookup.lengths.size());
    for (bool more = true; more;) {
        std::string test;
        for (size_t i = 0; i < indices.size(); i++) {
            test += (i == 0 ? "" : " && ") + parameter(i) + " == " + std::to_string(indices[i]);
        }
        const std::string sampler = resolve(lookup.handle, indices, node);
        more = advance(indices, lookup.lengths);
        if (asks_all) {
            body.add(place, "lum_asked = " + lookup.call(sampler) + ";");
            body.add(place, "lum_chosen = mix(lum_chosen, lum_asked, bvec2(" + test + "));");
        } else {
            body.add(place, (more ? "if (" + test + ") " : "") + lookup.returning(sampler));
        }
    }
    if (asks_all) {
        body.add(place, "return lum_chosen;");
    }
    return body;
}

/* Gives the helper's name. */
std::string Translator::write_lookup(Lookup lookup, const TIntermOperator &node,
                                     const Arguments &arguments) {
    const std::vector<Handle::Step> &steps = lookup.handle.steps;
    const bool diverges = std::any_of(steps.begin(), steps.end(), [](const Handle::Step &step) {
        return step.name.empty() && !step.is_uniform;
    });
    std::string name = program.unique_name(lookup.name);
    if (diverges && stage.kind == LUM_STAGE_FRAGMENT) {
        lookup.take_derivatives(arguments);
    }
    const std::string head =
        joined({type_name(lookup.result), " ", name, "(", listed(lookup.parameters), ") {"});
    const bool can_index = !diverges && lookup.lengths.size() == 1 && steps.back().name.empty();
    Text &branching = can_index ? stage.branching_lookups : stage.functions;
    branching.add(place, head);
    branching.add(branch_to_items(lookup, node, diverges));
    branching.add(place, "}");
    if (can_index) {
        const std::string first = resolve(lookup.handle, {0}, node);
        const std::string item =
            joined({first.substr(0, first.rfind('[')), "[min(uint(", parameter(0), "), ",
                    std::to_string(lookup.lengths[0] - 1), "u)]"});
        stage.indexing_lookups.add(place, head);
        stage.indexing_lookups.add(place, lookup.returning(item));
        stage.indexing_lookups.add(place, "}");
    }
    return name;
}

Value Translator::sample(const std::string &name, const TIntermOperator &node,
                         const Arguments &arguments, Use use) {
    Operands given = operands(node, arguments);
    note_offsets(node, arguments);
    const bool as_color = samples_depth_as_color(node, *arguments[0]);
    Lookup lookup{name, given.values[0].handle, convert(node.getType())};
    lookup.result.rows = as_color ? 1 : lookup.result.rows;
    std::vector<std::string> passed; /* to the helper */
    for (const Handle::Step &step : lookup.handle.steps) {
        if (step.name.empty()) {
            lookup.parameters.push_back("int " + parameter(passed.size()));
            lookup.lengths.push_back(step.length);
            passed.push_back(step.index);
        }
    }
    for (size_t i = 1; i < arguments.size(); i++) {
        std::string code = given.values[i].code;
        /* Offsets and a gather's component must stay constant. */
        const bool is_constant =
            arguments[i]->getQualifier().storage == EvqConst && !arguments[i]->isFloatingDomain();
        if (!lookup.lengths.empty() && !is_constant) {
            lookup.parameters.push_back(
                declaration(convert(arguments[i]->getType()), parameter(passed.size())));
            passed.push_back(std::exchange(code, parameter(passed.size())));
        }
        lookup.rest.push_back(code);
    }
    std::string code;
    if (lookup.lengths.empty()) {
        code = lookup.call(resolve(lookup.handle, {}, node));
    } else {
        function->size += Type{Type::Int, 1, 1, lookup.lengths}.items();
        std::string &helper =
            helpers[lookup.call(lookup.handle.shape()) + listed(lookup.parameters)];
        if (helper.empty()) {
            helper = write_lookup(lookup, node, arguments);
        }
        code = helper + "(" + listed(passed) + ")";
    }
    return finish_call(node, as_color ? "vec4(vec3(" + code + "), 1.0)" : code, std::move(given),
                       writes_image(node), use);
}

} // namespace lum
