/* Built-in variables, and the layout of a stage as a whole.
 *
 * Outside the control stage, code writes stand-ins for its outputs, which are sent on when a vertex
 * or fragment is done. Between stages all but gl_Position travel as ordinary varyings. */

#include "translate/translator.hpp"

#include <algorithm>

namespace lum {

using namespace glslang;

namespace {

constexpr const char *tessellation = "GL_ARB_tessellation_shader";
constexpr const char *sample_shading = "GL_ARB_sample_shading";

bool is_one_of(const std::string &name, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

bool is_passed_per_vertex(const std::string &name) {
    return is_one_of(name, {"gl_PointSize", "gl_ClipDistance", "gl_CullDistance"});
}

[[noreturn]] void refuse_built_in(Place place, const std::string &name) {
    refuse(place, quoted(name), "it is not in the core profile");
}

} // namespace

void Translator::read_tessellation_layouts() {
    need(LUM_FEATURE_TESSELLATION, "a tessellation stage", tessellation);
    program.facts.primitive = LUM_PRIMITIVE_PATCHES;
    if (stage.kind == LUM_STAGE_TESS_CONTROL) {
        stage.vertices_out = uint32_t(tree.getVertices());
        stage.vertices_place = source.declaration_of("vertices");
        stage.layouts.push_back("layout(vertices = " + std::to_string(tree.getVertices()) +
                                ") out;");
        return;
    }
    /* The control stage has no say in these. glslang has filled in the defaults. */
    stage.makes_points = tree.getPointMode();
    stage.layouts.push_back(std::string("layout(") +
                            TQualifier::getGeometryString(tree.getInputPrimitive()) + ", " +
                            TQualifier::getVertexSpacingString(tree.getVertexSpacing()) + ", " +
                            TQualifier::getVertexOrderString(tree.getVertexOrder()) +
                            (stage.makes_points ? ", point_mode) in;" : ") in;"));
    stage.primitive = stage.makes_points                        ? LUM_PRIMITIVE_POINTS
                      : tree.getInputPrimitive() == ElgIsolines ? LUM_PRIMITIVE_LINES
                                                                : LUM_PRIMITIVE_TRIANGLES;
}

void Translator::read_geometry_layouts() {
    need(LUM_FEATURE_GEOMETRY, "a geometry stage", nullptr);
    const std::string input = TQualifier::getGeometryString(tree.getInputPrimitive());
    stage.vertices_in = uint32_t(TQualifier::mapGeometryToSize(tree.getInputPrimitive()));
    if (stage.vertices_in > 3 && stage.previous != nullptr) {
        refuse(source.declaration_of(input), quoted(input), "lum has no modes with adjacency");
    }
    const auto primitive = lum_primitive(LUM_PRIMITIVE_ANY + std::min(stage.vertices_in, 3U));
    if (program.facts.primitive == LUM_PRIMITIVE_ANY) {
        program.facts.primitive = primitive;
    } else if (stage.previous->primitive != primitive) {
        fail(source.declaration_of(input),
             "this stage takes " + input + ", which the tessellation stage does not make");
    }
    stage.layouts.push_back("layout(" + input + ") in;");
    if (tree.getInvocations() > 1) {
        place = source.declaration_of("invocations");
        check_limit(place, uint32_t(tree.getInvocations()), limit::invocations, "invocations");
        need_glsl_4("'invocations'");
        stage.layouts.push_back("layout(invocations = " + std::to_string(tree.getInvocations()) +
                                ") in;");
    }
    stage.makes_points = tree.getOutputPrimitive() == ElgPoints;
    stage.vertices_out = uint32_t(tree.getVertices());
    stage.vertices_place = source.declaration_of("max_vertices");
    stage.emits = tree.getVertices() > 0; /* Vulkan wants room for one */
    stage.layouts.push_back(
        std::string("layout(") + TQualifier::getGeometryString(tree.getOutputPrimitive()) +
        ", max_vertices = " + std::to_string(std::max(tree.getVertices(), 1)) + ") out;");
}

void Translator::read_layouts() {
    stage.invariant_position = source.all_invariant;
    for (const char *name :
         {"interpolateAtCentroid", "interpolateAtSample", "interpolateAtOffset"}) {
        stage.interpolates = stage.interpolates ||
                             (stage.kind == LUM_STAGE_FRAGMENT && source.mentions.count(name) != 0);
    }
    if (tree.getDepth() != EldNone && tree.getDepth() != EldAny) {
        stage.depth_layout = TQualifier::getLayoutDepthString(tree.getDepth());
    }
    if (stage.kind == LUM_STAGE_TESS_CONTROL || stage.kind == LUM_STAGE_TESS_EVALUATION) {
        read_tessellation_layouts();
    } else if (stage.kind == LUM_STAGE_GEOMETRY) {
        read_geometry_layouts();
    } else if (stage.kind == LUM_STAGE_FRAGMENT && tree.getEarlyFragmentTests()) {
        place = source.declaration_of("early_fragment_tests");
        need_glsl_4("'early_fragment_tests'", "GL_ARB_shader_image_load_store");
        stage.layouts.emplace_back("layout(early_fragment_tests) in;");
    } else if (stage.kind == LUM_STAGE_COMPUTE) {
        if (!tree.isLocalSizeSet()) {
            fail(place, "a compute stage needs layout(local_size_x = ...) in");
        }
        need(LUM_FEATURE_COMPUTE, "a compute stage", nullptr);
        rule_out_glsl330("a compute stage");
        std::vector<std::string> sizes;
        for (int axis = 0; axis < 3; axis++) {
            program.facts.group_size[axis] = tree.getLocalSize(axis);
            const std::string qualifier = std::string("local_size_") + "xyz"[axis];
            if (source.mentions.count(qualifier) != 0) {
                program.demand(LCORE_GLSL_GROUP_SIZE, stage.kind, tree.getLocalSize(axis),
                               source.declaration_of(qualifier));
            }
            sizes.push_back(qualifier + " = " + std::to_string(tree.getLocalSize(axis)));
        }
        stage.layouts.push_back("layout(" + listed(sizes) + ") in;");
    }
}

/* For what each format spells in its own way. */
std::string Translator::macro(const std::string &name) {
    stage.macros.insert(name);
    return name;
}

Value Translator::passed_input(const std::string &name, const Type &type,
                               const std::string &vertex) {
    check_limit(place, type.items(), limit::distances, "clip or cull distances");
    Variable &output = stage.built_in(true, name, type, place);
    output.live = true;
    output.interpolation[0].flat = type.base == Type::Int;
    return {output.linked(vertex)};
}

Value Translator::vertex_member(const Binary &array, const std::string &name, const TType &type,
                                Use use) {
    const bool is_input = array.getLeft()->getQualifier().storage == EvqVaryingIn;
    const Value at = expression(*array.getRight());
    const std::string vertex =
        "[" + (use == Use::Locate ? hold(*array.getRight(), at) : at).code + "]";
    if (name == "gl_Position") {
        return {(is_input ? "gl_in" : "gl_out") + vertex + ".gl_Position"};
    }
    if (!is_passed_per_vertex(name)) {
        refuse_built_in(place, name);
    }
    if (is_input) {
        return passed_input(name, convert(type), vertex);
    }
    Variable &output = stage.built_in(false, name, convert(type), place);
    output.live = true;
    return {output.linked(vertex)};
}

Value Translator::built_in_output(const std::string &name, const TType &type, uint64_t items) {
    Variable &output = stage.built_in(false, name, convert(type), place);
    output.used_items |= items;
    output.precise = output.precise || type.getQualifier().noContraction;
    if (name == "gl_Position" && type.getQualifier().invariant) {
        stage.invariant_position = true;
    }
    return {output.code_name};
}

Value Translator::fragment_coordinate() {
    std::string code = "gl_FragCoord";
    if (tree.getOriginUpperLeft()) {
        program.facts.reads_target = stage.reads_uniforms = true;
        code = "vec4(gl_FragCoord.x, float(lum_target.x) - gl_FragCoord.y, gl_FragCoord.zw)";
    }
    return tree.getPixelCenterInteger() ? Value{code + " - vec4(0.5, 0.5, 0.0, 0.0)", true}
                                        : Value{code};
}

Value Translator::built_in_input(const std::string &name) {
    if (name == "gl_FragCoord") {
        return fragment_coordinate();
    }
    if (name == "gl_NumSamples") {
        program.facts.reads_target = stage.reads_uniforms = true;
        return {"int(lum_target.y)"};
    }
    if (is_one_of(name, {"gl_VertexID", "gl_InstanceID", "gl_PointCoord", "gl_PatchVerticesIn"})) {
        return {macro("lum_" + name.substr(3))};
    }
    /* Backends get indirect draws one by one, so the API's own gl_DrawID is always 0. */
    if (starts_with(name, "gl_DrawID")) {
        program.facts.reads_draw = stage.reads_uniforms = true;
        return {"lum_draw_id"};
    }
    /* Vulkan's own is the first vertex in a draw without indices, where OpenGL's is 0. */
    if (starts_with(name, "gl_BaseVertex")) {
        need_glsl_4(quoted(name), draw_parameters);
        program.facts.reads_draw = stage.reads_uniforms = true;
        return {"(lum_base_vertex_is_indirect != 0 ? gl_BaseVertexARB : lum_base_vertex)"};
    }
    if (starts_with(name, "gl_BaseInstance")) {
        need_glsl_4(quoted(name), draw_parameters);
        return {"gl_BaseInstanceARB"};
    }
    if (is_one_of(name, {"gl_SampleID", "gl_SamplePosition", "gl_SampleMask"})) {
        need_glsl_4(quoted(name), sample_shading);
    } else if (name == "gl_SampleMaskIn" ||
               (name == "gl_InvocationID" && stage.kind == LUM_STAGE_GEOMETRY)) {
        need_glsl_4(quoted(name));
    } else if (name == "gl_HelperInvocation") {
        rule_out_glsl330(quoted(name));
    } else if (name == "gl_PrimitiveID" && stage.kind == LUM_STAGE_FRAGMENT) {
        need(LUM_FEATURE_GEOMETRY, quoted(name), nullptr);
    } else if (!is_one_of(name, {"gl_FrontFacing", "gl_PrimitiveID", "gl_PrimitiveIDIn",
                                 "gl_InvocationID", "gl_TessCoord", "gl_TessLevelOuter",
                                 "gl_TessLevelInner", "gl_NumWorkGroups", "gl_WorkGroupID",
                                 "gl_LocalInvocationID", "gl_GlobalInvocationID",
                                 "gl_LocalInvocationIndex"})) {
        refuse_built_in(place, name);
    }
    return {name};
}

Value Translator::built_in(const std::string &name, const TType &type, uint64_t items) {
    if (name == "gl_DepthRange") {
        return {constant(convert(type), {0, 1, 1})};
    }
    const bool per_primitive = is_one_of(name, {"gl_Layer", "gl_ViewportIndex", "gl_PrimitiveID"});
    if (stage.kind != LUM_STAGE_FRAGMENT) {
        const bool is_output = name == "gl_Position" || is_passed_per_vertex(name) ||
                               (per_primitive && stage.kind == LUM_STAGE_GEOMETRY);
        return is_output ? built_in_output(name, type, items) : built_in_input(name);
    }
    if (is_one_of(name, {"gl_FragColor", "gl_FragData", "gl_FragDepth", "gl_FragDepthEXT"})) {
        return built_in_output(name == "gl_FragDepthEXT" ? "gl_FragDepth" : name, type, items);
    }
    const bool after_geometry =
        stage.previous != nullptr && stage.previous->kind == LUM_STAGE_GEOMETRY;
    if (is_passed_per_vertex(name) || (per_primitive && after_geometry)) {
        return passed_input(name, convert(type), "");
    }
    return per_primitive && name != "gl_PrimitiveID" ? Value{"0"} : built_in_input(name);
}

} // namespace lum
