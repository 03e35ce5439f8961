/* A program as lum sees it: what its stages declare, what they use, and their translated code. */
#ifndef LUM_GLSL_PROGRAM_HPP
#define LUM_GLSL_PROGRAM_HPP

#include "abi.h"
#include "model/type.hpp"
#include "text.hpp"

#include <deque>
#include <map>
#include <set>

namespace lum {

constexpr int no_location = -1;

/* The one extension that GLSL 4.50 needs too. */
constexpr const char *draw_parameters = "GL_ARB_shader_draw_parameters";

/* A variable or constant of up to this many scalars costs drivers little, and folds away when a
 * loop over it is unrolled. Larger ones are worth the care that tables and zeroing get. */
constexpr size_t few_scalars = 32;

/* Any 32-bit scalar fits a double exactly. */
using Scalars = std::vector<double>;

struct Interpolation {
    bool flat = false;
    bool noperspective = false;
    bool centroid = false;
    bool sample = false;

    std::string qualifiers() const;
};

/* A scalar of a varying that shares its location with others. */
struct PackedScalar {
    std::string path; /* to it, from the variable */
    Type::Base base;
    Interpolation how;
    std::string vector; /* the name of the varying that holds it */
    uint32_t location;
    uint32_t component;
    bool is_alone = false; /* in its location, which is then a scalar */
};

/* An input or output of a stage. For one that each vertex has, the type is one vertex's. */
struct Variable {
    std::string name; /* a block goes by its block name */
    Type type;
    Place place;
    bool is_input = false;
    bool block = false;
    bool patch = false;
    bool built_in = false;
    bool precise = false;
    int location = no_location; /* as declared */
    uint32_t component = 0;
    bool second_source = false;
    std::vector<Interpolation> interpolation = {{}}; /* for each member of a block */

    std::string code_name = {};
    uint64_t used_items = 0; /* a bit for each item of an array; all if it is used whole */

    Variable *source = nullptr; /* of a varying that is read: the output that feeds it */

    /* Of an output that feeds a later stage. */
    std::string link_name = {};
    bool live = false;
    bool interpolated = false; /* with interpolateAt...(), so it cannot be packed */
    uint32_t link_location = 0;
    std::vector<PackedScalar> scalars = {}; /* if it is packed */

    /* GLSL 3.30 can give each vertex an array only inside a block. */
    bool is_wrapped() const {
        return built_in && type.is_array();
    }
    std::string linked(const std::string &vertex) const {
        return link_name + vertex + (is_wrapped() ? ".items" : "");
    }

    /* Mesa's Vulkan driver lets interpolateAt...() change what an input reads as afterwards, so
     * a stage that calls it reads copies. */
    static std::string copy_name(const std::string &link_name) {
        return link_name + "c";
    }

    bool used() const {
        return used_items != 0;
    }
};

/* A vertex input or fragment output as the application sees it: one item of a variable. */
struct Port {
    std::string name;
    Type type;
    const Variable *variable;
    std::string value; /* the code that reads or writes it */
    bool used;
    int wish = no_location; /* as declared */
    int location = no_location;
    std::string components[4] = {}; /* of an output: the code for each that it has */
};

struct Uniform {
    std::string name;
    Type type;
    Place place;
    Scalars initial;
    std::string code_name;
    bool sized_by_use = false;
    bool used = false; /* its values, that is; its samplers are resources */
    uint32_t offset = 0;
};

struct BlockMember {
    uint64_t offset = 0;
    bool displaced = false; /* by an offset or align qualifier */
    bool row_major = false;
    uint64_t previous_end = 0;

    bool operator==(const BlockMember &other) const {
        return offset == other.offset && row_major == other.row_major;
    }
};

struct Resource {
    std::string name;
    Type type;
    lum_resource_class resource_class;
    Place place;
    std::string code_name = {};
    std::string format = {}; /* an image's qualifier */
    bool coherent = false;
    bool is_volatile = false;
    bool std430 = false;
    std::vector<BlockMember> members = {};
    uint64_t size = 0;

    uint32_t stages = 0;
    bool written = false;
    uint32_t slot = 0;
    uint32_t binding = 0;

    bool is_block() const {
        return type.base == Type::Struct;
    }
    std::string instance_name() const {
        return code_name + "i";
    }
    lum_format reflected_format() const;
};

struct Need {
    lum_features feature;
    std::string construct;
    Place place;
};

/* What a program asks of one of the device's limits. */
struct Demand {
    lcore_glsl_limit limit;
    uint32_t subject; /* as in lcore_glsl_demand */
    int32_t amount;
    Place place;
};

/* An array or struct whose value is known. A stage spells each once, however often it is used. */
struct Constant {
    std::string name;
    Type type;
    Scalars scalars;
    std::string code;
    Place place;
    bool indexed = false;  /* with an index that is not constant */
    bool is_table = false; /* it has a place in Program::tables */
    uint32_t offset = 0;

