#include "source/adapt.hpp"

#include "source/guard.hpp"
#include "translate/functions.hpp"

#include <algorithm>
#include <climits>
#include <optional>
#include <unordered_set>

namespace lum {
namespace {

constexpr std::string_view renamed_suffix = "Lum0Renamed";

/* A word that glslang may take as a keyword where the source's version has it as a name. */
struct Keyword {
    std::string_view word;
    int version;
    std::string_view extension = {};
    std::string_view other_extension = {};
};

constexpr std::string_view images = "GL_ARB_shader_image_load_store";
constexpr std::string_view storage_blocks = "GL_ARB_shader_storage_buffer_object";
constexpr Keyword keywords[] = {
    {"patch", 400, "GL_ARB_tessellation_shader"},
    {"precise", 400, "GL_ARB_gpu_shader5"},
    {"sample", 400, "GL_ARB_gpu_shader5"},
    {"subroutine", 400},
    {"atomic_uint", 420, "GL_ARB_shader_atomic_counters"},
    {"coherent", 420, images, storage_blocks},
    {"readonly", 420, images, storage_blocks},
    {"resource", 420},
    {"restrict", 420, images, storage_blocks},
    {"writeonly", 420, images, storage_blocks},
    {"buffer", 430, storage_blocks},
    {"shared", 430, "GL_ARB_compute_shader"},
    {"devicecoherent", INT_MAX},
    {"nonprivate", INT_MAX},
    {"pervertexEXT", INT_MAX},
    {"pervertexNV", INT_MAX},
    {"queuefamilycoherent", INT_MAX},
    {"shadercallcoherent", INT_MAX},
    {"subgroupcoherent", INT_MAX},
    {"workgroupcoherent", INT_MAX},
};

/* glslang knows many extensions only in part, but all of the versions that took them in. */
bool needs_newest_version(const Source &source) {
    return std::any_of(source.enabled.begin(), source.enabled.end(), [&](const Extension *entry) {
        return entry->kind == Extension::Core && entry->version > source.version;
    });
}

void add_header(const Source &source, Text &text) {
    std::string version = std::to_string(source.version);
    if (needs_newest_version(source)) {
        /* This profile still has texture2D() and gl_FragColor. */
        version = "460 compatibility";
    } else if (source.es && source.version > 100) {
        version += " es";
    } else if (source.compatibility && source.version >= 150) {
        version += " compatibility";
    }
    text.add(source.start, "#version " + version);
    for (const Extension *extension : source.enabled) {
        if (extension->kind != Extension::Core) {
            text.add(source.start, "#extension " + std::string(extension->name) + " : enable");
        }
    }
    if (!source.es && source.version >= 150 && source.mentions.count("gl_PerVertex") != 0) {
        /* Drivers let it be declared again without asking. */
        text.add(source.start, "#extension GL_ARB_separate_shader_objects : enable");
    }
    if (!source.es) {
        /* Without it glslang has no texture2DLod() in fragment shaders. */
        text.add(source.start, "#extension GL_ARB_shader_texture_lod : enable");
    }
}

class Adapter {
  public:
    explicit Adapter(const Source &stage) : source(stage), tokens(stage.tokens) {
        for (const Keyword &keyword : keywords) {
            if (!source.es && source.version < keyword.version &&
                !source.enables(keyword.extension) && !source.enables(keyword.other_extension)) {
                plain_names.insert(keyword.word);
            }
        }
    }

    void add_body(Text &text) {
        std::string line;
        Place place = source.start;
        for (size_t at = 0; at < tokens.size(); at++) {
            const Place next = tokens[at].place;
            if (next.line != place.line || next.file != place.file) {
                text.add(place, std::move(line));
                line.clear();
                place = next;
            }
            if (!is_stray_semicolon(at)) {
                line += tokens[at].kind == Token::Word ? word(at) : std::string(tokens[at].text);
                line += ' ';
            }
            line += added_brace(at);
            track(at);
        }
        text.add(place, std::move(line));
    }

