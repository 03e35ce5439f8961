/* The state of writing one stage in one format. Each group of methods has a file of its name. */
#ifndef LUM_GLSL_EMITTER_HPP
#define LUM_GLSL_EMITTER_HPP

#include "emit/emit.hpp"
#include "model/writer.hpp"

namespace lum {

constexpr const char *conservative_depth = "GL_ARB_conservative_depth";

class Emitter : public Writer {
  public:
    Emitter(Program &whole, Stage &part, Format wanted, uint32_t allowed = 0)
        : Writer(whole, part), format(wanted), conventions(allowed) {
    }

    Text write_stage();
    Text write_control_stage();

  private:
    /* emit.cpp */
    Text header();
    std::string macro_value(const std::string &name) const;
    std::string layout(std::vector<std::string> qualifiers, uint32_t set, uint32_t binding,
                       uint32_t slot) const;
    void declare_uniforms();
    void declare_block(const Resource &block);
    void declare_padding(uint64_t from, uint64_t to);
    void declare_opaque(const Resource &resource);
    void declare_constants();
    void add_lookups(Text &text);

    /* interface.cpp */
    std::string location(uint32_t number) const;
    void declare_varying(const Variable &output, const char *direction, const std::string &name,
                         const std::string &vertices);
    void copy_varying(Text &text, const Variable &output, const Type &type, const std::string &to,
                      const std::string &from);
    void declare_position(const char *direction, const std::string &instance,
                          const std::string &more = "");
    std::string rasteriser_members();
    void declare_patch_size(const char *direction);
    void read_control_stage_copies();
    void receive_attributes();
    void receive_varyings();
    void declare_stand_ins();
    void send_varyings();
    void send_vertex();
    void send_fragment();

    /* packing.cpp */
    void declare_packed(const std::deque<Variable> &outputs, const char *direction,
                        const std::string &vertices, const std::string &suffix = "");
    void declare_unpacked(const Variable &output, uint32_t vertices);
    void unpack(Text &text, const std::deque<Variable> &outputs, const std::string &vertex_count);
    void pack(const Variable &output);

    Format format;
    uint32_t conventions;
    Text declarations;
    Text before; /* statements that run before the source's own */
    Text after;  /* those that send a vertex or fragment on */
};

} // namespace lum

#endif
