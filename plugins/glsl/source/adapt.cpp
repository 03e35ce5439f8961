#include "source/adapt.hpp"

#include "source/guard.hpp"
#include "translate/functions.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <sstream>
#include <unordered_set>
#include <utility>

namespace lum {
namespace {

/* In tokens. It keeps the work linear in the length of a source. */
constexpr ptrdiff_t most_lookahead = 256;

/* glslang knows many extensions only in part, but all of the versions that took them in. */
bool needs_newest_version(const Unit &unit) {
    return std::any_of(unit.enabled.begin(), unit.enabled.end(), [&](const Extension *entry) {
        return entry->kind != Extension::Es && entry->version > unit.version;
    });
}

void add_header(const Source &source, const Unit &unit, Text &text) {
    for (const Extension *extension : unit.enabled) {
        if (extension->kind != Extension::Core) {
            text.add(unit.start, "#extension " + std::string(extension->name) + " : enable");
        }
    }
    if (!unit.es && unit.version >= 150 && source.mentions.count("gl_PerVertex") != 0) {
        /* Drivers let it be declared again without asking. */
        text.add(unit.start, "#extension GL_ARB_separate_shader_objects : enable");
    }
    if (!unit.es) {
        /* Without it glslang has no texture2DLod() in fragment shaders. */
        text.add(unit.start, "#extension GL_ARB_shader_texture_lod : enable");
    }
    if (!unit.es && unit.version < 140) {
        /* Drivers have it on from the start. */
        text.add(unit.start, "#extension GL_ARB_texture_rectangle : enable");
    }
    /* A source may be empty, but glslang's grammar needs a declaration. */
    text.add(unit.start, "int;");
}

/* glslang reads a float's digits as a double. These digits give it the nearest float. */
std::string rounded_literal(std::string_view number) {
    const bool has_suffix = number.back() == 'f' || number.back() == 'F';
    const std::string digits(number.substr(0, number.size() - (has_suffix ? 1 : 0)));
    if (digits.find_first_of(".eE") == std::string::npos ||
        digits.find_first_not_of("0123456789.eE+-") != std::string::npos) {
        return std::string(number);
    }
    std::istringstream stream(digits);
    stream.imbue(std::locale::classic());
    double exact = 0;
    if (!(stream >> exact) || !stream.eof()) {
        return std::string(number);
    }
    std::string text = "1e999"; /* which glslang reads as infinity */
    if (exact < 0x1.ffffffp127) {
        const volatile auto rounded = static_cast<float>(exact);
        char buffer[32];
        text.assign(buffer, std::to_chars(buffer, buffer + sizeof buffer, double(rounded)).ptr);
    }
    text += text.find_first_of(".e") == std::string::npos ? ".0" : "";
    return has_suffix ? text + "f" : text;
}

bool is_among(std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::find(choices.begin(), choices.end(), text) != choices.end();
}

bool is_float_type(std::string_view word) {
    return is_among(word,
                    {"float", "vec2", "vec3", "vec4", "mat2", "mat3", "mat4", "mat2x2", "mat2x3",
                     "mat2x4", "mat3x2", "mat3x3", "mat3x4", "mat4x2", "mat4x3", "mat4x4"});
}

/* True for every unit that has a value of a double type, and for a few others. */
bool may_have_doubles(const Tokens &tokens, const Unit &unit) {
    for (size_t i = unit.first_token; i < unit.end_token; i++) {
        const std::string_view text = tokens[i].text;
        if (tokens[i].kind == Token::Number
                ? text.find_first_of("lL") != std::string_view::npos
                : is_among(text, {"double", "packDouble2x32"}) || starts_with(text, "dvec") ||
                      starts_with(text, "dmat")) {
            return true;
        }
    }
    return false;
}

class Adapter {
  public:
    Adapter(const Source &source, const Unit &adapted, Text &result)
        : stage(source.stage), unit(adapted), tokens(source.tokens), text(result),
          place(unit.start),
          has_glsl_4(unit.version >= 400 || unit.es || needs_newest_version(unit)),
          has_doubles(has_glsl_4 && may_have_doubles(tokens, unit)) {
    }

