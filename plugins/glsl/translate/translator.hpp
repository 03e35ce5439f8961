/* The state of one stage's translation. Each group of methods has a file of its name. */
#ifndef LUM_GLSL_TRANSLATOR_HPP
#define LUM_GLSL_TRANSLATOR_HPP

#include "limits.hpp"
#include "model/writer.hpp"
#include "parser.hpp"
#include "source/preprocess.hpp"
#include "translate/tree.hpp"

namespace lum {

/* A sampler or image, or an array or struct with some, as the way to it from a uniform. Vulkan has
 * none inside structs, so code never holds one: a function is written anew for each handle that it
 * is called with, and takes the indices that are not constant as parameters. */
struct Handle {
    struct Step {
        std::string name;       /* ".member" or "[2]"; empty for an index that is not constant */
        uint32_t length = 0;    /* of the array that such an index is for */
        std::string index = {}; /* its code */
        std::string again = {}; /* its value, once the code of the Value has run */
    };

    std::string uniform;
    std::vector<Step> steps = {};

    std::string shape() const;
};

struct Value {
    std::string code;   /* of all but its samplers and images */
    bool loose = false; /* it needs brackets to be an operand */
    Handle handle = {};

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

    struct Function {
        std::map<long long, Value> locals;
        Text declarations;
        Text body;
        uint64_t size = 0; /* in operations, with its calls spelt out */
    };

    struct Callee {
        std::string name;
        uint64_t size;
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
    Value vertex_member(const Binary &array, const std::string &name, const glslang::TType &type);
    Value passed_input(const std::string &name, const Type &type, const std::string &vertex);
    Value fragment_coordinate();
    std::string macro(const std::string &name);

    /* expressions.cpp */
    Value expression(const Typed &node);
    Value symbol(const Symbol &node, uint64_t items = UINT64_MAX);
    Value global(Binding &binding, uint64_t items);
    Value literal(const glslang::TType &type, const glslang::TConstUnionArray &values);
    Value unary(const glslang::TIntermUnary &node);
    Value binary(const Binary &node);
    Value index(const Binary &node);
    Value member(const Binary &node);
    std::string components(const Binary &node);
    Value aggregate(const Aggregate &node);
    Value array_length(const Typed &array);
    std::string whole(const Typed &node);
    std::string detached(const Typed &node);
    void note_write(const Typed &node);

    /* calls.cpp */
    Value call(const Aggregate &node, const Arguments &arguments);
    Value call_built_in(const glslang::TIntermOperator &node, const Arguments &arguments);
    Value call_on_texture(const std::string &name, const glslang::TIntermOperator &node,
                          const Arguments &arguments);
    Value sample(const std::string &name, const glslang::TIntermOperator &node,
                 const Arguments &arguments);
    Value interpolate(const std::string &name, const Typed &input, const Typed *where);
    std::string function_name(const glslang::TIntermOperator &node, const Arguments &arguments);
    std::string resolve(const Handle &handle, const std::vector<uint32_t> &indices,
                        const glslang::TIntermOperator &user);

    /* statements.cpp */
    const Callee &specialise(const std::string &signature, const std::vector<Handle> &handles);
    std::string parameters(const Aggregate &list, const std::vector<Handle> &handles);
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
    std::map<std::string, std::string>
        helpers;    /* names of constants and functions, by their text */
    Function start; /* gives the globals their values */
    Function *function = &start;
    const Symbol *interpolated = nullptr; /* what the latest interpolateAt...() is given */
    size_t depth = 0;
};

} // namespace lum

#endif