  private:
    /* Empty outside the stage. */
    std::string_view text_at(size_t at) const {
        return at < tokens.size() ? tokens[at].text : "";
    }

    void track(size_t at) {
        const std::string_view text = text_at(at);
        if (text == "{" && depth == 0) {
            in_function = text_at(at - 1) == ")";
        }
        if (text == "(" || text == "{" || text == "[") {
            in_layout = in_layout || text_at(at - 1) == "layout";
            depth++;
        } else if ((text == ")" || text == "}" || text == "]") && depth > 0) {
            in_layout = false;
            depth--;
        }
    }

    /* glslang gives the body of a `do` no scope, so a declaration that is the whole body would
     * reach the condition. A statement that holds others has a scope for them. */
    std::string_view added_brace(size_t at) {
        static const std::unordered_set<std::string_view> nesting = {"{",     "if", "for",
                                                                     "while", "do", "switch"};
        if (text_at(at) == "do" && nesting.count(text_at(at + 1)) == 0) {
            bare_body_depth = depth;
            return "{ ";
        }
        if (text_at(at) == ";" && bare_body_depth == depth) {
            bare_body_depth.reset();
            return "} ";
        }
        return "";
    }

    /* Drivers take one after a function in any version. */
    bool is_stray_semicolon(size_t at) const {
        const std::string_view before = text_at(at - 1);
        return depth == 0 && text_at(at) == ";" &&
               (before.empty() || before == ";" || (before == "}" && in_function));
    }

    /* glslang has the functions of other versions and of every vendor in scope, and would weigh
     * them against the source's own. */
    bool is_own_function(size_t at) {
        const std::string_view name = text_at(at);
        if (text_at(at + 1) != "(" || text_at(at - 1) == ".") {
            return false;
        }
        const bool follows_type =
            at > 0 && (tokens[at - 1].kind == Token::Word || text_at(at - 1) == "]");
        const bool has_glsl_4 = source.version >= 400 || source.es || needs_newest_version(source);
        if (depth == 0 && follows_type && name != "main" && name != "layout" &&
            !is_built_in_function(name, has_glsl_4)) {
            own_functions.insert(name);
        }
        return own_functions.count(name) != 0;
    }

    std::string word(size_t at) {
        const std::string_view name = text_at(at);
        if (in_layout && name == "shared") {
            return std::string(name);
        }
        const bool starts_declaration =
            depth == 0 && (at == 0 || text_at(at - 1) == ";" || text_at(at - 1) == "}");
        if (name == "subroutine" && (plain_names.count(name) == 0 || starts_declaration)) {
            refuse(tokens[at].place, "'subroutine'", "Vulkan has none; use a uniform and a switch");
        }
        if (plain_names.count(name) != 0 || is_own_function(at)) {
            return std::string(name) + std::string(renamed_suffix);
        }
        if (!source.es && source.version >= 130 && (name == "attribute" || name == "varying")) {
            return name == "varying" && source.stage == LUM_STAGE_VERTEX ? "out" : "in";
        }
        if (name == "textureQueryLOD" && source.enables("GL_ARB_texture_query_lod")) {
            return "textureQueryLod";
        }
        if (name == "gl_InstanceIDARB" && source.enables("GL_ARB_draw_instanced")) {
            return "gl_InstanceID";
        }
        return std::string(name);
    }

    const Source &source;
    const Tokens &tokens;
    std::unordered_set<std::string_view> plain_names;
    std::unordered_set<std::string_view> own_functions;
    size_t depth = 0;
    std::optional<size_t> bare_body_depth;
    bool in_function = false;
    bool in_layout = false;
};

} // namespace

Text adapt(const Source &source) {
    guard(source.tokens);
    Text text;
    add_header(source, text);
    Adapter(source).add_body(text);
    return text;
}

std::string restore_names(std::string text) {
    for (size_t at = text.find(renamed_suffix); at != std::string::npos;
         at = text.find(renamed_suffix, at)) {
        text.erase(at, renamed_suffix.size());
    }
    return text;
}

} // namespace lum
