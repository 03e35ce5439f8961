#include "parser.hpp"

#include "budget.hpp"
#include "parse/merge.hpp"
#include "parse/unit.hpp"
#include "source/adapt.hpp"
#include "translate/tree.hpp"

#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#ifdef LUM_HAVE_SPIRV_TOOLS
#include <spirv-tools/libspirv.hpp>
#endif

#include <algorithm>
#include <charconv>
#include <functional>
#include <sstream>

namespace lum {
namespace {

constexpr const char *own_fault = "lum could not translate this, which is a fault in lum: ";

struct Process {
    Process() {
        glslang::InitializeProcess();
    }
    Process(const Process &) = delete;
    Process &operator=(const Process &) = delete;
    ~Process() {
        glslang::FinalizeProcess();
    }
};

void start_glslang() {
    static const Process process;
}

EShLanguage language_of(lum_stage stage) {
    static constexpr EShLanguage languages[] = {EShLangVertex,         EShLangTessControl,
                                                EShLangTessEvaluation, EShLangGeometry,
                                                EShLangFragment,       EShLangCompute};
    return languages[stage];
}

bool consume(std::string_view &text, std::string_view start) {
    const bool found = starts_with(text, start);
    text.remove_prefix(found ? start.size() : 0);
    return found;
}

/* Reads "NUMBER:". */
bool consume_number(std::string_view &text, int &number) {
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
    std::string_view rest = text.substr(static_cast<size_t>(read.ptr - text.data()));
    if (read.ec != std::errc() || !consume(rest, ":")) {
        return false;
    }
    text = rest;
    return true;
}

/* glslang names the gl_Max constant that a value is past, and not as the quoted token. */
bool cites_limit(const std::string &message) {
    return message.find(" gl_Max", message.find("' :")) != std::string::npos;
}

std::string tidy(std::string_view words) {
    while (consume(words, " ") || consume(words, "'' :")) {
    }
    return restore_names(std::string(words.substr(0, words.find_last_not_of(' ') + 1)));
}

/* Turns glslang's log into lum's messages. */
struct LogReader {
    /* Gives the place of a line of the text. */
    std::function<Place(int line)> place_of_line;
    /* Gives the place of a name, for errors that glslang reports without a line. */
    std::function<Place(const std::string &name)> place_of_name;
    const char *error_prefix = "";

    /* Gives the warnings, or fails with the first error: what follows that is mostly its echo. */
    std::string read(const char *log, bool succeeded) const {
        std::string warnings;
        std::istringstream lines(log);
        for (std::string line; std::getline(lines, line);) {
            std::string_view words = line;
            const bool is_error = consume(words, "ERROR: ") || consume(words, "INTERNAL ERROR: ");
            if (!is_error && !consume(words, "WARNING: ")) {
                continue;
            }
            int string = 0;
            int number = 0;
            Place at = place_of_name("");
            if (consume_number(words, string) && consume_number(words, number)) {
                at = place_of_line(number);
            }
            const bool is_linking = consume(words, "Linking ");
            std::string message = tidy(words.substr(is_linking ? words.find(':') + 1 : 0));
            /* The next line then starts with a function's name. */
            if (is_linking && !message.empty() && message.back() == ':' &&
                std::getline(lines, line)) {
                const std::string name = tidy(line.substr(0, line.find('(')));
                message += " " + quoted(name);
                at = place_of_name(name);
            }
            if (is_error && !succeeded) {
                fail(at, error_prefix + message,
                     cites_limit(message) ? LUM_ERROR_LIMIT : LUM_ERROR_SHADER);
            }
            warnings += warning(at, message);
        }
        if (!succeeded) {
            fail(place_of_name(""), error_prefix + tidy(log));
        }
        return warnings;
    }
};

parse::Dialect dialect_of(const Source &source, const Unit &unit, const Adapted &adapted) {
    const EProfile desktop = adapted.compatibility ? ECompatibilityProfile : ECoreProfile;
    const parse::Dialect dialect{language_of(source.stage), adapted.version,
                                 unit.es                 ? EEsProfile
                                 : adapted.version < 150 ? ENoProfile
                                                         : desktop};
    if (!dialect.has_stage()) {
        fail(unit.start, "#version " + std::to_string(unit.version) + (unit.es ? " es" : "") +
                             " has no " + lcore_glsl_stage_name(source.stage) + "s");
    }
    return dialect;
}

/* glslang misses an index that is past a length which the array is given only later. */
struct IndexCheck : glslang::TIntermTraverser {
    explicit IndexCheck(const Parser &checked) : parser(checked) {
    }

