#include "model/program.hpp"

#include <algorithm>

namespace lum {

namespace {

Variable *find(std::deque<Variable> &variables, const std::string &name) {
    const auto found = std::find_if(variables.begin(), variables.end(),
                                    [&](const Variable &entry) { return entry.name == name; });
    return found == variables.end() ? nullptr : &*found;
}

} // namespace

std::string Interpolation::qualifiers() const {
    if (flat) {
        return "flat ";
    }
    return std::string(noperspective ? "noperspective " : "") + (sample     ? "sample "
                                                                 : centroid ? "centroid "
                                                                            : "");
}

lum_format Resource::reflected_format() const {
    const std::string wanted = format == "r11f_g11f_b10f" ? "r11g11b10f"
                               : format == "rgb10_a2"     ? "rgb10a2"
                                                          : format;
    for (int candidate = LUM_FORMAT_NONE + 1; candidate < LUM_FORMAT_COUNT; candidate++) {
        if (wanted == lum_format_describe(lum_format(candidate))->name) {
            return lum_format(candidate);
        }
    }
    return LUM_FORMAT_NONE;
}

uint32_t Stage::conventions() const {
    const bool has_tables = std::any_of(constants.begin(), constants.end(),
                                        [](const Constant &known) { return known.is_table; });
    return (has_tables ? uint32_t(LUM_SHADER_CONSTANT_TABLES) : 0) |
           (indexing_lookups.bytes() != 0 ? uint32_t(LUM_SHADER_INDEXED_SAMPLERS) : 0);
}

Variable *Stage::find_output(const std::string &name) {
    return find(outputs, name);
}

uint64_t Stage::written(const std::string &name) {
    const Variable *output = find_output(name);
    return output != nullptr && output->used() ? output->type.items() : 0;
}

uint64_t Stage::distance_locations() {
    const uint64_t distances = written("gl_ClipDistance") + written("gl_CullDistance");
    return feeds_rasteriser() ? round_up(distances, 4) / 4 : 0;
}

Variable &Stage::built_in(bool from_before, const std::string &name, const Type &type,
                          Place place) {
    std::deque<Variable> &list = from_before ? upstream() : outputs;
    const int writer = !from_before ? kind : previous != nullptr ? previous->kind : LUM_STAGE_COUNT;
    Variable *output = find(list, name);
    if (output == nullptr) {
        output = &list.emplace_back(Variable{name, type, place});
        output->built_in = true;
        output->code_name = "lum_" + name.substr(3);
        output->link_name = joined({"lum_", name.substr(3), std::to_string(writer)});
    }
    if (type.is_array()) {
        output->type.lengths[0] = std::max(output->type.lengths[0], type.lengths[0]);
    }
    return *output;
}

std::string Program::unique_name(const std::string &name) {
    constexpr size_t longest = 40;
    std::string stem;
    /* Two underscores in a row are reserved. */
    for (const char character : name.substr(0, longest) + "_") {
        const bool plain = (character >= 'a' && character <= 'z') ||
                           (character >= 'A' && character <= 'Z') ||
                           (character >= '0' && character <= '9' && !stem.empty());
        if (plain || (!stem.empty() && stem.back() != '_')) {
            stem += plain ? character : '_';
        }
    }
    if (stem.empty() || starts_with(stem, "gl_") || starts_with(stem, "GL_") ||
        starts_with(stem, "lum_")) {
        stem.insert(0, "x");
    }
    return stem + std::to_string(names++);
}

void Program::add_stage(lum_stage kind, Place start) {
    Stage *previous = stages.empty() ? nullptr : &stages.back();
    Stage &stage = stages.emplace_back();
    stage.kind = kind;
    stage.start = start;
    stage.previous = previous;
    if (previous != nullptr) {
        previous->next = &stage;
    }
}

/* Drivers match structs across stages by their members, whatever they are called. */
const Record *Program::intern(const std::string &name, std::vector<Member> members) {
    std::string signature;
    for (const Member &member : members) {
        const Type &type = member.type;
        signature += ";" + (type.record != nullptr ? type.record->code_name : type.bare_name()) +
                     type.subscripts() + " " + member.name;
    }
    const Record *&known = records_by_signature[signature];
    if (known == nullptr) {
        Record &record = records.emplace_back(Record{name, std::move(members), unique_name(name)});
        for (Member &member : record.members) {
            member.code_name = unique_name(member.name);
            record.has_values = record.has_values || member.type.has_values();
            record.has_opaque = record.has_opaque || member.type.has_opaque();
        }
        known = &record;
    }
    return known;
}

void Program::need(lum_features feature, const std::string &construct, Place place) {
    if (std::none_of(needs.begin(), needs.end(),
                     [&](const Need &known) { return known.feature == feature; })) {
        needs.push_back({feature, construct, place});
    }
}

void Program::demand(lcore_glsl_limit limit, uint32_t subject, int64_t amount, Place place) {
    const Demand ours{limit, subject, int32_t(std::clamp<int64_t>(amount, INT32_MIN, INT32_MAX)),
                      place};
    for (Demand &known : demands) {
        if (known.limit == limit && known.subject == subject &&
            (known.amount < 0) == (amount < 0)) {
            known = (amount < 0 ? amount < known.amount : amount > known.amount) ? ours : known;
            return;
        }
    }
    demands.push_back(ours);
}

} // namespace lum