    void add_body() {
        for (at = unit.first_token; at < unit.end_token; at++) {
            const Token &token = tokens[at];
            if (token.place.line != place.line || token.place.file != place.file) {
                end_line();
                place = token.place;
            }
            const std::string spelling = token.kind == Token::Word     ? word()
                                         : token.kind == Token::Number ? rounded_literal(token.text)
                                         : is_stray_semicolon()        ? ""
                                                                       : std::string(token.text);
            if (has_doubles && token.kind == Token::Word && may_be_whole_value()) {
                add_hint(hint::rounded, spelling);
            }
            line.append(spelling).append(" ").append(added_brace());
            track_brackets();
            in_old_constant = in_old_constant && peek(0) != ";";
            skip_to_last_of_sequence();
        }
        end_line();
    }

  private:
    struct Bracket {
        std::string_view symbol;
        std::string_view before; /* the token before it, such as "layout" or "for" */
        std::string_view added;  /* what is written after its closing bracket */
    };

    /* The text of a token near the current one; empty outside the unit. */
    std::string_view peek(ptrdiff_t offset) const {
        const size_t index = at + size_t(offset);
        return index >= unit.first_token && index < unit.end_token ? tokens[index].text : "";
    }

    bool is_word(ptrdiff_t offset) const {
        return !peek(offset).empty() && tokens[at + size_t(offset)].kind == Token::Word;
    }

    bool is_inside(std::string_view symbol, std::string_view before = {}) const {
        return !open.empty() && open.back().symbol == symbol &&
               (before.empty() || open.back().before == before);
    }

    void end_line() {
        text.add(place, std::exchange(line, ""));
    }

    void add_hint(const char *kind, std::string_view name) {
        end_line();
        text.add(place, joined({"#pragma ", kind, " ", name}));
    }

    /* Whether the current word may be all of an argument or of a returned value. */
    bool may_be_whole_value() const {
        return is_among(peek(-1), {"(", ",", "return"}) && is_among(peek(1), {")", ",", ";", "."});
    }

    void track_brackets() {
        if (peek(0) == "{" && open.empty()) {
            in_function = peek(-1) == ")";
        }
        if (is_among(peek(0), {"(", "{", "["})) {
            open.push_back({peek(0), peek(-1), std::exchange(after_call, "")});
        } else if (is_among(peek(0), {")", "}", "]"}) && !open.empty()) {
            line += open.back().added;
            open.pop_back();
        }
    }

    /* glslang gives the body of a `do` no scope, so a declaration that is the whole body would
     * reach the condition. A statement that holds others has a scope for them. */
    std::string_view added_brace() {
        if (peek(0) == "do" && !is_among(peek(1), {"{", "if", "for", "while", "do", "switch"})) {
            bare_body_depth = open.size();
            return "{ ";
        }
        if (peek(0) == ";" && bare_body_depth == open.size()) {
            bare_body_depth.reset();
            return "} ";
        }
        return "";
    }

    /* Older versions allow (a, b) and m[a, b] in a constant's value, which glslang does not fold.
     * This leaves out all but the last operand, unless one might have an effect and so be no
     * constant. */
    void skip_to_last_of_sequence() {
        const bool opens_group = peek(0) == "(" && !is_word(-1) && peek(-1) != "]";
        if (!in_old_constant || (!opens_group && peek(0) != "[")) {
            return;
        }
        ptrdiff_t last_comma = 0;
        size_t depth = 1;
        for (ptrdiff_t next = 1; depth > 0; next++) {
            const std::string_view token = peek(next);
            const bool assigns =
                !token.empty() && token.back() == '=' && !is_among(token, {"==", "!=", "<=", ">="});
            if (assigns || is_among(token, {"", "++", "--"}) || own_functions.count(token) != 0 ||
                next > most_lookahead) {
                return;
            }
            depth += is_among(token, {"(", "["}) ? 1 : 0;
            depth -= is_among(token, {")", "]"}) ? 1 : 0;
            last_comma = token == "," && depth == 1 ? next : last_comma;
        }
        at += size_t(last_comma);
    }