    bool visitBinary(glslang::TVisit /*visit*/, Binary *node) override {
        const glslang::TType &array = node->getLeft()->getType();
        if (node->getOp() == glslang::EOpIndexDirect && array.isSizedArray() &&
            constant_index(*node->getRight()) >= array.getOuterArraySize()) {
            fail(parser.place(node->getLoc().line), "this index is past the array's length of " +
                                                        std::to_string(array.getOuterArraySize()));
        }
        return true;
    }

    const Parser &parser;
};

} // namespace

struct Parser::Trees {
    glslang::TPoolAllocator pool; /* holds the nodes, so it goes last */
    std::deque<parse::Tree> units;
};

Parser::Parser(const Source &source) : trees(std::make_unique<Trees>()) {
    start_glslang();
    glslang::SetThreadPoolAllocator(&trees->pool);
    std::vector<Adapted> adapted;
    for (const Unit &unit : source.units) {
        adapted.push_back(adapt(source, unit));
        parse::prepare_built_ins(dialect_of(source, unit, adapted.back()));
    }
    const Budget budget(source.start);
    int last_line = 0;
    const LogReader reader{[&](int line) { return place(std::min(line, last_line)); },
                           [&](const std::string &name) { return source.declaration_of(name); }};
    for (size_t i = 0; i < adapted.size(); i++) {
        const parse::Dialect dialect = dialect_of(source, source.units[i], adapted[i]);
        const std::string code = adapted[i].text.render();
        const int first_line = last_line + 1;
        last_line += int(std::count(code.begin(), code.end(), '\n'));
        text.add(std::move(adapted[i].text));
        TInfoSink log;
        const bool parsed =
            parse::read_unit(dialect, code, first_line, trees->units.emplace_back(dialect), log);
        warnings += reader.read(log.info.c_str(), parsed);
    }
    parse::merge(source, trees->units);

    /* The stage is checked alone: lum matches the stages itself, and can name both places when they
     * differ. All functions are kept, as glslang misses the calls of those that overload its own.
     */
    TInfoSink log;
    trees->units[0].finalCheck(log, true);
    warnings += reader.read(log.info.c_str(), trees->units[0].getNumErrors() == 0);
    IndexCheck indices(*this);
    trees->units[0].getTreeRoot()->traverse(&indices);
}

Parser::~Parser() = default;

const glslang::TIntermediate &Parser::tree() const {
    return trees->units[0];
}

std::vector<uint32_t> compile_to_spirv(lum_stage stage, const Text &text) {
    start_glslang();
    const parse::Dialect dialect{language_of(stage), 450, ECoreProfile, true};
    glslang::TPoolAllocator pool; /* holds the tree's nodes */
    glslang::SetThreadPoolAllocator(&pool);
    parse::prepare_built_ins(dialect);
    const LogReader reader{[&](int line) { return text.place(size_t(line)); },
                           [&](const std::string & /*name*/) { return text.place(1); }, own_fault};
    parse::Tree tree(dialect);
    {
        const Budget budget(text.place(1));
        TInfoSink log;
        const bool parsed = parse::read_emitted(dialect, text.render(), tree, log);
        if (parsed) {
            tree.finalCheck(log, false);
        }
        reader.read(log.info.c_str(), parsed && tree.getNumErrors() == 0);
    }

    std::vector<uint32_t> words;
    spv::SpvBuildLogger logger;
    glslang::SpvOptions options;
    options.disableOptimizer = true;
    glslang::GlslangToSpv(tree, words, &logger, &options);
    std::string problems = logger.getAllMessages();
#ifdef LUM_HAVE_SPIRV_TOOLS
    spvtools::SpirvTools tools(SPV_ENV_VULKAN_1_3);
    tools.SetMessageConsumer([&](spv_message_level_t /*level*/, const char * /*source*/,
                                 const spv_position_t & /*position*/,
                                 const char *message) { problems += message; });
    spvtools::ValidatorOptions checks;
    checks.SetFriendlyNames(false);
    if (!tools.Validate(words.data(), words.size(), checks)) {
        problems.insert(0, "invalid SPIR-V: ");
    }
#endif
    if (!problems.empty()) {
        fail(text.place(1), own_fault + problems.substr(0, problems.find('\n')));
    }
    return words;
}

} // namespace lum
