/* The state of one stage's translation. Each group of methods has a file of its name. */
#ifndef LUM_GLSL_TRANSLATOR_HPP
#define LUM_GLSL_TRANSLATOR_HPP

#include "limits.hpp"
#include "model/writer.hpp"
#include "parser.hpp"
#include "source/preprocess.hpp"
#include "translate/walk.hpp"

#include <optional>

namespace lum {

/* A sampler or image, or an array or struct with some, as the way to it from a uniform. Vulkan has
 * none inside structs, so code never holds one: a function is written anew for each handle that it
 * is called with, and takes the indices that are not constant as parameters. */
struct Handle {
    struct Step {
        std::string name;        /* ".member" or "[2]"; empty for an index that is not constant */
        uint32_t length = 0;     /* of the array that such an index is for */
        std::string index = {};  /* its code */
        bool is_uniform = false; /* see uniformity.hpp */
    };

    std::string uniform;
    std::vector<Step> steps = {};

    std::string shape() const;
};

/* An expression with no side effects, which is valid after the steps so far; see sequence.cpp. */
struct Value {
    std::string code = {}; /* of all but its samplers and images; empty for no value */
    bool loose = false;    /* it needs brackets to be an operand */
    Handle handle = {};
    bool fixed = false;           /* no step can change it */
    Constant *constant = nullptr; /* that it is, or is a part of */

    bool is_large_constant() const {
        return constant != nullptr && constant->is_large() && code == constant->name;
    }
    std::string operand() const {
        return loose ? "(" + code + ")" : code;
    }
};

class Translator : public Writer {
  public:
    Translator(const Source &tokens, const Parser &parsed, Program &whole, Stage &part)
        : Writer(whole, part), source(tokens), parser(parsed), tree(parsed.tree()) {
    }

    void run();

  private:
    /* What a symbol of the tree stands for. */
    struct Binding {
        Value value;
        Uniform *uniform = nullptr;
        Resource *block = nullptr;
        Variable *variable = nullptr;
    };

    /* Expressions that are evaluated for their side effects, in order. */
    using Steps = std::vector<std::string>;

    enum class Use {
        Read,
        Discard, /* only the side effects count */
        Locate,  /* later steps must not change which part of which variable the code names */
    };

    /* An expression that is translated, but whose steps have no place yet. */
    struct Deferred {
        Value value;
        Steps steps;

        /* One expression that runs the steps, and then gives `result`. */
        std::string inline_code(const std::string &result) const;
    };

    /* The arguments of a call or the operands of an operator, after their steps. */
    struct Operands {
        std::vector<Value> values;
        bool writes = false; /* some are out or inout */
        Steps afterwards;    /* copy those to their places */
    };

    /* A call of a built-in function on a sampler or image. */
    struct Lookup {
        std::string name;
        Handle handle;
        Type result;
        std::vector<std::string> rest = {}; /* the code of the other arguments */
        /* If it needs a helper function: */
        std::vector<uint32_t> lengths =
            {}; /* of the arrays whose indices are its first parameters */
        std::vector<std::string> parameters = {};
        std::vector<std::string> preamble = {};

        void take_derivatives(const Arguments &arguments);
        std::string call(const std::string &sampler) const;
        std::string returning(const std::string &sampler) const;
    };

    struct Function {
        std::map<long long, Value> locals;
        std::set<SymbolId> written_first; /* see zeroing.hpp */
        Steps steps;                      /* of the expression that is being translated */
        bool has_effects = false;         /* on more than its own locals and parameters */
        bool is_entry = false;            /* it is a control stage's main() */
        Text declarations;
        Text body;
        uint64_t size = 0; /* in operations, with its calls spelt out */
    };

    struct Callee {
        std::string name;
        uint64_t size;
        bool has_effects;
    };

    /* Notes the place and the depth of a node, while it is being translated. */
    class Visit {
      public:
        Visit(Translator &owner, const Node &node);
        Visit(const Visit &) = delete;
        Visit &operator=(const Visit &) = delete;
        ~Visit();

      private:
        Translator &translator;
        Place before;
    };

    /* declarations.cpp */
    Type convert(const glslang::TType &type);

    void declare(const Symbol &symbol);
    void declare_uniform(const Symbol &symbol, Binding &binding);
    void declare_opaque(const std::string &name, const Type &type, const glslang::TQualifier &how);
    void declare_block(const Symbol &symbol, Binding &binding);
    Resource &add_resource(Resource resource);
    void declare_variable(const Symbol &symbol, Binding &binding);
    std::string declare_storage(const Symbol &symbol, bool global);
    void use(Resource &resource);

