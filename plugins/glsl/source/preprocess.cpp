#include "source/preprocess.hpp"

#include "limits.hpp"
#include "source/condition.hpp"
#include "source/macros.hpp"

#include <algorithm>

namespace lum {
namespace {

struct Conditional {
    Place place;
    bool active;
    bool settled; /* no later branch can be taken */
    bool had_else = false;
};

struct File {
    lcore_glsl_file contents;
    Lexer lexer;
    std::vector<Conditional> conditionals;

    bool active() const {
        return conditionals.empty() || conditionals.back().active;
    }
};

struct Directive {
    Place place;
    std::string_view name;
    Tokens operands;
};

std::string_view unquoted(const Token &string) {
    return string.text.substr(1, string.text.size() - 2);
}

/* Reads the last of the source's units. */
class Preprocessor {
  public:
    Preprocessor(const lcore_glsl_request &asked, Source &result, Strings &kept, std::string &said)
        : request(asked), source(result), unit(result.units.back()), strings(kept), warnings(said),
          macros(kept) {
    }

    /* The limit on the work is the stage's: this takes that of the earlier units, and adds its own.
     */
    size_t read_unit(const lcore_glsl_file &contents, size_t earlier_work) {
        macros.charge(unit.start, earlier_work);
        read(contents);
        return macros.work_done();
    }

  private:
    void read(const lcore_glsl_file &contents) {
        File file{contents, Lexer({contents.text, contents.size}, {contents.name}, strings), {}};
        for (Tokens line; file.lexer.read_line(line);) {
            if (line.empty()) {
                continue;
            }
            macros.charge(line[0].place, line.size());
            if (line[0].text != "#") {
                if (file.active()) {
                    begin();
                    pending.insert(pending.end(), line.begin(), line.end());
                }
            } else if (line.size() > 1) {
                obey(file, {line[0].place, line[1].text, Tokens(line.begin() + 2, line.end())});
            }
        }
        if (!file.conditionals.empty()) {
            fail(file.conditionals.back().place, "this #if lacks its #endif");
        }
        flush();
    }

    /* Called for all that may not precede #version, which the predefined macros depend on. */
    void begin() {
        if (begun) {
            return;
        }
        begun = true;
        predefine("__VERSION__", std::to_string(unit.version));
        if (unit.es) {
            predefine("GL_ES");
        } else if (unit.version >= 150) {
            predefine(unit.compatibility ? "GL_compatibility_profile" : "GL_core_profile");
        }
        if (unit.es || unit.version >= 130) {
            predefine("GL_FRAGMENT_PRECISION_HIGH");
        }
        for (const Extension &extension : extensions) {
            if (offers(extension)) {
                predefine(std::string(extension.name));
            }
        }
        for (uint32_t i = 0; i < request.define_count; i++) {
            const lum_define &define = request.defines[i];
            macros.define(define.name, define.value != nullptr ? define.value : "1",
                          {"defines", i + 1});
        }
    }

    void predefine(const std::string &name, const std::string &value = "1") {
        macros.define(name, value, unit.start);
    }

    bool offers(const Extension &extension) const {
        return unit.es == (extension.kind == Extension::Es);
    }

    /* Text waits until macros may change, so that a call can span lines and conditionals. */
    void flush() {
        for (const Token &token : macros.expand(pending)) {
            source.tokens.push_back(token);
            check_limit(token.place, source.tokens.size(), limit::tokens, "tokens in a stage");
        }
        pending.clear();
    }

    void obey(File &file, const Directive &directive) {
        const std::string_view name = directive.name;
        if (name != "version" && name != "include") {
            begin();
        }
        if (name == "if" || name == "ifdef" || name == "ifndef") {
            const bool taken = file.active() && holds(directive);
            file.conditionals.push_back({directive.place, taken, taken || !file.active()});
        } else if (name == "elif" || name == "else" || name == "endif") {
            continue_conditional(file, directive);
        } else if (file.active()) {
            obey_active(file, directive);
        }
    }

    void obey_active(File &file, const Directive &directive) {
        const std::string_view name = directive.name;
        flush();
        if (name == "define") {
            macros.define(directive.operands, directive.place);
        } else if (name == "undef") {
            macros.undefine(macro_name(directive));
        } else if (name == "version") {
            set_version(directive);
        } else if (name == "extension") {
            set_extension(directive);
        } else if (name == "include") {
            include(file, directive);
        } else if (name == "line") {
            renumber(file, directive);
        } else if (name == "pragma") {
            pragma(file, directive);
        } else if (name == "error") {
            fail(directive.place, "#error " + spell(directive.operands));
        } else {
            fail(directive.place, "unknown directive #" + std::string(name));
        }
    }