    /* Drivers take one after a function in any version. */
    bool is_stray_semicolon() const {
        const std::string_view before = peek(-1);
        return open.empty() && peek(0) == ";" &&
               (before.empty() || before == ";" || (before == "}" && in_function));
    }

    /* Whether the current word is the name in a function's prototype or definition. */
    bool declares_function() const {
        const bool follows_type =
            peek(-1) == "]" ||
            (is_word(-1) && !is_among(peek(-1), {"return", "else", "do", "case", "unsigned"}));
        return peek(1) == "(" && follows_type && peek(0) != "layout";
    }

    bool declares_block() const {
        return open.empty() && peek(1) == "{" && is_word(-1) && peek(-1) != "struct";
    }

    /* Whether the current word, with any subscripts, starts a declaration or a constructor. */
    bool is_used_as_type() const {
        ptrdiff_t next = 1;
        for (size_t depth = 0; next < most_lookahead && (depth > 0 || peek(next) == "["); next++) {
            depth += peek(next) == "[" ? 1 : 0;
            depth -= peek(next) == "]" ? 1 : 0;
        }
        return peek(next) == "(" || is_word(next);
    }

    /* glslang tells a struct's name from a new name by whether a type came just before. That is
     * wrong in `float a, S;`, in `struct { ... } S;`, in `layout(S)` and in `float a[S(2).n]`. */
    void hint_at_struct_name() {
        const bool in_declarators = !is_inside("(") || is_inside("(", "for");
        if (is_inside("(", "layout") && peek(-1) != "=") {
            add_hint(is_among(peek(-1), {"(", ","}) ? hint::name : hint::type, peek(0));
        } else if (is_among(peek(-1), {",", "}"}) && in_declarators && !is_used_as_type()) {
            add_hint(hint::name, peek(0));
        } else if (is_inside("[") && peek(-1) != ".") {
            add_hint(hint::type, peek(0));
        }
    }

    /* glslang has the functions of other versions and of every vendor in scope, and would weigh
     * them against the source's own, so those are renamed. A call keeps the name of a built-in
     * function of the source's version, since it may mean either. */
    bool is_own_function() {
        const std::string_view name = peek(0);
        const bool is_declaration = declares_function();
        if (is_declaration) {
            own_functions.insert(name);
        }
        if (peek(1) != "(" || peek(-1) == "." || name == "main" || own_functions.count(name) == 0) {
            return false;
        }
        if (!is_built_in_function(name, has_glsl_4)) {
            return true;
        }
        /* glslang would check a call of the source's overload as it does one of these. */
        if (starts_with(name, "textureGather") || starts_with(name, "imageAtomic") ||
            name.find("Offset") != std::string_view::npos) {
            return false;
        }
        if (!is_declaration) {
            add_hint(hint::overloaded, name);
        }
        return is_declaration;
    }

    bool needs_renaming() {
        const std::string_view name = peek(0);
        if (is_false_keyword(unit, name)) {
            return !is_inside("(", "layout") || name != "shared";
        }
        /* glslang takes `.length` for the method, even if no call follows. */
        if (name == "length" && (peek(1) != "(" || (structs.count(name) != 0 && peek(-1) != "."))) {
            return true;
        }
        return is_own_function();
    }

    /* What GLSL 1.30 and later have in place of `attribute` and `varying`. */
    std::string_view modern_qualifier() const {
        if (peek(0) == "varying" && is_among(peek(1), {"in", "out"})) {
            return ""; /* GL_EXT_gpu_shader4 has `varying out` */
        }
        return peek(0) == "varying" && stage == LUM_STAGE_VERTEX ? "out" : "in";
    }

