/* Varyings that share locations. Code reads and writes plain variables, which are filled from the
 * packed vectors when a stage starts, and copied to them when a vertex is done. Flat scalars of
 * every type travel as their bits. */
#include "emit/emitter.hpp"

#include <algorithm>

namespace lum {
namespace {

std::string packed_component(const PackedScalar &scalar, const std::string &vertex) {
    return scalar.vector + vertex +
           (scalar.is_alone ? "" : std::string{'.', "xyzw"[scalar.component]});
}

} // namespace

void Emitter::declare_packed(const std::deque<Variable> &outputs, const char *direction,
                             const std::string &vertices, const std::string &suffix) {
    /* Vulkan counts the components that are declared, so the last vectors are no longer than they
     * need be. */
    std::map<uint32_t, const PackedScalar *> last_scalars;
    for (const Variable &output : outputs) {
        for (const PackedScalar &scalar : output.scalars) {
            last_scalars[scalar.location] = &scalar;
        }
    }
    for (const auto &[number, last] : last_scalars) {
        const Type type{last->how.flat ? Type::Uint : Type::Float, 1, last->component + 1};
        declarations.add(place, joined({location(number), qualifiers(last->how), direction, " ",
                                        declaration(type, last->vector + suffix), vertices, ";"}));
    }
}

/* The variable has the name and the shape that the varying would have. `vertices` is 0 for one that
 * is not an array of vertices. */
void Emitter::declare_unpacked(const Variable &output, uint32_t vertices) {
    place = output.place;
    if (output.is_wrapped()) {
        declarations.add(place, joined({"struct ", output.link_name, "b { ",
                                        declaration(output.type, "items"), "; } ", output.link_name,
                                        vertices != 0 ? indexed("", vertices) : "", ";"}));
    } else {
        const Type type = vertices != 0 ? output.type.array(vertices) : output.type;
        declarations.add(place, declaration(type, output.link_name) + ";");
    }
}

/* `vertex_count` is code, or empty for varyings that are not arrays of vertices. */
void Emitter::unpack(Text &text, const std::deque<Variable> &outputs,
                     const std::string &vertex_count) {
    const bool loops = !vertex_count.empty() &&
                       std::any_of(outputs.begin(), outputs.end(),
                                   [](const Variable &output) { return !output.scalars.empty(); });
    const std::string vertex = loops ? "[lum_vertex]" : "";
    if (loops) {
        text.add(place,
                 "for (int lum_vertex = 0; lum_vertex < " + vertex_count + "; lum_vertex++) {");
    }
    for (const Variable &output : outputs) {
        for (const PackedScalar &scalar : output.scalars) {
            const char *conversion = scalar.base == Type::Int    ? "int("
                                     : scalar.base == Type::Uint ? "uint("
                                     : scalar.how.flat           ? "uintBitsToFloat("
                                                                 : "(";
            text.add(output.place, joined({output.linked(vertex), scalar.path, " = ", conversion,
                                           packed_component(scalar, vertex), ");"}));
        }
    }
    if (loops) {
        text.add(place, "}");
    }
}

/* An invocation of a control stage has a copy of all the vertices, and sends on its own. */
void Emitter::pack(const Variable &output) {
    const bool is_control = stage.kind == LUM_STAGE_TESS_CONTROL;
    const std::string vertex = is_control ? "[gl_InvocationID]" : "";
    const std::string source = is_control ? output.linked(vertex) : output.code_name;
    if (is_control) {
        declare_unpacked(output, stage.vertices_out);
        clear(before, source, output.type);
    }
    for (const PackedScalar &scalar : output.scalars) {
        const char *conversion = !scalar.how.flat             ? "("
                                 : scalar.base == Type::Float ? "floatBitsToUint("
                                                              : "uint(";
        after.add(output.place, joined({packed_component(scalar, vertex), " = ", conversion, source,
                                        scalar.path, ");"}));
    }
}

} // namespace lum
