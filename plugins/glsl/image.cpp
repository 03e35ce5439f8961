#include "image.hpp"

#include "limits.hpp"

#include <algorithm>
#include <cstring>

namespace lum {
namespace {

/* Structs are built in place, in zeroed room, so that no byte of an image is undefined. */
class Bytes {
  public:
    template <class Item> Item *allocate(size_t count = 1) {
        if (count == 0) {
            return nullptr;
        }
        Chunk &chunk =
            chunks.emplace_back(Chunk{size, std::vector<uint64_t>(words(count * sizeof(Item)))});
        size += chunk.words.size() * sizeof(uint64_t);
        by_address[reinterpret_cast<const char *>(chunk.words.data())] = &chunk;
        return reinterpret_cast<Item *>(chunk.words.data());
    }

    /* Both are in memory from allocate(). */
    template <class Field, class Item> void point(Field *&field, Item *target) {
        if (target != nullptr) {
            const uintptr_t offset = offset_of(target);
            std::memcpy(static_cast<void *>(&field), &offset, sizeof offset);
            pointers.push_back(uint32_t(offset_of(&field)));
        }
    }

    template <class Field> void keep(Field *&field, const std::string &text) {
        char *copy = allocate<char>(text.size() + 1);
        text.copy(copy, text.size());
        point(field, copy);
    }

    std::string finish() {
        std::string bytes;
        for (const Chunk &chunk : chunks) {
            bytes.append(reinterpret_cast<const char *>(chunk.words.data()),
                         chunk.words.size() * sizeof(uint64_t));
        }
        pointers.push_back(uint32_t(pointers.size()));
        return bytes.append(reinterpret_cast<const char *>(pointers.data()),
                            pointers.size() * sizeof(uint32_t));
    }

    size_t size = 0;

  private:
    struct Chunk {
        size_t offset;
        std::vector<uint64_t> words;
    };

    static size_t words(size_t bytes) {
        return size_t(round_up(bytes, sizeof(uint64_t))) / sizeof(uint64_t);
    }

    size_t offset_of(const void *memory) const {
        const char *address = static_cast<const char *>(memory);
        const auto holder = std::prev(by_address.upper_bound(address));
        return holder->second->offset + size_t(address - holder->first);
    }

    std::deque<Chunk> chunks;
    std::map<const char *, const Chunk *> by_address;
    std::vector<uint32_t> pointers;
};

/* One entry of the reflection: a value or an innermost array. */
struct Leaf {
    std::string name;
    Type type;
    uint64_t offset;
    const Uniform *uniform;
};

void find_leaves(std::vector<Leaf> &leaves, const Leaf &part) {
    const Type &type = part.type;
    if (!type.has_values()) {
        return;
    }
    if (type.lengths.size() > (type.base == Type::Struct ? 0 : 1)) {
        const uint64_t stride = measure(type, {}).size / type.lengths[0];
        for (uint32_t i = 0; i < type.lengths[0]; i++) {
            find_leaves(leaves, {indexed(part.name, i), type.item(), part.offset + i * stride,
                                 part.uniform});
        }
    } else if (type.base == Type::Struct) {
        const Extent extent = measure(type, {});
        for (size_t i = 0; i < extent.offsets.size(); i++) {
            const Member &member = type.record->members[i];
            find_leaves(leaves, {part.name + "." + member.name, member.type,
                                 part.offset + extent.offsets[i], part.uniform});
        }
    } else {
        leaves.push_back(part);
        const Place place = part.uniform->place;
        check_limit(place, leaves.size(), limit::uniform_entries, "uniforms");
        check_limit(place, part.name.size(), limit::token_length, "characters in a uniform's name");
        check_limit(place, type.scalars(), limit::variable_scalars, "scalars in a variable");
    }
}

class Builder {
  public:
    explicit Builder(const Program &linked)
        : program(linked), image(*bytes.allocate<lcore_glsl_image>()), facts(image.reflection) {
    }

    std::string build(const Code &code) {
        std::memcpy(&facts, &program.facts, sizeof facts);
        add_ports(facts.inputs, facts.input_count, program.inputs);
        add_ports(facts.outputs, facts.output_count, program.outputs);
        add_uniforms();
        add_resources();
        add_needs();
        bytes.keep(facts.warnings, program.warnings);
        add_demands();
        for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
            for (size_t format = 0; format < LCORE_GLSL_FORMAT_COUNT; format++) {
                add_code(image.code[format][stage], code.stages[format][stage]);
            }
            for (size_t variant = 0; variant < LCORE_GLSL_VARIANT_COUNT; variant++) {
                add_code(image.variants[variant][stage], code.variants[variant][stage]);
            }
        }
        add_code(image.tables, program.tables);
        if (!program.glsl330_refusal.empty()) {
            bytes.keep(image.refusals[LCORE_GLSL_330], program.glsl330_refusal);
        }
        return bytes.finish();
    }

  private:
    template <class Item> Item *add_list(const Item *&field, uint32_t &count, size_t size) {
        Item *items = bytes.allocate<Item>(size);
        bytes.point(field, items);
        count = uint32_t(size);
        return items;
    }

    void add_code(lum_backend_code &field, const std::string &text) {
        if (!text.empty()) {
            bytes.keep(field.bytes, text);
            field.size = text.size();
        }
    }

    void add_ports(const lum_shader_variable *&field, uint32_t &count,
                   const std::vector<Port> &ports) {
        lum_shader_variable *entry = add_list(field, count, ports.size());
        for (const Port &port : ports) {
            bytes.keep(entry->name, port.name);
            entry->type = port.type.reflected();
            entry->location = uint32_t(port.location);
            entry++->used = port.used;
        }
    }

