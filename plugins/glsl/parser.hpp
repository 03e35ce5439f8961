/* glslang: it checks the user's GLSL and gives its tree, and compiles lum's own to SPIR-V. */
#ifndef LUM_GLSL_PARSER_HPP
#define LUM_GLSL_PARSER_HPP

#include "text.hpp"

#include <lum/shader.h>

#include <functional>
#include <memory>

namespace glslang {
class TIntermediate;
class TProgram;
class TShader;
} // namespace glslang

namespace lum {

class Parser {
  public:
    enum Rules { OpenGl, Vulkan };

    /* Gives the place of a name, for errors that glslang reports without a line. */
    using Locator = std::function<Place(const std::string &name)>;

    /* Fails with glslang's errors, at the user's places. */
    Parser(lum_stage stage, Text text, Rules rules, const Locator &locate);
    Parser(const Parser &) = delete;
    Parser &operator=(const Parser &) = delete;
    ~Parser();

    const glslang::TIntermediate &tree() const {
        return *linked;
    }

    Place place(int line) const {
        return text.place(static_cast<size_t>(line));
    }

    /* Valid for Vulkan 1.3. */
    std::vector<uint32_t> spirv() const;

    std::string warnings;

  private:
    void read_log(const char *log, bool succeeded, const Locator &locate);

    Text text;
    Rules rules;
    std::unique_ptr<glslang::TShader> shader;
    std::unique_ptr<glslang::TProgram> program; /* points into the shader, so it goes first */
    const glslang::TIntermediate *linked = nullptr;
};

} // namespace lum

#endif
