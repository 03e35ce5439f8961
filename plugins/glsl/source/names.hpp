/* Words that mean one thing in a source and another to glslang. */
#ifndef LUM_GLSL_NAMES_HPP
#define LUM_GLSL_NAMES_HPP

#include "source/preprocess.hpp"

namespace lum {

/* Ends a name of the source's that glslang would take for something else. */
constexpr const char *renamed_suffix = "Lum0Renamed";

/* Undoes that renaming, in a name or a message. */
std::string restore_names(std::string text);

/* Whether glslang may take the word for a keyword, where the unit's version has it as a name. */
bool is_false_keyword(const Unit &unit, std::string_view word);

/* Core GLSL's word for one that an extension of the unit's brings; or empty. */
std::string core_word(const Unit &unit, std::string_view word);

} // namespace lum

#endif
