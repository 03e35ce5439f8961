/* glslang: it checks the user's GLSL and gives its tree, and compiles lum's own to SPIR-V. */
#ifndef LUM_GLSL_PARSER_HPP
#define LUM_GLSL_PARSER_HPP

#include "source/preprocess.hpp"
#include "text.hpp"

#include <memory>

namespace glslang {
class TIntermediate;
} // namespace glslang

namespace lum {

/* A stage's sources, checked under OpenGL's rules and joined into one tree. While the tree is in
 * use, its thread may make no other Parser and no SPIR-V. */
class Parser {
  public:
    /* Fails with glslang's errors, at the user's places. */
    explicit Parser(const Source &source);
    Parser(const Parser &) = delete;
    Parser &operator=(const Parser &) = delete;
    ~Parser();

    const glslang::TIntermediate &tree() const;

    /* For a line number in the tree. */
    Place place(int line) const {
        return text.place(static_cast<size_t>(line));
    }

    std::string warnings;

  private:
    struct Trees;

    Text text; /* of all the sources, one after the other */
    std::unique_ptr<Trees> trees;
};

/* Compiles GLSL that lum wrote for Vulkan. The result is valid for Vulkan 1.3. */
std::vector<uint32_t> compile_to_spirv(lum_stage stage, const Text &text);

} // namespace lum

#endif