    static std::string_view macro_name(const Directive &directive) {
        if (directive.operands.empty() || directive.operands[0].kind != Token::Word) {
            fail(directive.place, "#" + std::string(directive.name) + " needs a name");
        }
        return directive.operands[0].text;
    }

    bool holds(const Directive &directive) {
        if (directive.name == "ifdef" || directive.name == "ifndef") {
            return macros.has(macro_name(directive)) == (directive.name == "ifdef");
        }
        const Tokens tokens = macros.expand(directive.operands, true);
        size_t at = 0;
        const int64_t value = evaluate(tokens, at, directive.place);
        if (at != tokens.size()) {
            fail(directive.place, "unexpected " + quoted(tokens[at].text) + " in a condition");
        }
        return value != 0;
    }

    void continue_conditional(File &file, const Directive &directive) {
        if (file.conditionals.empty()) {
            fail(directive.place, "#" + std::string(directive.name) + " has no #if");
        }
        if (directive.name == "endif") {
            file.conditionals.pop_back();
            return;
        }
        Conditional &open = file.conditionals.back();
        if (open.had_else) {
            fail(directive.place, "#" + std::string(directive.name) + " follows #else");
        }
        open.had_else = directive.name == "else";
        open.active = !open.settled && (open.had_else || holds(directive));
        open.settled = open.settled || open.active;
    }

    void set_version(const Directive &directive) {
        static constexpr std::string_view known[] = {
            "110", "120", "130", "140", "150", "330",    "400",    "410",    "420",
            "430", "440", "450", "460", "100", "300 es", "310 es", "320 es",
        };
        if (begun) {
            fail(directive.place, "#version must come before all but comments, and only once");
        }
        Tokens operands = directive.operands;
        const std::string_view profile = operands.size() == 2 ? operands[1].text : "";
        unit.compatibility = profile == "compatibility";
        if (unit.compatibility || profile == "core") {
            operands.pop_back();
        }
        const std::string version = spell(operands);
        if (std::find(std::begin(known), std::end(known), version) == std::end(known)) {
            fail(directive.place, "there is no #version " + spell(directive.operands));
        }
        unit.version = std::stoi(version);
        unit.es = profile == "es" || unit.version == 100;
        begin();
    }

    void set_extension(const Directive &directive) {
        const Tokens &operands = directive.operands;
        const std::string_view action =
            operands.size() == 3 && operands[1].text == ":" ? operands[2].text : "";
        if (action != "require" && action != "enable" && action != "warn" && action != "disable") {
            fail(directive.place, "expected #extension NAME : require, enable, warn or disable");
        }
        const std::string_view name = operands[0].text;
        const bool all = name == "all" && (action == "warn" || action == "disable");
        bool found = all;
        for (const Extension &extension : extensions) {
            if (offers(extension) && (all || extension.name == name)) {
                found = true;
                /* The parser takes one language for the whole stage, so what was on stays on. */
                if (action != "disable") {
                    unit.enabled.insert(&extension);
                }
            }
        }
        const std::string words = "the extension " + std::string(name) + " is not supported";
        if (!found && action == "require") {
            fail(directive.place, words);
        }
        if (!found && action != "disable") {
            warnings += warning(directive.place, words);
            source.missing_extensions.insert(name);
        }
    }

    std::string include_name(const Directive &directive) {
        Tokens operands = directive.operands;
        if (!operands.empty() && operands[0].kind == Token::Word) {
            begin();
            operands = macros.expand(operands);
        }
        if (operands.size() == 1 && operands[0].kind == Token::String) {
            return std::string(unquoted(operands[0]));
        }
        if (operands.size() < 3 || operands.front().text != "<" || operands.back().text != ">") {
            fail(directive.place, "expected #include \"NAME\" or #include <NAME>");
        }
        operands.pop_back();
        return spell(operands, 1);
    }

    void include(const File &from, const Directive &directive) {
        const std::string name = include_name(directive);
        check_limit(directive.place, depth + 1, limit::include_depth,
                    "nested includes; does a file include itself?");
        lcore_glsl_file file{};
        const lum_result code =
            request.include(request.user, name.c_str(), from.contents.name, &file);
        if (code != LUM_OK) {
            fail(directive.place, "cannot include \"" + name + "\": " + file.text, code);
        }
        /* Comments are work too, however often a file is read. */
        macros.charge(directive.place, 16 + file.size / 16);
        if (once.count({file.text, file.size}) == 0) {
            depth++;
            read(file);
            depth--;
        }
    }

