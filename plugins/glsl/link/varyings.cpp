#include "link/varyings.hpp"

#include "limits.hpp"

#include <algorithm>

namespace lum {
namespace {

/* What every device has room for beside gl_Position. Past it, scalars are packed as OpenGL packs
 * them. */
constexpr uint64_t plentiful_locations = 15;

Variable *find_source(std::deque<Variable> &outputs, const Variable &input) {
    auto found = std::find_if(outputs.begin(), outputs.end(), [&](const Variable &output) {
        return input.location != no_location && output.location == input.location &&
               output.component == input.component && output.patch == input.patch;
    });
    if (found == outputs.end()) {
        found = std::find_if(outputs.begin(), outputs.end(), [&](const Variable &output) {
            return output.name == input.name && output.block == input.block &&
                   (input.location == no_location || output.location == no_location);
        });
    }
    return found == outputs.end() ? nullptr : &*found;
}

bool has_base(const Type &type, Type::Base base) {
    return type.base == base ||
           (type.base == Type::Struct &&
            std::any_of(type.record->members.begin(), type.record->members.end(),
                        [&](const Member &member) { return has_base(member.type, base); }));
}

class Packer {
  public:
    Packer(uint32_t first, const Stage *reader)
        : next(first), to_fragments(reader != nullptr && reader->kind == LUM_STAGE_FRAGMENT),
          stem(joined({"lum_packed", reader != nullptr ? std::to_string(reader->kind) : "", "v"})) {
    }

    void pack(Variable &output) {
        walk(output, output.type, "", output.block ? nullptr : &output.interpolation[0]);
    }

    void finish(std::deque<Variable> &outputs) {
        for (Variable &output : outputs) {
            for (PackedScalar &scalar : output.scalars) {
                const Slot &last = open[scalar.how.qualifiers()];
                scalar.is_alone = scalar.location == last.location && last.filled % 4 == 1;
            }
        }
    }

    uint32_t next;

  private:
    void walk(Variable &output, const Type &type, const std::string &path,
              const Interpolation *how) {
        if (type.is_array()) {
            for (uint32_t i = 0; i < type.lengths[0]; i++) {
                walk(output, type.item(), indexed(path, i), how);
            }
        } else if (type.base == Type::Struct) {
            for (size_t i = 0; i < type.record->members.size(); i++) {
                const Member &member = type.record->members[i];
                walk(output, member.type, path + "." + member.code_name,
                     how != nullptr ? how : &output.interpolation[i]);
            }
        } else {
            for (uint32_t i = 0; i < type.columns * type.rows; i++) {
                const std::string column = type.columns > 1 ? indexed(path, i / type.rows) : path;
                add(output, type.rows > 1 ? indexed(column, i % type.rows) : column, type.base,
                    *how);
            }
        }
    }

    void add(Variable &output, const std::string &path, Type::Base base, Interpolation how) {
        how.flat = how.flat || !to_fragments; /* so that all types can share a location */
        Slot &slot = open[how.qualifiers()];
        if (slot.filled % 4 == 0) {
            slot.location = next++;
            check_limit(output.place, next, limit::varying_locations, "vec4s of varyings");
        }
        output.scalars.push_back({path, base, how, stem + std::to_string(slot.location),
                                  slot.location, slot.filled++ % 4});
    }

    struct Slot {
        uint32_t location = 0;
        uint32_t filled = 0;
    };
    bool to_fragments;
    std::string stem; /* of the vectors' names, which differ between a stage's inputs and outputs */
    std::map<std::string, Slot> open; /* by interpolation */
};

} // namespace

void connect(Writer &writer, Variable &input) {
    Stage &stage = writer.stage;
    Variable *output = stage.previous != nullptr ? find_source(stage.previous->outputs, input)
                                                 : &stage.stand_ins.emplace_back(input);
    if (output == nullptr) {
        fail(input.place, "the input " + quoted(input.name) + " matches no output of the " +
                              lcore_glsl_stage_name(stage.previous->kind));
    }
    if (output->type != input.type || output->patch != input.patch) {
        const auto describe = [](const Variable &variable) {
            return (variable.patch ? "patch " : "") + variable.type.spelt_out();
        };
        fail(input.place, "the input " + quoted(input.name) + " is " + describe(input) +
                              ", but the output " + quoted(output->name) + " is " +
                              describe(*output) + " at " + output->place.text());
    }
    output->live = true;
    input.source = output;
    input.code_name = output->link_name;
    /* Only the fragment stage's qualifiers count. */
    if (stage.kind == LUM_STAGE_FRAGMENT) {
        output->interpolation = input.interpolation;
        output->interpolation.resize(output->block ? input.type.record->members.size() : 1,
                                     input.interpolation[0]);
        for (const Interpolation &how : input.interpolation) {
            if (how.flat) {
                writer.program.need(LUM_FEATURE_FLAT, "the flat input " + quoted(input.name),
                                    input.place);
            }
        }
    }
}

uint32_t place_varyings(std::deque<Variable> &outputs, const Stage *reader, uint64_t reserved) {
    const bool to_fragments = reader != nullptr && reader->kind == LUM_STAGE_FRAGMENT;
    uint64_t wanted = reserved;
    for (Variable &output : outputs) {
        wanted += output.live ? output.type.locations() : 0;
        if (!to_fragments) {
            output.interpolation.assign(output.interpolation.size(), {});
        }
    }
    const auto is_packed = [&](const Variable &output) {
        /* Several invocations may write the parts of a patch's output. */
        if (output.patch || output.interpolated || has_base(output.type, Type::Double)) {
            return false;
        }
        /* Mesa's Vulkan driver loses the interpolation of members in an array of blocks. */
        return wanted > plentiful_locations ||
               (to_fragments && output.block && output.type.is_array());
    };
    uint64_t next = 0;
    for (Variable &output : outputs) {
        if (output.live && !is_packed(output)) {
            output.link_location = uint32_t(next);
            next += output.type.locations();
            check_limit(output.place, next, limit::varying_locations, "vec4s of varyings");
        }
    }
    Packer packer{uint32_t(next), reader};
    for (Variable &output : outputs) {
        if (output.live && is_packed(output)) {
            packer.pack(output);
        }
    }
    packer.finish(outputs);
    return packer.next;
}

} // namespace lum
