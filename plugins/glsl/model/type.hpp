/* GLSL types, and their layout in blocks. */
#ifndef LUM_GLSL_TYPE_HPP
#define LUM_GLSL_TYPE_HPP

#include <lum/type.h>

#include <string>
#include <vector>

namespace lum {

struct Record;

struct Type {
    enum Base : uint8_t { Void, Bool, Int, Uint, Float, Double, Opaque, Struct };

    Base base = Void;
    uint32_t columns = 1;
    uint32_t rows = 1;
    std::vector<uint32_t> lengths = {}; /* of arrays, outermost first; 0 if a buffer decides */
    std::string opaque = {};            /* GLSL's name of a sampler, image or counter */
    const Record *record = nullptr;

    bool operator==(const Type &other) const;
    bool operator!=(const Type &other) const {
        return !(*this == other);
    }

    bool is_array() const {
        return !lengths.empty();
    }
    Type item() const; /* without the outermost array */
    Type bare() const; /* without any */
    Type array(uint32_t length) const;

    /* A struct can have both: values that code can hold, and samplers or images. */
    bool has_values() const;
    bool has_opaque() const;

    /* These stop growing far past every limit, and so never overflow. */
    uint64_t items() const;
    uint64_t scalars() const;
    uint64_t locations() const;

    std::string bare_name() const; /* as the user would write it */
    std::string subscripts() const;
    std::string name() const {
        return bare_name() + subscripts();
    }

    std::string spelt_out() const; /* with the members of a struct */

    lum_type reflected() const; /* of the bare type; LUM_TYPE_NONE if lum lacks it */
};

struct Member {
    std::string name;
    Type type;
    std::string code_name;
};

/* A struct or the members of a block. A program has one for all that are alike. */
struct Record {
    std::string name;
    std::vector<Member> members;
    std::string code_name;
    bool has_values = false;
    bool has_opaque = false;
};

struct Packing {
    bool std430 = false;
    bool row_major = false;
};

struct Extent {
    uint64_t size = 0;
    uint64_t alignment = 1;
    uint64_t stride = 0; /* between the innermost items */
    uint64_t matrix_stride = 0;
    std::vector<uint64_t> offsets = {}; /* of a struct's members */
};

/* Samplers and images take no room. */
Extent measure(const Type &type, Packing packing);

/* Writes a value at `to` as a block holds it, taking its scalars from `next` on. Where they run
 * out, the rest of the memory is left alone. Matrices are column-major. */
void store(char *to, const Type &type, bool std430, const std::vector<double> &scalars,
           size_t &next);

/* The bits of the one NaN that constants can hold. */
/* Rounds to the nearest, which may be an infinity. */
float to_float(double value);

inline uint64_t round_up(uint64_t value, uint64_t multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

} // namespace lum

#endif