    void renumber(File &file, const Directive &directive) {
        const Tokens tokens = macros.expand(directive.operands);
        size_t at = 0;
        Place next{directive.place.file, uint32_t(evaluate(tokens, at, directive.place))};
        /* Before GLSL 3.30 the number was that of the directive's own line. */
        next.line += !unit.es && unit.version < 330 ? 1 : 0;
        if (at < tokens.size() && tokens[at].kind == Token::String) {
            next.file = strings.keep(std::string(unquoted(tokens[at]))).c_str();
        } else if (at < tokens.size()) {
            macros.file_number = evaluate(tokens, at, directive.place);
        }
        file.lexer.renumber(next);
    }

    void pragma(const File &file, const Directive &directive) {
        std::string words;
        for (const Token &token : directive.operands) {
            words += std::string(token.text) + " ";
        }
        if (words == "once ") {
            /* By contents, since one file can have many paths. */
            once.insert({file.contents.text, file.contents.size});
        } else if (words == "STDGL invariant ( all ) ") {
            source.all_invariant = true;
        }
    }

    const lcore_glsl_request &request;
    Source &source;
    Unit &unit;
    Strings &strings;
    std::string &warnings;
    Macros macros;
    Tokens pending;
    std::set<std::string_view> once;
    size_t depth = 0;
    bool begun = false;
};

void index_mentions(Source &source) {
    std::vector<size_t> inner;
    size_t depth = 0;
    for (size_t at = 0; at < source.tokens.size(); at++) {
        const std::string_view text = source.tokens[at].text;
        depth += text == "(" || text == "{" ? 1 : 0;
        depth -= depth > 0 && (text == ")" || text == "}") ? 1 : 0;
        if (depth == 0) {
            source.mentions.emplace(text, at);
        } else if (source.tokens[at].kind == Token::Word) {
            inner.push_back(at);
        }
    }
    for (const size_t at : inner) {
        source.mentions.emplace(source.tokens[at].text, at);
    }
}

} // namespace

Place Source::declaration_of(std::string_view name) const {
    const auto found = mentions.find(name);
    return found == mentions.end() ? start : tokens[found->second].place;
}

bool Source::gives_length(std::string_view array) const {
    const auto found = mentions.find(array);
    const size_t at = found == mentions.end() ? 0 : found->second;
    const auto is_open = [&](size_t bracket) {
        return bracket + 1 < tokens.size() && tokens[bracket].text == "[" &&
               tokens[bracket + 1].text == "]";
    };
    return !is_open(at + 1) && !(at >= 2 && is_open(at - 2));
}

Place Source::mention_in(size_t unit, std::string_view name) const {
    for (size_t at = units[unit].first_token; at < units[unit].end_token; at++) {
        if (tokens[at].text == name) {
            return tokens[at].place;
        }
    }
    return units[unit].start;
}

Failure Source::with_missing_extensions(const Failure &failure) const {
    if (failure.code != LUM_ERROR_SHADER || missing_extensions.empty()) {
        return failure;
    }
    std::string names;
    for (const std::string_view name : missing_extensions) {
        names.append(names.empty() ? "" : " or ").append(name);
    }
    const std::string cause = "this may need the extension " + names + ", which is not supported";
    /* To glslang, the words of an extension that it was not told of are a syntax error. */
    std::string message = failure.what();
    constexpr std::string_view misleading = "syntax error,";
    const size_t found = message.find(misleading);
    return {failure.code, found != std::string::npos
                              ? message.replace(found, misleading.size(), cause + ":")
                              : message + "; " + cause};
}

bool Unit::enables(std::string_view extension) const {
    return std::any_of(enabled.begin(), enabled.end(),
                       [&](const Extension *entry) { return entry->name == extension; });
}

Source preprocess(const lcore_glsl_request &request, lum_stage stage, Strings &strings,
                  std::string &warnings) {
    Source source;
    source.stage = stage;
    source.start = {request.stages[stage].name};
    std::vector<const lcore_glsl_file *> files{&request.stages[stage]};
    for (uint32_t i = 0; i < request.additional_count; i++) {
        if (request.additional[i].stage == stage) {
            files.push_back(&request.additional[i].file);
        }
    }
    size_t work = 0;
    for (const lcore_glsl_file *file : files) {
        Unit &unit = source.units.emplace_back();
        unit.start = {file->name};
        unit.first_token = source.tokens.size();
        try {
            work = Preprocessor(request, source, strings, warnings).read_unit(*file, work);
        } catch (const Failure &failure) {
            throw source.with_missing_extensions(failure);
        }
        unit.end_token = source.tokens.size();
        if (unit.es != source.units[0].es) {
            fail(unit.start, "the sources of a stage must be all GLSL ES or all desktop GLSL");
        }
    }
    index_mentions(source);
    return source;
}

} // namespace lum
