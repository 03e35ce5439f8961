#include "source/names.hpp"

#include <algorithm>
#include <climits>

namespace lum {
namespace {

/* A word that is a name before `version`, unless one of the extensions is enabled. */
struct Keyword {
    std::string_view word; /* a last '*' stands for the sizes of a vector or matrix */
    int version;
    std::string_view extensions[2] = {};
};

constexpr std::string_view images = "GL_ARB_shader_image_load_store";
constexpr std::string_view storage_blocks = "GL_ARB_shader_storage_buffer_object";
constexpr std::string_view gpu_shader4 = "GL_EXT_gpu_shader4";
constexpr std::string_view cube_arrays = "GL_ARB_texture_cube_map_array";
constexpr int never = INT_MAX;
constexpr Keyword keywords[] = {
    {"active", 130},
    {"case", 130},
    {"common", 130},
    {"filter", 130},
    {"partition", 130},
    {"superp", 130},
    {"flat", 130, {gpu_shader4}},
    {"noperspective", 130, {gpu_shader4}},
    {"smooth", 130},
    {"dmat*", 400, {"GL_ARB_gpu_shader_fp64", "GL_ARB_vertex_attrib_64bit"}},
    {"samplerCubeArray", 400, {cube_arrays}},
    {"samplerCubeArrayShadow", 400, {cube_arrays}},
    {"isamplerCubeArray", 400, {cube_arrays}},
    {"usamplerCubeArray", 400, {cube_arrays}},
    {"patch", 400, {"GL_ARB_tessellation_shader"}},
    {"precise", 400, {"GL_ARB_gpu_shader5"}},
    {"sample", 400, {"GL_ARB_gpu_shader5"}},
    {"subroutine", 400},
    {"atomic_uint", 420, {"GL_ARB_shader_atomic_counters"}},
    {"coherent", 420, {images, storage_blocks}},
    {"readonly", 420, {images, storage_blocks}},
    {"resource", 420},
    {"restrict", 420, {images, storage_blocks}},
    {"writeonly", 420, {images, storage_blocks}},
    {"buffer", 430, {storage_blocks}},
    {"shared", 430, {"GL_ARB_compute_shader"}},
    /* The rest are vendors'. After one of their types, glslang takes no struct's name for a type.
     */
    {"coopmat", never},
    {"devicecoherent", never},
    {"f16mat*", never},
    {"f16vec*", never},
    {"f32mat*", never},
    {"f32vec*", never},
    {"f64mat*", never},
    {"f64vec*", never},
    {"float16_t", never},
    {"float32_t", never},
    {"float64_t", never},
    {"i16vec*", never},
    {"i32vec*", never},
    {"i64vec*", never},
    {"i8vec*", never},
    {"int16_t", never},
    {"int32_t", never},
    {"int64_t", never},
    {"int8_t", never},
    {"nonprivate", never},
    {"pervertexEXT", never},
    {"pervertexNV", never},
    {"queuefamilycoherent", never},
    {"shadercallcoherent", never},
    {"subgroupcoherent", never},
    {"tileImageEXT", never},
    {"u16vec*", never},
    {"u32vec*", never},
    {"u64vec*", never},
    {"u8vec*", never},
    {"uint16_t", never},
    {"uint32_t", never},
    {"uint64_t", never},
    {"uint8_t", never},
    {"workgroupcoherent", never},
};

bool matches(std::string_view pattern, std::string_view word) {
    if (pattern.back() != '*') {
        return word == pattern;
    }
    pattern.remove_suffix(1);
    return starts_with(word, pattern) && word.size() > pattern.size() &&
           word.find_first_not_of("234x", pattern.size()) == std::string_view::npos;
}

/* Removes the first of these that the text starts with, and gives it; empty if there is none. */
std::string_view take_any(std::string_view &text, std::initializer_list<std::string_view> starts) {
    for (const std::string_view start : starts) {
        if (starts_with(text, start)) {
            text.remove_prefix(start.size());
            return start;
        }
    }
    return {};
}

/* The texture functions of these extensions have the kind of sampler in their names. Those that
 * GLSL 1.10 has too are left as they are. */
std::string core_texture_function(std::string_view word) {
    const std::string_view family =
        take_any(word, {"textureSize", "texelFetch", "texture", "shadow"});
    const std::string_view sampler =
        take_any(word, {"1DArray", "2DArray", "2DRect", "1D", "2D", "3D", "Cube", "Buffer"});
    std::string name(family == "shadow" ? "texture" : family);
    name += take_any(word, {"Proj"});
    name += take_any(word, {"Lod", "Grad"});
    name += take_any(word, {"Offset"});
    const bool has_old_name = family == "shadow" && (sampler == "1D" || sampler == "2D") &&
                              name.find_first_of("GO") == std::string::npos;
    return family.empty() || sampler.empty() || !word.empty() || has_old_name ? "" : name;
}

} // namespace

std::string restore_names(std::string text) {
    const std::string_view suffix = renamed_suffix;
    for (size_t at = text.find(suffix); at != std::string::npos; at = text.find(suffix, at)) {
        text.erase(at, suffix.size());
    }
    return text;
}

bool is_false_keyword(const Unit &unit, std::string_view word) {
    return std::any_of(std::begin(keywords), std::end(keywords), [&](const Keyword &keyword) {
        return keyword.word[0] == word[0] && matches(keyword.word, word) &&
               (unit.es ? keyword.version == never : unit.version < keyword.version) &&
               !unit.enables(keyword.extensions[0]) && !unit.enables(keyword.extensions[1]);
    });
}

std::string core_word(const Unit &unit, std::string_view word) {
    static constexpr struct {
        std::string_view word, core, extension;
    } synonyms[] = {
        {"gl_InstanceIDARB", "gl_InstanceID", "GL_ARB_draw_instanced"},
        {"gl_InstanceIDEXT", "gl_InstanceID", "GL_EXT_draw_instanced"},
        {"textureQueryLOD", "textureQueryLod", "GL_ARB_texture_query_lod"},
        {"truncate", "trunc", gpu_shader4},
    };
    for (const auto &synonym : synonyms) {
        if (word == synonym.word && unit.enables(synonym.extension)) {
            return std::string(synonym.core);
        }
    }
    const bool names_arrays =
        unit.enables("GL_EXT_texture_array") && word.find("DArray") != std::string_view::npos;
    return names_arrays || unit.enables(gpu_shader4) ? core_texture_function(word) : "";
}

} // namespace lum
