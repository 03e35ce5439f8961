/* The frame of a stage, and its uniforms and resources. */
#include "emit/emitter.hpp"

namespace lum {
namespace {

/* The extension that lets GLSL 3.30 index an array of samplers. */
constexpr const char *indexed_samplers = "GL_ARB_gpu_shader5";

std::string memory_qualifiers(const Resource &resource) {
    if (resource.resource_class < LUM_RESOURCE_STORAGE_BLOCK) {
        return "";
    }
    const bool lacks_format = !resource.is_block() && resource.format.empty();
    return std::string(resource.coherent ? "coherent " : "") +
           (resource.is_volatile ? "volatile " : "") + (resource.written ? "" : "readonly ") +
           (lacks_format ? "writeonly " : "");
}

} // namespace

std::string Emitter::macro_value(const std::string &name) const {
    if (name == "lum_textureQueryLod") {
        return format == Format::Glsl330 ? "textureQueryLOD" : "textureQueryLod";
    }
    if (format == Format::Spirv) {
        if (name == "lum_VertexID") {
            return "gl_VertexIndex";
        }
        if (name == "lum_InstanceID") {
            return "(gl_InstanceIndex - gl_BaseInstanceARB)";
        }
        if (name == "lum_PointCoord") {
            return "vec2(gl_PointCoord.x, 1.0 - gl_PointCoord.y)";
        }
    }
    if (name == "lum_PatchVerticesIn" && stage.lacks_control_stage()) {
        return "lum_patch_size";
    }
    return "gl_" + name.substr(4);
}

/* Comes last, when all that the stage relies on is known. */
Text Emitter::header() {
    Text text;
    place = stage.start;
    text.add(place, format == Format::Glsl330 ? "#version 330 core" : "#version 450 core");
    std::set<std::string> wanted;
    if (format == Format::Glsl330) {
        wanted = stage.extensions;
    } else if (stage.extensions.count(draw_parameters) != 0 ||
               (format == Format::Spirv && stage.macros.count("lum_InstanceID") != 0)) {
        wanted.insert(draw_parameters);
    }
    for (const std::string &extension : wanted) {
        text.add(place, "#extension " + extension + " : require");
    }
    /* These only make the code faster, so a driver may lack them. */
    for (const auto &[extension, helps] :
         {std::pair{conservative_depth, !stage.depth_layout.empty()},
          std::pair{indexed_samplers, stage.indexing_lookups.bytes() != 0}}) {
        if (format == Format::Glsl330 && helps && wanted.count(extension) == 0) {
            text.add(place, joined({"#ifdef ", extension}));
            text.add(place, joined({"#extension ", extension, " : enable"}));
            text.add(place, "#endif");
        }
    }
    for (const std::string &name : stage.macros) {
        text.add(place, "#define " + name + " " + macro_value(name));
    }
    for (const Record &record : program.records) {
        if (stage.structs.count(&record) == 0) {
            continue;
        }
        text.add(place, "struct " + record.code_name + " {");
        for (const Member &member : record.members) {
            if (member.type.has_values()) {
                text.add(place, declaration(member.type, member.code_name) + ";");
            }
        }
        text.add(place, "};");
    }
    return text;
}

std::string Emitter::layout(std::vector<std::string> qualifiers, uint32_t set, uint32_t binding,
                            uint32_t slot) const {
    if (format == Format::Spirv) {
        qualifiers.push_back("set = " + std::to_string(set));
        qualifiers.push_back("binding = " + std::to_string(binding));
    } else if (format == Format::Glsl450) {
        qualifiers.push_back("binding = " + std::to_string(slot));
    }
    return qualifiers.empty() ? "" : "layout(" + listed(qualifiers) + ") ";
}

void Emitter::declare_uniforms() {
    declarations.add(place, layout({"std140"}, 0, 0, 0) + "uniform lum_uniforms {");
    if (program.facts.reads_target) {
        declarations.add(place, "uvec2 lum_target;");
    }
    if (program.facts.clip_distances != 0) {
        declarations.add(place, "uint lum_clip_mask;");
    }
    if (program.facts.reads_draw) {
        declarations.add(place, "int lum_draw_id, lum_base_vertex, lum_base_vertex_is_indirect;");
    }
    for (const Uniform &uniform : program.uniforms) {
        if (uniform.used) {
            place = uniform.place;
            declarations.add(place, declaration(uniform.type, uniform.code_name) + ";");
        }
    }
    declarations.add(place, "};");
}

/* GLSL 3.30 has no offset qualifier. */
void Emitter::declare_padding(uint64_t from, uint64_t to) {
    while (from < to) {
        const std::string name = "lum_padding" + std::to_string(from);
        const uint64_t vectors = from % 16 == 0 ? (to - from) / 16 : 0;
        declarations.add(place,
                         (vectors != 0 ? "vec4 " + indexed(name, vectors) : "float " + name) + ";");
        from += vectors != 0 ? 16 * vectors : 4;
    }
}

void Emitter::declare_block(const Resource &block) {
    const bool is_storage = block.resource_class == LUM_RESOURCE_STORAGE_BLOCK;
    declarations.add(place,
                     layout({block.std430 ? "std430" : "std140"}, 1, block.binding, block.slot) +
                         memory_qualifiers(block) + (is_storage ? "buffer " : "uniform ") +
                         block.code_name + " {");
    for (size_t i = 0; i < block.members.size(); i++) {
        const Member &member = block.type.record->members[i];
        const BlockMember &laid = block.members[i];
        if (laid.displaced) {
            declare_padding(laid.previous_end, laid.offset);
        }
        const bool has_matrices = member.type.columns > 1 || member.type.base == Type::Struct;
        declarations.add(place, (laid.row_major && has_matrices ? "layout(row_major) " : "") +
                                    declaration(member.type, member.code_name) + ";");
    }
    declarations.add(place, "} " + block.instance_name() + block.type.subscripts() + ";");
}

void Emitter::declare_opaque(const Resource &resource) {
    std::vector<std::string> qualifiers;
    if (!resource.format.empty()) {
        qualifiers.push_back(resource.format);
    }
    declarations.add(place, layout(qualifiers, 1, resource.binding, resource.slot) +
                                memory_qualifiers(resource) + "uniform " +
                                declaration(resource.type, resource.code_name) + ";");
}

/* glslang copies a whole constant into a variable wherever it is indexed, and lavapipe takes many
 * seconds to compile that, so tables are read from a buffer if the plugin binds one. OpenGL drivers
 * do the like by themselves. */
void Emitter::declare_constants() {
    Text tables;
    for (const Constant &known : stage.constants) {
        place = known.place;
        const std::string variable = declaration(known.type, known.name);
        if (known.is_table && (conventions & LUM_SHADER_CONSTANT_TABLES) != 0) {
            tables.add(place, joined({"layout(offset = ", std::to_string(known.offset), ") ",
                                      variable, ";"}));
        } else {
            /* glslang does not take the spelling of an infinity as constant. */
            const bool folds = known.code.find("BitsToFloat(") == std::string::npos;
            declarations.add(place,
                             joined({folds ? "const " : "", variable, " = ", known.code, ";"}));
        }
    }
    if (tables.bytes() != 0) {
        declarations.add(place, layout({"std430"}, 1, program.table_binding, 0) +
                                    "readonly buffer lum_tables {");
        declarations.add(std::move(tables));
        declarations.add(place, "};");
    }
}

void Emitter::add_lookups(Text &text) {
    if (format == Format::Glsl330 && stage.indexing_lookups.bytes() != 0) {
        text.add(place, joined({"#ifdef ", indexed_samplers}));
        text.add(stage.indexing_lookups);
        text.add(place, "#else");
        text.add(stage.branching_lookups);
        text.add(place, "#endif");
        return;
    }
    const bool indexes =
        format == Format::Glsl450 || (conventions & LUM_SHADER_INDEXED_SAMPLERS) != 0;
    text.add(indexes ? stage.indexing_lookups : stage.branching_lookups);
}

Text Emitter::write_stage() {
    for (const std::string &line : stage.layouts) {
        declarations.add(place, line);
    }
    if (stage.reads_uniforms) {
        declare_uniforms();
    }
    for (const Resource &resource : program.resources) {
        if ((resource.stages >> stage.kind & 1U) != 0) {
            place = resource.place;
            resource.is_block() ? declare_block(resource) : declare_opaque(resource);
        }
    }
    declare_constants();
    stage.kind == LUM_STAGE_VERTEX ? receive_attributes() : receive_varyings();
    declare_stand_ins();
    stage.kind == LUM_STAGE_FRAGMENT ? send_fragment() : send_varyings();
    if (stage.feeds_rasteriser()) {
        send_vertex();
    }

    Text text = header();
    text.add(std::move(declarations));
    text.add(stage.globals);
    add_lookups(text);
    /* First, or Mesa warns that what it sets is used uninitialised. */
    text.add(place, "void lum_prepare() {");
    text.add(std::move(before));
    text.add(stage.clearing);
    text.add(place, "}");
    const bool is_geometry = stage.kind == LUM_STAGE_GEOMETRY;
    text.add(place, "void lum_finish() {");
    text.add(std::move(after));
    if (is_geometry) {
        text.add(place, "EmitVertex();");
    }
    text.add(place, "}");
    if (stage.kind == LUM_STAGE_TESS_CONTROL) {
        /* After a barrier, each invocation fetches the packed outputs of the others. */
        text.add(place, "void lum_fetch_outputs() {");
        unpack(text, stage.outputs, std::to_string(stage.vertices_out));
        text.add(place, "}");
        text.add(place, "void lum_start();");
        text.add(stage.functions);
        return text;
    }
    text.add(stage.functions);
    text.add(place, "void main() {");
    text.add(place, "lum_prepare();");
    text.add(place, "lum_start();");
    text.add(place, "lum_main();");
    if (!is_geometry) {
        text.add(place, "lum_finish();");
    }
    text.add(place, "}");
    return text;
}

Text emit(Program &program, Stage &stage, Format format, uint32_t conventions) {
    return Emitter(program, stage, format, conventions).write_stage();
}

void declare_capabilities(std::string &module, uint32_t conventions) {
    constexpr size_t header_bytes = 5 * sizeof(uint32_t);
    constexpr uint32_t op_capability = 2U << 16U | 17U;
    constexpr uint32_t sampled_image_array_dynamic_indexing = 29;
    constexpr uint32_t storage_image_array_dynamic_indexing = 31;
    const uint32_t words[] = {op_capability, sampled_image_array_dynamic_indexing, op_capability,
                              storage_image_array_dynamic_indexing};
    if ((conventions & LUM_SHADER_INDEXED_SAMPLERS) != 0) {
        module.insert(header_bytes, reinterpret_cast<const char *>(words), sizeof words);
    }
}

Text emit_control_stage(Program &program, Stage &evaluation, Format format) {
    return Emitter(program, evaluation, format).write_control_stage();
}

} // namespace lum
