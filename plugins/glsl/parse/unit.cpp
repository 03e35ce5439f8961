#include "parse/unit.hpp"

#include "fold/evaluate.hpp"
#include "source/adapt.hpp"

#include <glslang/MachineIndependent/ParseHelper.h>
#include <glslang/MachineIndependent/ScanContext.h>
#include <glslang/MachineIndependent/preprocessor/PpContext.h>

#include <algorithm>
#include <new>
#include <set>
#include <utility>

namespace lum::parse {

using namespace glslang;

namespace {

/* An error of glslang's for what is valid. After each it goes on as if nothing were wrong. */
struct FalseError {
    std::string_view reason;
    std::string_view token = {};   /* empty for any */
    std::string_view details = {}; /* how they start */
};

constexpr std::string_view too_old = "not supported for this version or the enabled extensions";
constexpr FalseError false_errors[] = {
    /* glslang does not count ";" or "{}" as a statement. */
    {"last case/default label not followed by statements"},
    /* A parameter has no format. The translator checks that of each image that it stands for. */
    {"image formats must match"},
    {"only supported on image with format r32i or r32ui"},
    /* Whether any input or output may have a location is checked apart from this. */
    {too_old, "location qualifier on in/out block"},
    /* The variable then has no location. A uniform needs none, and the rest go by name. */
    {"location is too large"},
    /* The linker checks this for the outputs that are used. */
    {"too large for fragment output"},
    /* The translator writes a choice among the samplers, which every version can do. */
    {too_old, "variable indexing sampler array"},
    {"not supported with this profile:", "variable indexing sampler array"},
    /* The layout that gives the length may be in another source. finalCheck() asks for one. */
    {"", "[", "array must be sized by a redeclaration or layout qualifier"},
    /* Drivers take these in every version. */
    {too_old, "floating-point suffix"},
    {"TextureOffset does not support sampler2DArrayShadow : "},
};

class Scanner : public TScanContext {
  public:
    using TScanContext::TScanContext;

    /* glslang takes the name of a struct for that type unless a type came just before it. */
    void expect_declared_name(bool expected) {
        afterType = expected;
    }
};

/* A function of the source, under the name of the built-in function that it overloads. */
class Overload : public TFunction {
  public:
    Overload(const TString &built_in, const TFunction &function)
        : TFunction(NewPoolTString(built_in.c_str()), function.getType()) {
        for (int i = 0; i < function.getParamCount(); i++) {
            TParameter parameter = function[i];
            TFunction::addParameter(parameter);
        }
    }

    /* The table takes its key from this before `target` is set, and a call its callee after. */
    const TString &getMangledName() const override {
        return target != nullptr ? *target : mangledName;
    }

    const TString *target = nullptr;
};

class Symbols : public TSymbolTable {
  public:
    /* In glslang a function of the source hides the built-in ones of its name, unless a call fits
     * one of those exactly. So adapt() renames it, and this puts it among the built-in ones. */
    void add_overloads(const TString &built_in) {
        TVector<const TFunction *> functions;
        bool are_built_in = false;
        findFunctionNameList(built_in + renamed_suffix + "(", functions, are_built_in);
        for (const TFunction *function : functions) {
            if (added.insert(plain(function->getMangledName())).second) {
                auto *overload = new Overload(built_in, *function);
                table[globalLevel - 1]->insert(*overload, false);
                overload->target = NewPoolTString(function->getMangledName().c_str());
            }
        }
    }

  private:
    std::set<std::string> added;
};

/* A copy of a TConstUnionArray has the same values, so this changes the caller's. */
void round_values(const TType &type, TConstUnionArray values) {
    if (type.getBasicType() == EbtFloat && !type.isArray()) {
        for (size_t i = 0; i < size_t(values.size()); i++) {
            values[i].setDConst(fold::round_to_float(values[i].getDConst()));
        }
    }
}

/* glslang converts a constant to float without rounding it. This rounds it before it is converted
 * further. The node may be a list of arguments or of initialisers. */
void round_floats(TIntermNode *node) {
    TIntermAggregate *list = node->getAsAggregate();
    const TIntermConstantUnion *constant = node->getAsConstantUnion();
    if (list != nullptr && list->getOp() == EOpNull) {
        std::for_each(list->getSequence().begin(), list->getSequence().end(), round_floats);
    } else if (constant != nullptr) {
        round_values(constant->getType(), constant->getConstArray());
    }
}

class Context : public TParseContext {
  public:
    /* With cascading errors it is left to outputMessage() to stop the parse. */
    Context(Symbols &table, Tree &tree, const Dialect &dialect, TInfoSink &log)
        : TParseContext(table, tree, false, dialect.version, dialect.profile, SpvVersion(),
                        dialect.language, log, false, EShMsgCascadingErrors),
          symbols(table), scanner(*this) {
        setScanContext(&scanner);
    }

