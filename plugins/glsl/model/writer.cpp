#include "model/writer.hpp"

#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

namespace lum {
namespace {

/* The shortest digits that read back as the same number, in any locale. */
template <class Real> std::string digits(Real value) {
    char buffer[32];
    std::string text(buffer, std::to_chars(buffer, buffer + sizeof buffer, value).ptr);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string real_literal(double value, bool wide) {
    if (!std::isfinite(wide ? value : double(to_float(value)))) {
        const float narrow = to_float(value);
        uint32_t bits = 0;
        std::memcpy(&bits, &narrow, sizeof bits);
        const std::string text = "uintBitsToFloat(" + std::to_string(bits) + "u)";
        return wide ? "double(" + text + ")" : text;
    }
    return wide ? digits(value) + "lf" : digits(to_float(value));
}

std::string literal(Type::Base base, double value) {
    switch (base) {
    case Type::Bool:
        return value != 0 ? "true" : "false";
    case Type::Int:
        return value == std::numeric_limits<int32_t>::min() ? "-2147483647 - 1"
                                                            : std::to_string(int64_t(value));
    case Type::Uint:
        return std::to_string(int64_t(value)) + "u";
    default:
        return real_literal(value, base == Type::Double);
    }
}

} // namespace

void Writer::need(lum_features feature, const std::string &construct, const char *extension) {
    program.need(feature, construct, place);
    if (extension != nullptr) {
        stage.extensions.insert(extension);
    }
}

void Writer::need_glsl_4(const std::string &construct, const char *extension) {
    need(LUM_FEATURE_GLSL_4, construct, extension);
}

void Writer::rule_out_glsl330(const std::string &construct) {
    if (program.glsl330_refusal.empty()) {
        program.glsl330_refusal =
            place.text() + ": error: " + construct + " cannot be written in GLSL 3.30";
    }
}

std::string Writer::bare_name(const Type &type) {
    if (type.lengths.size() > 1) {
        need_glsl_4("an array of arrays", "GL_ARB_arrays_of_arrays");
    }
    if (type.base == Type::Double) {
        need(LUM_FEATURE_DOUBLES, type.bare_name(), "GL_ARB_gpu_shader_fp64");
    }
    if (type.base != Type::Struct) {
        return type.bare_name();
    }
    if (stage.structs.insert(type.record).second) {
        for (const Member &member : type.record->members) {
            if (member.type.has_values()) {
                bare_name(member.type);
            }
        }
    }
    return type.record->code_name;
}

std::string Writer::type_name(const Type &type) {
    return bare_name(type) + type.subscripts();
}

std::string Writer::declaration(const Type &type, const std::string &name) {
    return bare_name(type) + " " + name + type.subscripts();
}

std::string Writer::value(const Type &type, const Scalars &scalars, size_t &at) {
    std::vector<std::string> parts;
    if (type.is_array()) {
        const Type item = type.item();
        for (uint32_t i = 0; i < type.lengths[0]; i++) {
            parts.push_back(value(item, scalars, at));
        }
    } else if (type.base == Type::Struct) {
        for (const Member &member : type.record->members) {
            parts.push_back(value(member.type, scalars, at));
        }
    } else {
        for (uint32_t i = 0; i < type.columns * type.rows; i++, at++) {
            parts.push_back(literal(type.base, at < scalars.size() ? scalars[at] : 0));
        }
    }
    const std::string name = type_name(type);
    if (type.is_array() || type.base == Type::Struct || type.rows > 1) {
        return name + "(" + listed(parts) + ")";
    }
    return parts[0][0] == '-' ? "(" + parts[0] + ")" : parts[0];
}

std::string Writer::constant(const Type &type, const Scalars &scalars) {
    size_t at = 0;
    return value(type, scalars, at);
}

std::string Writer::precision(bool precise) {
    if (precise) {
        need_glsl_4("'precise'");
    }
    return precise ? "precise " : "";
}

std::string Writer::qualifiers(const Interpolation &how) {
    if (how.sample) {
        need_glsl_4("'sample'");
    }
    return how.qualifiers();
}

void Writer::define(Text &text, const Type &type, const std::string &name, bool precise,
                    bool global) {
    /* glslang takes a global that is declared precise for a local. */
    text.add(place, precision(precise && !global) + declaration(type, name) + ";");
    if (precise && global) {
        text.add(place, precision(true) + name + ";");
    }
}

void Writer::clear(Text &text, const std::string &target, const Type &type, size_t depth) {
    if (!type.has_values()) {
        return;
    }
    if (type.is_array()) {
        const std::string index = "lum_i" + std::to_string(depth);
        text.add(place, "for (int " + index + " = 0; " + index + " < " +
                            std::to_string(type.lengths[0]) + "; " + index + "++) {");
        clear(text, target + "[" + index + "]", type.item(), depth + 1);
        text.add(place, "}");
    } else if (type.base == Type::Struct) {
        for (const Member &member : type.record->members) {
            clear(text, target + "." + member.code_name, member.type, depth);
        }
    } else {
        text.add(place, target + " = " + type_name(type) + "(0);");
    }
}

} // namespace lum