    std::string word() {
        const std::string_view name = peek(0);
        const bool starts_declaration = open.empty() && is_among(peek(-1), {"", ";", "}"});
        if (name == "subroutine" && (starts_declaration || !is_false_keyword(unit, name))) {
            refuse(place, "'subroutine'", "Vulkan has none; use a uniform and a switch");
        }
        if (declares_block() && own_functions.count(name) != 0) {
            /* glslang crashes where it would say so. */
            fail(place, "the block " + quoted(name) + " has the name of a function");
        }
        if (name == "const" && !is_inside("(") && unit.version < (unit.es ? 300 : 420)) {
            in_old_constant = true;
        }
        if (is_among(name, {"gl_SampleMask", "gl_SampleMaskIn"}) && peek(1) == "." &&
            peek(2) == "length" && peek(3) == "(" && peek(4) == ")" && has_glsl_4) {
            at += 4; /* glslang leaves these unsized; one word holds gl_MaxSamples bits */
            open.push_back({"(", {}, {}}); /* the current token is now its ")" */
            return "1";
        }
        if (peek(-1) == "struct") {
            structs.insert(name);
        } else if (structs.count(name) != 0) {
            hint_at_struct_name();
        }
        if (needs_renaming()) {
            return std::string(name) + renamed_suffix;
        }
        if (has_doubles && peek(1) == "(" && is_float_type(name)) {
            after_call = ") "; /* the parser rounds the argument of the outer constructor */
            return joined({name, "(", name});
        }
        const bool has_gpu_shader4 = unit.enables("GL_EXT_gpu_shader4");
        if (!unit.es && (unit.version >= 130 || has_gpu_shader4) &&
            is_among(name, {"attribute", "varying"})) {
            return std::string(modern_qualifier());
        }
        if (has_gpu_shader4 && name == "unsigned" && peek(1) == "int") {
            return "";
        }
        if (has_gpu_shader4 && name == "int" && peek(-1) == "unsigned") {
            return "uint";
        }
        std::string core = core_word(unit, name);
        if (core.empty() || (!starts_with(name, "gl_") && peek(1) != "(")) {
            return std::string(name);
        }
        if (starts_with(name, "shadow")) {
            after_call = "), 1.0) "; /* these give a colour, where texture() gives a float */
            return "vec4(vec3(" + core;
        }
        return core;
    }

    const lum_stage stage;
    const Unit &unit;
    const Tokens &tokens;
    Text &text;
    Place place;
    const bool has_glsl_4;
    /* glslang converts a constant to float without rounding it, and gives the parser no chance to
     * do so before an argument or a returned value is converted on to double. */
    const bool has_doubles;
    std::string line;
    size_t at = 0; /* the current token */
    std::vector<Bracket> open;
    std::string_view after_call; /* for the bracket that opens next */
    std::unordered_set<std::string_view> structs;
    std::unordered_set<std::string_view> own_functions;
    std::optional<size_t> bare_body_depth;
    bool in_function = false;
    bool in_old_constant = false; /* in a const declaration, before GLSL 4.20 or GLSL ES 3.00 */
};

} // namespace

Adapted adapt(const Source &source, const Unit &unit) {
    guard(source.tokens, unit.first_token, unit.end_token);
    /* glslang has texture2D() and gl_FragColor, and the like from extensions, only in the
     * compatibility profile of the later versions. */
    const bool is_newest = needs_newest_version(unit);
    const bool has_old_names = unit.enables("GL_ARB_shader_texture_lod") ||
                               unit.enables("GL_ARB_texture_rectangle") ||
                               unit.enables("GL_EXT_gpu_shader4");
    Adapted adapted{
        {}, is_newest ? 460 : unit.version, unit.compatibility || is_newest || has_old_names};
    add_header(source, unit, adapted.text);
    Adapter(source, unit, adapted.text).add_body();
    return adapted;
}

} // namespace lum
