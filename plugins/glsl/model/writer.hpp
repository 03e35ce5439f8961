/* Spells types and values for one stage's code, and notes what they rely on. */
#ifndef LUM_GLSL_WRITER_HPP
#define LUM_GLSL_WRITER_HPP

#include "model/program.hpp"

namespace lum {

class Writer {
  public:
    Writer(Program &whole, Stage &part) : program(whole), stage(part), place(part.start) {
    }

    /* A struct is spelt without its samplers and images, which are resources of their own. */
    std::string type_name(const Type &type);
    std::string declaration(const Type &type, const std::string &name);
    std::string constant(const Type &type, const Scalars &scalars);

    /* Each is empty or ends with a space. */
    std::string precision(bool precise);
    std::string qualifiers(const Interpolation &how);

    /* Declares a variable. */
    void define(Text &text, const Type &type, const std::string &name, bool precise, bool global);

    /* Adds statements that set `target` to zero. */
    void clear(Text &text, const std::string &target, const Type &type, size_t depth = 0);

    /* `extension` gives the construct to GLSL 3.30. */
    void need(lum_features feature, const std::string &construct, const char *extension);
    void need_glsl_4(const std::string &construct, const char *extension = "GL_ARB_gpu_shader5");

    /* For what no extension gives to GLSL 3.30. */
    void rule_out_glsl330(const std::string &construct);

    Program &program;
    Stage &stage;
    Place place; /* of what is being written */

  private:
    std::string bare_name(const Type &type);
    std::string value(const Type &type, const Scalars &scalars, size_t &at);
};

} // namespace lum

#endif