    void add_uniforms() {
        std::vector<Leaf> leaves;
        char *defaults = bytes.allocate<char>(facts.uniform_size);
        bytes.point(facts.uniform_defaults, defaults);
        for (const Uniform &uniform : program.uniforms) {
            find_leaves(leaves, {uniform.name, uniform.type, uniform.offset, &uniform});
            if (size_t next = 0; uniform.used) {
                store(defaults + uniform.offset, uniform.type, false, uniform.initial, next);
            }
        }
        lum_shader_uniform *entry = add_list(facts.uniforms, facts.uniform_count, leaves.size());
        for (const Leaf &leaf : leaves) {
            const Extent extent = measure(leaf.type, {});
            bytes.keep(entry->name, leaf.name);
            entry->type = leaf.type.reflected();
            entry->count = leaf.type.is_array() ? leaf.type.lengths[0] : 0;
            entry->offset = leaf.uniform->used ? uint32_t(leaf.offset) : 0;
            entry->stride = uint32_t(extent.stride);
            entry->matrix_stride = uint32_t(extent.matrix_stride);
            entry++->used = leaf.uniform->used;
        }
    }

    void describe_member(lum_member &entry, const Member &member, uint64_t offset,
                         Packing packing) {
        const Type &type = member.type;
        const Extent extent = measure(type, packing);
        bytes.keep(entry.name, member.name);
        entry.type = type.reflected();
        entry.offset = uint32_t(offset);
        entry.count = !type.is_array()    ? 0
                      : type.items() == 0 ? LUM_UNSIZED
                                          : uint32_t(type.items());
        entry.stride = uint32_t(extent.stride);
        entry.matrix_stride = uint32_t(extent.matrix_stride);
        entry.row_major = packing.row_major && type.columns > 1;
        if (type.base == Type::Struct) {
            bytes.point(entry.layout, struct_layout(type.bare(), packing));
        }
    }

    lum_layout *struct_layout(const Type &type, Packing packing) {
        lum_layout *&layout = layouts[{type.record, packing.std430, packing.row_major}];
        if (layout == nullptr) {
            const Extent extent = measure(type, packing);
            layout = bytes.allocate<lum_layout>();
            bytes.keep(layout->name, type.record->name);
            layout->size = uint32_t(extent.size);
            lum_member *entries = add_list(layout->members, layout->count, extent.offsets.size());
            for (size_t i = 0; i < extent.offsets.size(); i++) {
                describe_member(entries[i], type.record->members[i], extent.offsets[i], packing);
            }
        }
        return layout;
    }

    lum_layout *block_layout(const Resource &block) {
        auto *layout = bytes.allocate<lum_layout>();
        bytes.keep(layout->name, block.name);
        layout->size = uint32_t(block.size);
        lum_member *entries = add_list(layout->members, layout->count, block.members.size());
        for (size_t i = 0; i < block.members.size(); i++) {
            describe_member(entries[i], block.type.record->members[i], block.members[i].offset,
                            {block.std430, block.members[i].row_major});
        }
        return layout;
    }

    void add_resources() {
        std::vector<const Resource *> known;
        for (const Resource &resource : program.resources) {
            if (resource.type.reflected() != LUM_TYPE_NONE) {
                known.push_back(&resource);
            }
        }
        lum_shader_resource *entry = add_list(facts.resources, facts.resource_count, known.size());
        uint32_t position = 0;
        for (const Resource *resource : known) {
            if (resource->stages != 0) {
                demands.push_back({LCORE_GLSL_RESOURCE, position, 0, resource->place});
            }
            position++;
            bytes.keep(entry->name, resource->name);
            bytes.keep(entry->code_name, resource->code_name);
            entry->type = resource->type.reflected();
            if (resource->is_block()) {
                entry->type = resource->resource_class == LUM_RESOURCE_UNIFORM_BLOCK
                                  ? LUM_TYPE_UNIFORM_BLOCK
                                  : LUM_TYPE_STORAGE_BLOCK;
                bytes.point(entry->layout, block_layout(*resource));
            }
            entry->resource_class = resource->resource_class;
            entry->count = resource->type.is_array() ? uint32_t(resource->type.items()) : 0;
            entry->stages = resource->stages;
            entry->written = resource->written;
            entry->format = resource->reflected_format();
            entry->slot = resource->slot;
            entry++->binding = resource->binding;
        }
    }

    void add_needs() {
        lum_shader_need *entry = add_list(facts.needs, facts.need_count, program.needs.size());
        for (const Need &need : program.needs) {
            entry->feature = need.feature;
            bytes.keep(entry->construct, need.construct);
            bytes.keep(entry->file, need.place.file);
            entry++->line = need.place.line;
        }
    }

    void add_demands() {
        lcore_glsl_demand *entry = add_list(image.demands, image.demand_count, demands.size());
        for (const Demand &demand : demands) {
            bytes.keep(entry->file, demand.place.file);
            entry->line = demand.place.line;
            entry->limit = demand.limit;
            entry->subject = demand.subject;
            entry++->amount = demand.amount;
        }
    }

    const Program &program;
    std::vector<Demand> demands = program.demands; /* and those of the resources */
    Bytes bytes;
    lcore_glsl_image &image;
    lum_reflection &facts;
    std::map<std::tuple<const Record *, bool, bool>, lum_layout *> layouts;
};

} // namespace

std::string make_image(const Program &program, const Code &code) {
    return Builder(program).build(code);
}

} // namespace lum
