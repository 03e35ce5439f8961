/* Lines of GLSL, each with the place in the user's files that it stands for. */
#ifndef LUM_GLSL_TEXT_HPP
#define LUM_GLSL_TEXT_HPP

#include "failure.hpp"

#include <vector>

namespace lum {

class Text {
  public:
    void add(Place place, std::string line);
    void add(Text other);

    /* Indented by its braces. */
    std::string render() const;

    /* For a line of render(), from 1; the nearest if there is no such line. */
    Place place(size_t line) const;

    size_t bytes() const {
        return size;
    }

  private:
    struct Line {
        Place place;
        std::string text;
    };
    std::vector<Line> lines;
    size_t size = 0;
};

/* With ", " between them. */
std::string listed(const std::vector<std::string> &items);

std::string joined(std::initializer_list<std::string_view> parts);

inline std::string indexed(const std::string &array, uint64_t index) {
    return array + "[" + std::to_string(index) + "]";
}

} // namespace lum

#endif
