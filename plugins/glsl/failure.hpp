/* Places in the user's files, and errors at them. */
#ifndef LUM_GLSL_FAILURE_HPP
#define LUM_GLSL_FAILURE_HPP

#include <lum/error.h>

#include <stdexcept>
#include <string>
#include <string_view>

namespace lum {

struct Place {
    const char *file = "";
    uint32_t line = 1;

    std::string text() const {
        return std::string(file) + ":" + std::to_string(line);
    }
};

/* Ends a compilation. */
struct Failure : std::runtime_error {
    Failure(lum_result result, const std::string &lines) : runtime_error(lines), code(result) {
    }
    lum_result code;
};

/* An object, because a call of a function with a std::string would also find std::quoted(). */
inline constexpr auto quoted = [](std::string_view name) { return "'" + std::string(name) + "'"; };

inline bool starts_with(std::string_view text, std::string_view start) {
    return text.substr(0, start.size()) == start;
}

inline std::string warning(Place place, const std::string &words) {
    return place.text() + ": warning: " + words + "\n";
}

[[noreturn]] inline void fail(Place place, const std::string &words,
                              lum_result code = LUM_ERROR_SHADER) {
    throw Failure(code, place.text() + ": error: " + words);
}

/* For valid GLSL that lum has no means to draw. */
[[noreturn]] inline void refuse(Place place, const std::string &construct, const char *why) {
    fail(place, construct + " is not supported: " + why);
}

inline void check_limit(Place place, uint64_t amount, uint64_t most, const char *what) {
    if (amount > most) {
        fail(place, "past lum's limit of " + std::to_string(most) + " " + what, LUM_ERROR_LIMIT);
    }
}

} // namespace lum

#endif
