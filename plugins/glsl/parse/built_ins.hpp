/* The built-in functions, variables and constants that a source starts with. glslang keeps its own
 * tables of them to itself, so these are made from the same declarations. */
#ifndef LUM_GLSL_PARSE_BUILT_INS_HPP
#define LUM_GLSL_PARSE_BUILT_INS_HPP

#include <lum/vertex.h>

#include <glslang/MachineIndependent/SymbolTable.h>
#include <glslang/MachineIndependent/localintermediate.h>

namespace lum::parse {

/* The language that glslang reads a source as. */
struct Dialect {
    EShLanguage language;
    int version;
    EProfile profile;
    bool vulkan = false; /* for the code that lum writes, not for the user's */

    /* What glslang is to write; all zero under OpenGL's rules. */
    glslang::SpvVersion target() const;

    /* Whether the version has stages of this kind. */
    bool has_stage() const;
};

/* glslang's tree of a source, and its layout qualifiers. */
class Tree : public glslang::TIntermediate {
  public:
    explicit Tree(const Dialect &dialect)
        : TIntermediate(dialect.language, dialect.version, dialect.profile) {
        /* setSource() is inline, and does nothing unless it is compiled with glslang's options. */
        source = glslang::EShSourceGlsl;
        setEntryPointName("main");
        if (dialect.vulkan) {
            setSpv(dialect.target());
            setOriginUpperLeft();
        }
    }
};

const TBuiltInResource &resources();

/* Makes the symbols that all sources of this dialect share, once in a process. Call it outside a
 * Budget, so that the first source is not charged for them. The dialect must have its stage. */
void prepare_built_ins(const Dialect &dialect);

/* Gives an empty table the three scopes that glslang expects below the global one. */
void add_built_ins(const Dialect &dialect, glslang::TSymbolTable &table);

} // namespace lum::parse

#endif
