/* A stage's inputs and outputs. */
#include "emit/emitter.hpp"

#include "limits.hpp"

namespace lum {
namespace {

std::string explicit_location(int number) {
    return "layout(location = " + std::to_string(number) + ") ";
}

} // namespace

/* OpenGL matches varyings by name. */
std::string Emitter::location(uint32_t number) const {
    return format == Format::Spirv ? explicit_location(int(number)) : "";
}

/* `vertices` is the subscript of an input or output that each vertex has. */
void Emitter::declare_varying(const Variable &output, const char *direction,
                              const std::string &name, const std::string &vertices) {
    place = output.place;
    const std::string head = location(output.link_location);
    const std::string storage = (output.patch ? "patch " : "") + std::string(direction) + " ";
    const std::string subscript = output.patch ? "" : vertices;
    if (output.block || output.is_wrapped()) {
        declarations.add(place, head + storage + name + "b {");
        const std::vector<Member> members = output.block
                                                ? output.type.record->members
                                                : std::vector<Member>{{"", output.type, "items"}};
        for (size_t i = 0; i < members.size(); i++) {
            declarations.add(place, qualifiers(output.interpolation[i]) +
                                        declaration(members[i].type, members[i].code_name) + ";");
        }
        declarations.add(place, "} " + name + subscript +
                                    (output.block ? output.type.subscripts() : "") + ";");
    } else {
        declarations.add(place, head + qualifiers(output.interpolation[0]) + storage +
                                    declaration(output.type, name + subscript) + ";");
    }
    if (!subscript.empty() && output.type.is_array() && !output.is_wrapped()) {
        need_glsl_4("an array of arrays", "GL_ARB_arrays_of_arrays");
    }
}

/* A block cannot be assigned as a whole. */
void Emitter::copy_varying(Text &text, const Variable &output, const Type &type,
                           const std::string &to, const std::string &from) {
    if (!output.block) {
        text.add(place, to + " = " + from + ";");
    } else if (type.is_array()) {
        for (uint32_t i = 0; i < type.lengths[0]; i++) {
            copy_varying(text, output, type.item(), indexed(to, i), indexed(from, i));
        }
    } else {
        for (const Member &member : type.record->members) {
            const std::string part = "." + member.code_name;
            text.add(place, joined({to, part, " = ", from, part, ";"}));
        }
    }
}

/* Vulkan counts all the members of gl_PerVertex against a stage's components, so those that are not
 * used are left out. Only the rasteriser gets more than gl_Position. */
void Emitter::declare_position(const char *direction, const std::string &instance,
                               const std::string &more) {
    if (format == Format::Spirv) {
        declarations.add(place, joined({direction, " gl_PerVertex { vec4 gl_Position; ", more, "} ",
                                        instance, ";"}));
    }
}

std::string Emitter::rasteriser_members() {
    std::string members = stage.makes_points ? "float gl_PointSize; " : "";
    for (const char *name : {"gl_ClipDistance", "gl_CullDistance"}) {
        if (const uint64_t count = stage.written(name); count != 0) {
            members += "float " + indexed(name, size_t(count)) + "; ";
        }
    }
    return members;
}

void Emitter::declare_patch_size(const char *direction) {
    declarations.add(place, location(stage.previous->output_locations) + "patch " + direction +
                                " int lum_patch_size;");
}

void Emitter::receive_attributes() {
    for (const Variable &input : stage.inputs) {
        if (input.used()) {
            place = input.place;
            declarations.add(place, declaration(input.type, input.code_name) + ";");
        }
    }
    for (const Port &port : program.inputs) {
        if (port.used) {
            place = port.variable->place;
            const std::string name = "lum_attribute" + std::to_string(port.location);
            declarations.add(place, explicit_location(port.location) + "in " +
                                        declaration(port.type, name) + ";");
            before.add(place, port.value + " = " + name + ";");
        }
    }
}

/* The outputs of lum's control stage cannot have the names of its inputs, and OpenGL matches by
 * name, so the evaluation stage's inputs take the names of those copies. */
void Emitter::read_control_stage_copies() {
    const auto rename = [&](const std::string &name, const char *suffix) {
        declarations.add(
            place, joined({"#define ", name, suffix, " ", Variable::copy_name(name), suffix}));
    };
    for (const Variable &output : stage.upstream()) {
        for (const PackedScalar &scalar : output.scalars) {
            if (scalar.component == 0) {
                rename(scalar.vector, "");
            }
        }
        if (output.live && output.scalars.empty()) {
            rename(output.link_name, "");
            rename(output.link_name, "b"); /* its block, if it has one */
        }
    }
}

void Emitter::receive_varyings() {
    if (stage.lacks_control_stage()) {
        read_control_stage_copies();
        declare_patch_size("in");
    }
    const std::string vertices = !stage.has_vertex_arrays_in() ? ""
                                 : stage.vertices_in != 0      ? indexed("", stage.vertices_in)
                                                               : "[gl_MaxPatchVertices]";
    const bool takes_patches = stage.has_vertex_arrays_in() && stage.vertices_in == 0;
    if (stage.has_vertex_arrays_in()) {
        declare_position("in", "gl_in" + vertices);
    }
    declare_packed(stage.upstream(), "in", vertices);
    unpack(before, stage.upstream(),
           takes_patches            ? "gl_PatchVerticesIn"
           : stage.vertices_in != 0 ? std::to_string(stage.vertices_in)
                                    : "");
    for (const Variable &output : stage.upstream()) {
        if (output.live && output.scalars.empty()) {
            declare_varying(output, "in", output.link_name, vertices);
        } else if (output.live) {
            declare_unpacked(output,
                             takes_patches ? uint32_t(limit::patch_size) : stage.vertices_in);
        }
        if (output.live && stage.interpolates && !output.built_in) {
            const std::string copy = Variable::copy_name(output.link_name);
            define(declarations, output.type, copy, false, true);
            copy_varying(before, output, output.type, copy, output.link_name);
        }
    }
}

void Emitter::declare_stand_ins() {
    for (const Variable &output : stage.outputs) {
        if (stage.kind == LUM_STAGE_TESS_CONTROL || (!output.used() && !output.live)) {
            continue;
        }
        place = output.place;
        define(declarations, output.type, output.code_name, output.precise, true);
        if (output.name == "gl_PointSize") {
            before.add(place, output.code_name + " = 1.0;");
        } else if (output.name == "gl_FragDepth") {
            before.add(place, output.code_name + " = gl_FragCoord.z;");
        } else {
            clear(before, output.code_name, output.type);
        }
    }
}

void Emitter::send_varyings() {
    const bool is_control = stage.kind == LUM_STAGE_TESS_CONTROL;
    for (const Variable &output : stage.outputs) {
        if (output.live && output.scalars.empty()) {
            declare_varying(output, "out", output.link_name, is_control ? "[]" : "");
            if (!is_control) {
                copy_varying(after, output, output.type, output.linked(""), output.code_name);
            }
        } else if (output.live) {
            pack(output);
        }
    }
    declare_packed(stage.outputs, "out", is_control ? "[]" : "");
    if (stage.kind != LUM_STAGE_COMPUTE) {
        declare_position("out", is_control ? "gl_out[]" : "",
                         stage.feeds_rasteriser() ? rasteriser_members() : "");
    }
    if (is_control || stage.kind == LUM_STAGE_COMPUTE) {
        return;
    }
    if (stage.invariant_position) {
        declarations.add(place, "invariant gl_Position;");
    }
    after.add(place, stage.find_output("gl_Position") != nullptr ? "gl_Position = lum_Position;"
                                                                 : "gl_Position = vec4(0.0);");
}

void Emitter::send_vertex() {
    if (format == Format::Spirv) {
        after.add(place, "gl_Position.z = (gl_Position.z + gl_Position.w) * 0.5;");
    }

    if (stage.makes_points && stage.written("gl_PointSize") != 0) {
        after.add(place, "gl_PointSize = max(lum_PointSize, 1.0);");
    } else if (stage.makes_points && format == Format::Spirv) {
        after.add(place, "gl_PointSize = 1.0;");
    }
    for (uint32_t i = 0; i < stage.written("gl_ClipDistance"); i++) {
        after.add(place, indexed("gl_ClipDistance", i) + " = (lum_clip_mask & " +
                             std::to_string(1U << i) + "u) != 0u ? " +
                             indexed("lum_ClipDistance", i) + " : 1.0;");
    }
    for (uint32_t i = 0; i < stage.written("gl_CullDistance"); i++) {
        after.add(place,
                  indexed("gl_CullDistance", i) + " = " + indexed("lum_CullDistance", i) + ";");
    }
    if (program.facts.writes_layer) {
        after.add(place, "gl_Layer = lum_Layer;");
    }
}

void Emitter::send_fragment() {
    for (const Port &port : program.outputs) {
        if (!port.used) {
            continue;
        }
        place = port.variable->place;
        const std::string type = type_name({port.type.base, 1, 4});
        const std::string name = "lum_color" + std::to_string(port.location);
        std::vector<std::string> components;
        for (const std::string &component : port.components) {
            components.push_back(component.empty() ? "0" : component);
        }
        declarations.add(place,
                         joined({explicit_location(port.location), "out ", type, " ", name, ";"}));
        after.add(place, joined({name, " = ", type, "(", listed(components), ");"}));
    }
    if (stage.find_output("gl_FragDepth") != nullptr) {
        /* The fragment's own depth is within 0 to 1, so clamping keeps the layout's promise. */
        if (!stage.depth_layout.empty()) {
            const bool is_optional = format == Format::Glsl330;
            if (is_optional) {
                declarations.add(place, joined({"#ifdef ", conservative_depth}));
            }
            declarations.add(place, "layout(" + stage.depth_layout + ") out float gl_FragDepth;");
            if (is_optional) {
                declarations.add(place, "#endif");
            }
        }
        after.add(place, "gl_FragDepth = clamp(lum_FragDepth, 0.0, 1.0);");
    }
}

/* The size of a patch is not known yet, so it has room for the largest and passes the true one. */
Text Emitter::write_control_stage() {
    declarations.add(place, "layout(vertices = " + std::to_string(limit::patch_size) + ") out;");
    declare_position("in", "gl_in[gl_MaxPatchVertices]");
    declare_position("out", "gl_out[]");
    declare_packed(stage.upstream(), "in", "[]");
    declare_packed(stage.upstream(), "out", "[]", "c");
    for (const Variable &output : stage.upstream()) {
        for (const PackedScalar &scalar : output.scalars) {
            if (scalar.component == 0) {
                after.add(place, joined({scalar.vector, "c[gl_InvocationID] = ", scalar.vector,
                                         "[lum_vertex];"}));
            }
        }
        if (output.live && output.scalars.empty()) {
            Variable copy = output;
            copy.link_name = Variable::copy_name(output.link_name);
            declare_varying(output, "in", output.link_name, "[]");
            declare_varying(copy, "out", copy.link_name, "[]");
            copy_varying(after, output, output.type, copy.linked("[gl_InvocationID]"),
                         output.linked("[lum_vertex]"));
        }
    }
    declare_patch_size("out");
    Text text = header();
    text.add(std::move(declarations));
    text.add(place, "void main() {");
    text.add(place, "int lum_vertex = min(gl_InvocationID, gl_PatchVerticesIn - 1);");
    text.add(place, "gl_out[gl_InvocationID].gl_Position = gl_in[lum_vertex].gl_Position;");
    text.add(std::move(after));
    text.add(place, "lum_patch_size = gl_PatchVerticesIn;");
    text.add(place, "gl_TessLevelOuter = float[4](1.0, 1.0, 1.0, 1.0);");
    text.add(place, "gl_TessLevelInner = float[2](1.0, 1.0);");
    text.add(place, "}");
    return text;
}

} // namespace lum
