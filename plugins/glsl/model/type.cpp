#include "model/type.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace lum {
namespace {

uint64_t bounded_product(uint64_t left, uint64_t right) {
    constexpr uint64_t ceiling = uint64_t(1) << 40U;
    return right != 0 && left > ceiling / right ? ceiling : left * right;
}

Extent measure_value(const Type &type, Packing packing) {
    const uint64_t scalar = type.base == Type::Double ? 8 : 4;
    const bool by_rows = packing.row_major && type.columns > 1;
    const uint64_t length = by_rows ? type.columns : type.rows;
    Extent extent{scalar * length, scalar * (length == 3 ? 4 : length)};
    if (type.columns > 1) {
        extent.alignment = round_up(extent.alignment, packing.std430 ? 1 : 16);
        extent.matrix_stride = extent.alignment;
        extent.size = extent.matrix_stride * (by_rows ? type.rows : type.columns);
    }
    return extent;
}

Extent measure_struct(const Record &record, Packing packing) {
    Extent extent{0, packing.std430 ? 1U : 16U};
    for (const Member &member : record.members) {
        const Extent inner = measure(member.type, packing);
        extent.offsets.push_back(round_up(extent.size, inner.alignment));
        extent.size = extent.offsets.back() + inner.size;
        extent.alignment = std::max(extent.alignment, inner.alignment);
    }
    extent.size = round_up(extent.size, extent.alignment);
    return extent;
}

void store_scalar(char *to, Type::Base base, double value) {
    if (base == Type::Double) {
        std::memcpy(to, &value, sizeof value);
    } else if (base == Type::Float) {
        const float narrow = to_float(value);
        std::memcpy(to, &narrow, sizeof narrow);
    } else {
        const auto bits = uint32_t(int64_t(value));
        std::memcpy(to, &bits, sizeof bits);
    }
}

} // namespace

bool Type::operator==(const Type &other) const {
    return base == other.base && columns == other.columns && rows == other.rows &&
           lengths == other.lengths && opaque == other.opaque && record == other.record;
}

Type Type::item() const {
    Type type = *this;
    type.lengths.erase(type.lengths.begin());
    return type;
}

Type Type::bare() const {
    Type type = *this;
    type.lengths.clear();
    return type;
}

Type Type::array(uint32_t length) const {
    Type type = *this;
    type.lengths.insert(type.lengths.begin(), length);
    return type;
}

bool Type::has_values() const {
    return base == Struct ? record->has_values : base != Opaque;
}

bool Type::has_opaque() const {
    return base == Struct ? record->has_opaque : base == Opaque;
}

uint64_t Type::items() const {
    uint64_t count = 1;
    for (const uint32_t length : lengths) {
        count = bounded_product(count, length);
    }
    return count;
}

uint64_t Type::scalars() const {
    uint64_t count = base == Struct ? 0 : columns * rows;
    for (size_t i = 0; base == Struct && i < record->members.size(); i++) {
        count += record->members[i].type.scalars();
    }
    return bounded_product(count, items());
}

uint64_t Type::locations() const {
    uint64_t count = base == Struct ? 0 : columns * (base == Double && rows > 2 ? 2 : 1);
    for (size_t i = 0; base == Struct && i < record->members.size(); i++) {
        count += record->members[i].type.locations();
    }
    return bounded_product(count, items());
}

std::string Type::bare_name() const {
    static constexpr const char *scalar_names[] = {"void", "bool",  "int",
                                                   "uint", "float", "double"};
    static constexpr const char *prefixes[] = {"", "b", "i", "u", "", "d"};
    if (base == Struct || base == Opaque) {
        return base == Struct ? record->name : opaque;
    }
    if (rows == 1) {
        return scalar_names[base];
    }
    if (columns == 1) {
        return prefixes[base] + ("vec" + std::to_string(rows));
    }
    return prefixes[base] + ("mat" + std::to_string(columns)) +
           (rows == columns ? "" : "x" + std::to_string(rows));
}

std::string Type::subscripts() const {
    std::string text;
    for (const uint32_t length : lengths) {
        text += length == 0 ? "[]" : "[" + std::to_string(length) + "]";
    }
    return text;
}

std::string Type::spelt_out() const {
    if (base != Struct) {
        return name();
    }
    std::string text = "{ ";
    for (const Member &member : record->members) {
        text += member.type.name() + " " + member.name + "; ";
    }
    return text + "}" + subscripts();
}

float to_float(double value) {
    constexpr double overflow = 0x1.ffffffp127;
    if (std::fabs(value) >= overflow) {
        return value < 0 ? -HUGE_VALF : HUGE_VALF;
    }
    return static_cast<float>(value);
}

lum_type Type::reflected() const {
    if (base == Struct) {
        return LUM_TYPE_STRUCT;
    }
    const std::string wanted = bare_name();
    for (int candidate = LUM_TYPE_FLOAT; candidate < LUM_TYPE_COUNT; candidate++) {
        if (wanted == lum_type_describe(static_cast<lum_type>(candidate))->name) {
            return static_cast<lum_type>(candidate);
        }
    }
    return LUM_TYPE_NONE;
}

Extent measure(const Type &type, Packing packing) {
    if (!type.has_values()) {
        return {};
    }
    Extent extent = type.base == Type::Struct ? measure_struct(*type.record, packing)
                                              : measure_value(type, packing);
    if (type.is_array()) {
        extent.alignment = round_up(extent.alignment, packing.std430 ? 1 : 16);
        extent.stride = round_up(extent.size, extent.alignment);
        extent.size = bounded_product(extent.stride, type.items());
    }
    return extent;
}

void store(char *to, const Type &type, bool std430, const std::vector<double> &scalars,
           size_t &next) {
    const Extent extent = measure(type, {std430});
    const uint64_t scalar_size = type.base == Type::Double ? 8 : 4;
    const uint64_t items = type.has_values() ? type.items() : 0;
    for (uint64_t item = 0; item < items && next < scalars.size(); item++) {
        char *start = to + item * extent.stride;
        if (type.base == Type::Struct) {
            for (size_t i = 0; i < extent.offsets.size(); i++) {
                store(start + extent.offsets[i], type.record->members[i].type, std430, scalars,
                      next);
            }
            continue;
        }
        for (uint32_t i = 0; i < type.columns * type.rows && next < scalars.size(); i++) {
            store_scalar(start + i / type.rows * extent.matrix_stride + i % type.rows * scalar_size,
                         type.base, scalars[next++]);
        }
    }
}

} // namespace lum