    bool is_large() const {
        return scalars.size() > few_scalars;
    }
};

struct Stage {
    lum_stage kind = LUM_STAGE_VERTEX;
    Place start;
    Stage *previous = nullptr;
    Stage *next = nullptr;

    std::deque<Variable> inputs;
    std::deque<Variable> outputs;
    std::deque<Variable> stand_ins; /* the outputs of the stage before one that is checked alone */

    std::vector<std::string> layouts; /* whole declarations, such as "layout(points) in;" */
    uint32_t vertices_in = 0;         /* of a geometry stage */
    uint32_t vertices_out = 0;        /* of a control or geometry stage */
    Place vertices_place;             /* where those are declared */
    uint32_t output_locations = 0;
    std::string depth_layout; /* such as "depth_greater"; empty for any depth */
    bool makes_points = true;
    bool emits = true;
    bool invariant_position = false;
    bool reads_uniforms = false;
    bool interpolates = false; /* with interpolateAt...(), which takes only true inputs */
    lum_primitive primitive = LUM_PRIMITIVE_ANY; /* what an evaluation stage makes */

    /* Code that is the same in every format, and what it relies on. */
    std::set<std::string> extensions; /* for GLSL 3.30 */
    std::set<std::string> macros;
    std::set<const Record *> structs;
    std::deque<Constant> constants;
    /* The functions that look up an item of an array of samplers or images, twice: for targets that
     * can index such an array, and for those that must branch. */
    Text indexing_lookups;
    Text branching_lookups;
    Text globals;
    Text clearing; /* of the globals */
    Text functions;

    std::deque<Variable> &upstream() {
        return previous != nullptr ? previous->outputs : stand_ins;
    }
    bool feeds_rasteriser() const {
        return kind != LUM_STAGE_TESS_CONTROL && kind < LUM_STAGE_FRAGMENT &&
               (next == nullptr || next->kind == LUM_STAGE_FRAGMENT);
    }
    bool has_vertex_arrays_in() const {
        return kind > LUM_STAGE_VERTEX && kind < LUM_STAGE_FRAGMENT;
    }
    bool lacks_control_stage() const {
        return kind == LUM_STAGE_TESS_EVALUATION && previous != nullptr &&
               previous->kind == LUM_STAGE_VERTEX;
    }

    /* The mask of LUM_SHADER_ conventions that would change its SPIR-V. */
    uint32_t conventions() const;

    Variable *find_output(const std::string &name);

    /* The items of an output that the code mentions; else 0. */
    uint64_t written(const std::string &name);

    /* What the clip and cull distances take, if this stage gives them to the rasteriser. */
    uint64_t distance_locations();

    /* A built-in output of this stage or of the one before, which is added if need be. */
    Variable &built_in(bool from_before, const std::string &name, const Type &type, Place place);
};

struct Program {
    std::deque<Stage> stages;
    std::deque<Record> records; /* each after those that it holds */
    std::deque<Uniform> uniforms;
    std::deque<Resource> resources;
    std::vector<Port> inputs;
    std::vector<Port> outputs;
    std::vector<Need> needs;
    std::vector<Demand> demands;
    std::string tables; /* large indexed constants, laid out as std430 */
    uint32_t table_binding = 0;
    std::string warnings;
    std::string glsl330_refusal;

    std::map<std::string, Uniform *> uniforms_by_name;
    std::map<std::pair<lum_resource_class, std::string>, Resource *> resources_by_name;

    lum_reflection facts{}; /* the fields that are not pointers or their counts */

    /* A name for emitted code that recalls the user's, and that no keyword, built-in or other name
     * can be. lum's own names start with "lum_". */
    std::string unique_name(const std::string &name);

    void add_stage(lum_stage kind, Place start);
    const Record *intern(const std::string &name, std::vector<Member> members);
    void need(lum_features feature, const std::string &construct, Place place);

    /* Only the amount that is farthest from zero on each side is kept, with its first place. */
    void demand(lcore_glsl_limit limit, uint32_t subject, int64_t amount, Place place);

  private:
    std::map<std::string, const Record *> records_by_signature;
    size_t names = 0;
};

} // namespace lum

#endif