    /* built_ins.cpp */
    void read_layouts();
    void read_tessellation_layouts();
    void read_geometry_layouts();
    Value built_in(const std::string &name, const glslang::TType &type,
                   uint64_t items = UINT64_MAX);
    Value built_in_output(const std::string &name, const glslang::TType &type, uint64_t items);
    Value built_in_input(const std::string &name);
    Value vertex_member(const Binary &array, const std::string &name, const glslang::TType &type,
                        Use use);
    Value passed_input(const std::string &name, const Type &type, const std::string &vertex);
    Value fragment_coordinate();
    std::string macro(const std::string &name);

    /* expressions.cpp */
    Value expression(const Typed &node, Use use = Use::Read);
    Value evaluate(const Typed &node, Use use);
    Value symbol(const Symbol &node, uint64_t items = UINT64_MAX);
    Value global(Binding &binding, uint64_t items);
    Value literal(const glslang::TType &type, const glslang::TConstUnionArray &values);
    Value unary(const glslang::TIntermUnary &node, Use use);
    Value binary(const Binary &node, Use use);
    Value index(const Binary &node, Use use);
    Value variable_index(const Binary &node, Use use);
    Value member(const Binary &node, Use use);
    Value aggregate(const Aggregate &node, Use use);
    Value array_length(const Typed &array);
    void check_whole(const Typed &node);
    std::string detached(const Typed &node, const Value &value);
    void note_write(const Typed &node);

    /* sequence.cpp */
    void add_steps(Steps steps);
    Deferred defer(const Typed &node, Use use = Use::Read);
    Value temporary(const Typed &like);
    Value hold(const Typed &node, Value value);
    Value perform(const Typed &node, std::string code, Use use);
    Value pass_output(const Typed &argument, const Value &target, bool reads, Steps &afterwards);
    const Typed &written_by(const Typed &argument) const;
    Operands operands(const glslang::TIntermOperator &node, const Arguments &arguments);
    Value finish_call(const Typed &node, std::string code, Operands given, bool has_effects,
                      Use use);
    const Typed *unwrap_call(const Aggregate &list);
    Value comma(const Arguments &parts, Use use);
    Value short_circuit(const Binary &node, const char *spelling);
    Value ternary(const glslang::TIntermSelection &node);
    bool becomes_constant(const Typed &target, const Value &value);
    Value assignment(const Binary &node, const char *spelling, Use use);
    std::string full_expression(const Typed &node);
    void write_steps();

    /* calls.cpp */
    Value call(const Aggregate &node, const Arguments &arguments, Use use);
    Value call_built_in(const glslang::TIntermOperator &node, const Arguments &arguments, Use use);
    std::optional<Value> stand_in(const glslang::TIntermOperator &node, const Arguments &arguments);
    Value interpolate(const std::string &name, const Typed &input, const Typed *where);
    std::string function_name(const glslang::TIntermOperator &node, const Arguments &arguments);

    /* lookups.cpp */
    bool is_uniform_index(const Typed &index);
    std::string resolve(const Handle &handle, const std::vector<uint32_t> &indices,
                        const glslang::TIntermOperator &user);
    void note_offsets(const glslang::TIntermOperator &node, const Arguments &arguments);
    Text branch_to_items(const Lookup &lookup, const glslang::TIntermOperator &node, bool diverges);
    std::string write_lookup(Lookup lookup, const glslang::TIntermOperator &node,
                             const Arguments &arguments);
    Value sample(const std::string &name, const glslang::TIntermOperator &node,
                 const Arguments &arguments, Use use);

    /* statements.cpp */
    bool takes_constant(const std::string &signature, size_t position);
    const Callee &specialise(const std::string &signature, const std::vector<Value> &bound);
    std::string parameters(const Aggregate &list, const std::vector<Value> &bound);
    void write_function(const std::string &head, Function &written);
    void statement(const Node *node);
    void selection(const glslang::TIntermSelection &node);
    void loop(const glslang::TIntermLoop &node);
    void choice(const glslang::TIntermSwitch &node);
    void branch(const glslang::TIntermBranch &node);
    void line(std::string text);

    const Source &source;
    const Parser &parser;
    const glslang::TIntermediate &tree;

    std::map<const glslang::TTypeList *, const Record *> records;
    std::map<long long, Binding> bindings;
    std::map<std::string, const Aggregate *> definitions;
    std::map<std::string, Callee> callees;
    std::map<std::string, std::string> helpers;  /* the names of functions, by what they do */
    std::map<std::string, Constant *> constants; /* by their code */
    std::map<SymbolId, size_t> write_counts;     /* in the whole stage */
    std::map<SymbolId, const Typed *> converted; /* see unwrap_call() */
    std::optional<std::set<const Node *>> uniform_indices; /* found when first needed */
    Function start;                                        /* gives the globals their values */
    Function *function = &start;
    const Symbol *interpolated = nullptr; /* what the latest interpolateAt...() is given */
    size_t depth = 0;
};

} // namespace lum

#endif
