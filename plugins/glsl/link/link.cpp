#include "link/link.hpp"

#include "limits.hpp"
#include "link/demands.hpp"
#include "link/varyings.hpp"

#include <algorithm>

namespace lum {
namespace {

using Locations = std::map<std::string, int>;

void add_ports(std::vector<Port> &ports, const Variable &variable, const Type &type,
               const std::string &item, bool used) {
    if (type.is_array()) {
        check_limit(variable.place, type.items(), limit::port_items, "items in an input or output");
        for (uint32_t i = 0; i < type.lengths[0]; i++) {
            add_ports(ports, variable, type.item(), indexed(item, i),
                      item.empty() ? (variable.used_items >> i & 1U) != 0 : used);
        }
        return;
    }
    if (type.base == Type::Struct || (used && type.base == Type::Double)) {
        refuse(variable.place, "the " + type.name() + " " + quoted(variable.name),
               "lum has no vertex format of that type");
    }
    const bool follows = !ports.empty() && ports.back().variable == &variable;
    Port port{variable.name + item, type, &variable, variable.code_name + item, used};
    if (variable.location != no_location) {
        port.wish = follows ? ports.back().wish + int(type.columns) : variable.location;
    }
    ports.push_back(port);
}

/* The semantics decide first, then layout qualifiers, then the order of declaration. */
void place_ports(std::vector<Port> &ports, const Locations &named, int taken_by_semantics) {
    std::set<int> taken;
    for (int location = 0; location < taken_by_semantics; location++) {
        taken.insert(location);
    }
    const auto take = [&](Port &port, int location) {
        for (int column = 0; column < int(port.type.columns); column++) {
            if (taken.count(location + column) != 0) {
                return;
            }
        }
        for (int column = 0; column < int(port.type.columns); column++) {
            taken.insert(location + column);
        }
        port.location = location;
    };
    for (Port &port : ports) {
        if (const auto found = named.find(port.name); found != named.end()) {
            port.location = found->second;
        } else if (port.wish != no_location) {
            take(port, port.wish);
        }
    }
    for (const bool used : {true, false}) {
        for (Port &port : ports) {
            for (int location = 0; port.used == used && port.location == no_location; location++) {
                take(port, location);
            }
        }
    }
}

void link_inputs(Program &program, const Stage &stage, const lum_vertex_semantics *semantics) {
    for (const Variable &input : stage.inputs) {
        add_ports(program.inputs, input, input.type, "", input.used());
        check_limit(input.place, program.inputs.size(), limit::ports, "vertex inputs");
    }
    Locations named;
    int next = 0;
    for (uint32_t i = 0; semantics != nullptr && i < semantics->count; i++) {
        const lum_attribute &attribute = semantics->attributes[i];
        const uint32_t columns = lum_vertex_format_describe(attribute.format)->columns;
        for (const Port &port : program.inputs) {
            /* Core refuses the others; they must not spill onto their neighbours meanwhile. */
            if (port.name == attribute.name && port.type.columns <= columns) {
                named[port.name] = next;
            }
        }
        next += int(columns);
    }
    place_ports(program.inputs, named, next);
}

/* gl_FragColor goes to every slot, and gl_FragData[i] to slot i, whatever their names. */
void name_by_slots(std::vector<Port> &ports, const lum_color_semantics &semantics) {
    std::vector<Port> named;
    for (const Port &port : ports) {
        for (uint32_t slot = 0; port.variable->built_in && slot < semantics.count; slot++) {
            if (port.name == "gl_FragColor" || port.wish == int(slot)) {
                named.push_back(port);
                named.back().name = semantics.slots[slot].name;
            }
        }
        if (!port.variable->built_in) {
            named.push_back(port);
        }
    }
    ports = named;
}

/* Outputs that `component` puts in one location are one slot, under the first one's name. */
void merge_components(std::vector<Port> &ports) {
    std::vector<Port> merged;
    for (const Port &port : ports) {
        auto host = std::find_if(merged.begin(), merged.end(), [&](const Port &other) {
            return port.wish != no_location && other.wish == port.wish;
        });
        if (host == merged.end()) {
            host = merged.insert(host, port);
        }
        for (uint32_t row = 0; port.used && row < port.type.rows; row++) {
            host->components[(port.variable->component + row) % 4] =
                port.type.rows > 1 ? port.value + "." + "xyzw"[row] : port.value;
        }
        host->type.rows = std::max(host->type.rows, port.variable->component + port.type.rows);
        host->used = host->used || port.used;
    }
    ports = merged;
}

void link_outputs(Program &program, Stage &stage, const lum_color_semantics *semantics) {
    for (Variable &output : stage.outputs) {
        if (!output.used() && output.location >= int(limit::color_outputs)) {
            output.location = no_location;
        }
        /* No blend factor reads a second source. */
        if (output.name != "gl_FragDepth" && !output.second_source) {
            output.location = output.built_in ? 0 : output.location;
            add_ports(program.outputs, output, output.type, "", output.used());
            check_limit(output.place, program.outputs.size(), limit::ports, "fragment outputs");
        }
    }
    merge_components(program.outputs);
    Locations named;
    if (semantics != nullptr) {
        name_by_slots(program.outputs, *semantics);
        for (uint32_t i = 0; i < semantics->count; i++) {
            named[semantics->slots[i].name] = int(i);
        }
    }
    place_ports(program.outputs, named, int(named.size()));
    for (const Port &port : program.outputs) {
        if (port.used && port.location >= int(limit::color_outputs)) {
            fail(port.variable->place,
                 joined({"the output ", quoted(port.name), " is at location ",
                         std::to_string(port.location), ", but lum's last is ",
                         std::to_string(limit::color_outputs - 1)}),
                 LUM_ERROR_LIMIT);
        }
    }
}

void link_rasteriser(Program &program, Stage &stage) {
    const uint64_t clips = stage.written("gl_ClipDistance");
    const uint64_t culls = stage.written("gl_CullDistance");
    check_limit(stage.start, clips + culls, limit::distances, "clip and cull distances");
    check_limit(stage.start, stage.output_locations + stage.distance_locations(),
                limit::varying_locations, "vec4s of varyings and distances");
    program.facts.clip_distances = uint32_t(clips);
    program.facts.writes_layer = stage.written("gl_Layer") != 0;
    stage.reads_uniforms = stage.reads_uniforms || program.facts.clip_distances != 0;
    if (culls != 0) {
        program.need(LUM_FEATURE_CULL_DISTANCE, "'gl_CullDistance'",
                     stage.find_output("gl_CullDistance")->place);
        stage.extensions.insert("GL_ARB_cull_distance");
    }
}

/* lum's own come first in the block. */
void place_uniforms(Program &program) {
    uint64_t size = 0;
    if (program.facts.reads_target) {
        size += 2 * sizeof(uint32_t);
    }
    if (program.facts.clip_distances != 0) {
        program.facts.clip_mask_offset = uint32_t(size);
        size += sizeof(uint32_t);
    }
    if (program.facts.reads_draw) {
        program.facts.draw_offset = uint32_t(size);
        size += 3 * sizeof(int32_t);
    }
    for (Uniform &uniform : program.uniforms) {
        if (uniform.used) {
            const Extent extent = measure(uniform.type, {});
            size = round_up(size, extent.alignment);
            uniform.offset = uint32_t(size);
            size += extent.size;
            check_limit(uniform.place, size, limit::uniform_bytes, "bytes of loose uniforms");
            /* The largest is the likeliest to blame if they do not fit. */
            program.demand(LCORE_GLSL_LOOSE_UNIFORMS, 0, int64_t(extent.size), uniform.place);
        }
    }
    program.facts.uniform_size = uint32_t(round_up(size, 16));
}

void place_resources(Program &program) {
    uint32_t slots[LUM_RESOURCE_CLASS_COUNT] = {};
    slots[LUM_RESOURCE_UNIFORM_BLOCK] = 1;
    uint32_t bindings = 0;
    for (Resource &resource : program.resources) {
        if (resource.stages != 0) {
            uint32_t &next = slots[resource.resource_class];
            resource.slot = next;
            resource.binding = bindings++;
            next += uint32_t(resource.type.items());
            check_limit(resource.place, next, limit::slots, "samplers, images or blocks");
        }
    }
    program.table_binding = bindings;
}

void place_tables(Program &program) {
    constexpr uint64_t alignment = 32; /* a dvec4's */
    for (Stage &stage : program.stages) {
        for (Constant &known : stage.constants) {
            known.is_table = known.indexed && known.is_large();
            if (known.is_table) {
                known.offset = uint32_t(program.tables.size());
                const uint64_t size = round_up(measure(known.type, {true}).size, alignment);
                program.tables.resize(known.offset + size_t(size));
                size_t next = 0;
                store(&program.tables[known.offset], known.type, true, known.scalars, next);
            }
        }
    }
}

} // namespace

void link(Program &program, const lum_vertex_semantics *inputs,
          const lum_color_semantics *outputs) {
    for (Stage &stage : program.stages) {
        program.facts.stages |= 1U << stage.kind;
        if (stage.kind == LUM_STAGE_VERTEX) {
            link_inputs(program, stage, inputs);
        }
        if (stage.kind == LUM_STAGE_TESS_CONTROL) {
            /* Its invocations share their outputs, so it has no stand-ins for them. */
            for (Variable &output : stage.outputs) {
                output.live = output.live || output.used();
            }
        }
        place_varyings(stage.stand_ins, &stage);
        if (stage.kind == LUM_STAGE_FRAGMENT) {
            link_outputs(program, stage, outputs);
            continue;
        }
        stage.output_locations =
            place_varyings(stage.outputs, stage.next, stage.distance_locations());
        if (stage.feeds_rasteriser()) {
            link_rasteriser(program, stage);
        }
    }
    place_uniforms(program);
    place_resources(program);
    place_tables(program);
    note_varying_demands(program);
}

} // namespace lum