    /* The only pragmas are adapt()'s hints. Each is read just before the token that it is for. */
    void handlePragma(const TSourceLoc & /*location*/, const TVector<TString> &words) override {
        if (words[0] == hint::overloaded) {
            symbols.add_overloads(words[1]);
            overloaded.insert(plain(words[1]));
        } else if (words[0] == hint::rounded) {
            if (const TSymbol *symbol = symbols.find(words[1]);
                symbol != nullptr && symbol->getAsVariable() != nullptr) {
                round_values(symbol->getType(), symbol->getAsVariable()->getConstArray());
            }
        } else {
            scanner.expect_declared_name(words[0] == hint::name);
        }
    }

    /* glslang calls this for each operand, initialiser and list of a constructor's arguments. */
    void rValueErrorCheck(const TSourceLoc &location, const char *operation,
                          TIntermTyped *node) override {
        if (node != nullptr) {
            round_floats(node);
        }
        check_depth++;
        TParseContext::rValueErrorCheck(location, operation, node);
        check_depth--;
        if (check_depth == 0 && node != nullptr && std::string_view(operation) == ":") {
            note_choice(*node);
        }
    }

  private:
    /* The grammar checks the two sides of ?: one straight after the other. */
    void note_choice(TIntermTyped &side) {
        if (TIntermTyped *first = std::exchange(first_side, nullptr)) {
            convert_beside_float(*first, side);
            convert_beside_float(side, *first);
        } else {
            first_side = &side;
        }
    }

    /* Converts a side of ?: as glslang is about to, but with rounding. The grammar holds the node's
     * address, and a constant's values may be a variable's too, so a new node takes its place. */
    void convert_beside_float(TIntermTyped &side, const TIntermTyped &other) const {
        TIntermConstantUnion *constant = side.getAsConstantUnion();
        if (constant == nullptr || !side.isIntegerDomain() || side.isArray() ||
            other.getBasicType() != EbtFloat ||
            !intermediate.canImplicitlyPromote(side.getBasicType(), EbtFloat)) {
            return;
        }
        TIntermConstantUnion *converted =
            intermediate.promoteConstantUnion(EbtFloat, constant)->getAsConstantUnion();
        round_floats(converted);
        (::new (constant) TIntermConstantUnion(converted->getConstArray(), converted->getType()))
            ->setLoc(converted->getLoc());
    }

    bool is_false_error(std::string_view reason, std::string_view token,
                        std::string_view details) const {
        if (starts_with(reason, "cannot nest a structure definition")) {
            return version == 110 && blockNestingLevel == 0;
        }
        /* The first candidate is then taken, which is the source's own function. */
        if (starts_with(reason, "ambiguous")) {
            return overloaded.count(std::string(token)) != 0;
        }
        return std::any_of(
            std::begin(false_errors), std::end(false_errors), [&](const FalseError &entry) {
                return reason == entry.reason && starts_with(details, entry.details) &&
                       (entry.token.empty() || token == entry.token);
            });
    }

    void outputMessage(const TSourceLoc &location, const char *reason, const char *token,
                       const char *format, TPrefixType prefix, va_list arguments) override {
        if (is_false_error(reason, token, format)) {
            return;
        }
        TParseContext::outputMessage(location, reason, token, format, prefix, arguments);
        if (prefix == EPrefixError) {
            getScanner()->setEndOfInput();
        }
    }

    Symbols &symbols;
    Scanner scanner;
    int check_depth = 0; /* glslang's rValueErrorCheck() calls itself for the base of an index */
    TIntermTyped *first_side = nullptr; /* of a ?:, until its second is checked */
    std::set<std::string> overloaded;   /* the built-in functions that the source overloads */
};

bool run_grammar(TParseContext &context, TSymbolTable &symbols, const std::string &code,
                 int first_line, Tree &tree) {
    TShader::ForbidIncluder includer;
    TPpContext preprocessor(context, "", includer);
    context.setPpContext(&preprocessor);
    context.setLimits(resources());
    context.initializeExtensionBehavior();
    symbols.push();

    const char *characters = code.c_str();
    size_t length = code.size();
    TInputScanner input(1, &characters, &length);
    input.setLine(first_line);
    return context.parseShaderStrings(preprocessor, input, false) &&
           tree.postProcess(tree.getTreeRoot(), tree.getStage());
}

} // namespace

bool read_unit(const Dialect &dialect, const std::string &code, int first_line, Tree &tree,
               TInfoSink &log) {
    Symbols symbols;
    add_built_ins(dialect, symbols);
    Context context(symbols, tree, dialect, log);
    return run_grammar(context, symbols, code, first_line, tree);
}

bool read_emitted(const Dialect &dialect, const std::string &code, Tree &tree, TInfoSink &log) {
    TSymbolTable symbols;
    add_built_ins(dialect, symbols);
    TParseContext context(symbols, tree, false, dialect.version, dialect.profile, dialect.target(),
                          dialect.language, log, false,
                          static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules));
    TScanContext scanner(context);
    context.setScanContext(&scanner);
    return run_grammar(context, symbols, code, 1, tree);
}

} // namespace lum::parse
