/* Types, and what a stage declares outside its functions. */

#include "source/adapt.hpp"
#include "translate/translator.hpp"

#include <algorithm>
#include <cmath>

namespace lum {

using namespace glslang;

namespace {

std::string declared_name(const Symbol &symbol) {
    const bool is_block = symbol.getBasicType() == EbtBlock;
    return restore_names(plain(is_block ? symbol.getType().getTypeName() : symbol.getName()));
}

Interpolation interpolation_of(const TQualifier &how) {
    return {how.flat, how.nopersp, how.centroid, how.sample};
}

[[noreturn]] void fail_to_agree(Place here, const std::string &name, const std::string &ours,
                                const std::string &theirs, Place there) {
    fail(here, quoted(name) + " " + ours + " here, but " + theirs + " at " + there.text());
}

/* Unlike ==, it takes a NaN as the same as a NaN. */
bool are_same(const Scalars &ours, const Scalars &theirs) {
    return std::equal(
        ours.begin(), ours.end(), theirs.begin(), theirs.end(),
        [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
}

/* An array that a stage gives no length is as long as any stage needs. */
void agree_on_length(Type &ours, bool ours_by_use, Type &theirs, bool theirs_by_use) {
    if (ours.is_array() && theirs.is_array()) {
        const uint32_t longest = std::max(ours.lengths[0], theirs.lengths[0]);
        ours.lengths[0] = ours_by_use ? longest : ours.lengths[0];
        theirs.lengths[0] = theirs_by_use ? longest : theirs.lengths[0];
    }
}

void lay_out(Resource &block, const TType &type) {
    const TQualifier &outer = type.getQualifier();
    for (size_t i = 0; i < block.type.record->members.size(); i++) {
        const TQualifier &how = (*type.getStruct())[i].type->getQualifier();
        const bool row_major = (how.hasMatrix() ? how : outer).layoutMatrix == ElmRowMajor;
        const Extent extent =
            measure(block.type.record->members[i].type, {block.std430, row_major});
        const uint64_t natural = round_up(block.size, extent.alignment);
        const uint64_t offset =
            how.hasOffset() ? std::max<uint64_t>(natural, uint32_t(how.layoutOffset)) : natural;
        block.members.push_back({offset, offset != natural, row_major, block.size});
        block.size = offset + extent.size;
        block.coherent = block.coherent || how.coherent;
        block.is_volatile = block.is_volatile || how.volatil;
        check_limit(block.place, block.size + extent.stride, limit::block_bytes,
                    ("bytes in a block, with " + quoted(block.name)).c_str());
    }
}

} // namespace

Type Translator::convert(const TType &type) {
    static const std::map<TBasicType, Type::Base> bases = {
        {EbtVoid, Type::Void},      {EbtBool, Type::Bool},         {EbtInt, Type::Int},
        {EbtUint, Type::Uint},      {EbtFloat, Type::Float},       {EbtDouble, Type::Double},
        {EbtSampler, Type::Opaque}, {EbtAtomicUint, Type::Opaque}, {EbtStruct, Type::Struct},
        {EbtBlock, Type::Struct},
    };
    const auto base = bases.find(type.getBasicType());
    if (base == bases.end()) {
        refuse(place, quoted(type.getBasicString()), "core GLSL has no such type");
    }
    Type ours{base->second, uint32_t(type.isMatrix() ? type.getMatrixCols() : 1),
              uint32_t(type.isMatrix() ? type.getMatrixRows() : std::max(type.getVectorSize(), 1))};
    for (int i = 0; type.isArray() && i < type.getArraySizes()->getNumDims(); i++) {
        const int length = type.getArraySizes()->getDimSize(i);
        const bool by_use = length == 0 && type.getQualifier().storage != EvqBuffer;
        ours.lengths.push_back(uint32_t(by_use ? type.getImplicitArraySize() : length));
    }
    if (ours.base == Type::Opaque) {
        ours.opaque = plain(type.getBasicTypeString());
    } else if (ours.base == Type::Struct) {
        const Record *&record = records[type.getStruct()];
        if (record == nullptr) {
            std::vector<Member> members;
            for (const TTypeLoc &field : *type.getStruct()) {
                members.push_back(
                    {restore_names(plain(field.type->getFieldName())), convert(*field.type), ""});
            }
            record = program.intern(restore_names(plain(type.getTypeName())), std::move(members));
        }
        ours.record = record;
    }
    return ours;
}

void Translator::declare(const Symbol &symbol) {
    const std::string name = declared_name(symbol);
    if (starts_with(name, "gl_")) {
        return;
    }
    place = source.declaration_of(name);
    Binding &binding = bindings[symbol.getId()];
    switch (symbol.getQualifier().storage) {
    case EvqUniform:
    case EvqBuffer:
        symbol.getBasicType() == EbtBlock ? declare_block(symbol, binding)
                                          : declare_uniform(symbol, binding);
        break;
    case EvqVaryingIn:
    case EvqVaryingOut:
        declare_variable(symbol, binding);
        break;
    default:
        break; /* declared when it is first used */
    }
}

void Translator::declare_uniform(const Symbol &symbol, Binding &binding) {
    const std::string name = declared_name(symbol);
    Uniform ours{name, convert(symbol.getType()), place, scalars_of(symbol.getConstArray()),
                 program.unique_name(name)};
    ours.sized_by_use = symbol.isArray() && !source.gives_length(name);
    Uniform *&known = program.uniforms_by_name[name];
    if (known == nullptr) {
        known = &program.uniforms.emplace_back(ours);
    }
    agree_on_length(ours.type, ours.sized_by_use, known->type, known->sized_by_use);
    known->sized_by_use = known->sized_by_use && ours.sized_by_use;
    if (ours.type != known->type) {
        fail_to_agree(place, name, "is " + ours.type.spelt_out(), known->type.spelt_out(),
                      known->place);
    }
    if (known->initial.empty()) {
        known->initial = ours.initial;
    } else if (!ours.initial.empty() && !are_same(ours.initial, known->initial)) {
        fail_to_agree(place, name, "has one initial value", "another", known->place);
    }
    declare_opaque(name, ours.type, symbol.getQualifier());
    binding.uniform = known;
    binding.value = {known->code_name, false, {name}};
}

void Translator::declare_opaque(const std::string &name, const Type &type, const TQualifier &how) {
    if (!type.has_opaque()) {
        return;
    }
    if (type.lengths.size() > (type.base == Type::Struct ? 0 : 1)) {
        for (uint32_t i = 0; i < type.lengths[0]; i++) {
            declare_opaque(indexed(name, i), type.item(), how);
        }
    } else if (type.base == Type::Struct) {
        for (const Member &member : type.record->members) {
            declare_opaque(name + "." + member.name, member.type, how);
        }
    } else {
        const bool is_image = type.opaque.find("image") != std::string::npos;
        Resource ours{name, type, is_image ? LUM_RESOURCE_IMAGE : LUM_RESOURCE_TEXTURE, place};
        ours.format = how.hasFormat() ? TQualifier::getLayoutFormatString(how.getFormat()) : "";
        ours.coherent = how.coherent;
        ours.is_volatile = how.volatil;
        add_resource(ours).type = type;
    }
}

Resource &Translator::add_resource(Resource resource) {
    check_limit(place, resource.type.items(), limit::uniform_entries, "items in an array");
    Resource *&known = program.resources_by_name[{resource.resource_class, resource.name}];
    if (known == nullptr) {
        check_limit(place, program.resources.size() + 1, limit::uniform_entries, "uniforms");
        resource.code_name = program.unique_name(resource.name);
        known = &program.resources.emplace_back(resource);
    }
    if (resource.format != known->format) {
        fail_to_agree(place, resource.name, "has one format", "another", known->place);
    }
    known->coherent = known->coherent || resource.coherent;
    known->is_volatile = known->is_volatile || resource.is_volatile;
    return *known;
}

void Translator::declare_block(const Symbol &symbol, Binding &binding) {
    const TQualifier &how = symbol.getQualifier();
    Resource ours{
        declared_name(symbol), convert(symbol.getType()),
        how.storage == EvqBuffer ? LUM_RESOURCE_STORAGE_BLOCK : LUM_RESOURCE_UNIFORM_BLOCK, place};
    ours.std430 = how.layoutPacking == ElpStd430;
    ours.coherent = how.coherent;
    ours.is_volatile = how.volatil;
    if (ours.type.is_array()) {
        ours.type.lengths[0] = std::max(ours.type.lengths[0], 1U);
    }
    lay_out(ours, symbol.getType());
    Resource &known = add_resource(ours);
    if (ours.type != known.type) {
        fail_to_agree(place, ours.name, "is " + ours.type.spelt_out(), known.type.spelt_out(),
                      known.place);
    }
    if (ours.size != known.size || ours.members != known.members) {
        fail_to_agree(place, ours.name, "has one layout", "another", known.place);
    }
    binding.block = &known;
    binding.value = {known.instance_name()};
}

void Translator::declare_variable(const Symbol &symbol, Binding &binding) {
    const TQualifier &how = symbol.getQualifier();
    const bool is_input = how.storage == EvqVaryingIn;
    Variable ours{declared_name(symbol), convert(symbol.getType()), place};
    ours.block = symbol.getBasicType() == EbtBlock;
    ours.is_input = is_input;
    ours.patch = how.patch;
    ours.precise = how.noContraction;
    ours.location = how.hasLocation() ? int(how.layoutLocation) : no_location;
    ours.component = how.hasComponent() ? how.layoutComponent : 0;
    ours.second_source = how.hasIndex() && how.layoutIndex == 1;
    ours.interpolation = {interpolation_of(how)};
    if (ours.block) {
        ours.interpolation.clear();
        for (const TTypeLoc &field : *symbol.getType().getStruct()) {
            ours.interpolation.push_back(interpolation_of(field.type->getQualifier()));
            ours.patch = ours.patch || field.type->getQualifier().patch;
        }
    }
    const bool per_vertex =
        is_input ? stage.has_vertex_arrays_in() : stage.kind == LUM_STAGE_TESS_CONTROL;
    if (per_vertex && !ours.patch && ours.type.is_array()) {
        ours.type = ours.type.item();
    }
    check_limit(place, ours.type.scalars(), limit::variable_scalars, "scalars in a variable");
    ours.link_name = program.unique_name(ours.name);
    ours.code_name = is_input || !per_vertex ? program.unique_name(ours.name) : ours.link_name;
    binding.variable = &(is_input ? stage.inputs : stage.outputs).emplace_back(std::move(ours));
}

/* Drivers differ in what an undefined variable holds, so each starts as zero. */
std::string Translator::declare_storage(const Symbol &symbol, bool global) {
    const Type type = convert(symbol.getType());
    check_limit(place, type.scalars(), limit::variable_scalars, "scalars in a variable");
    std::string name = program.unique_name(declared_name(symbol));

    if (symbol.getQualifier().storage == EvqShared) {
        const uint64_t bytes = program.facts.shared_memory + measure(type, {true}).size;
        check_limit(place, bytes, limit::block_bytes, "bytes of shared memory");
        program.facts.shared_memory = uint32_t(bytes);
        program.demand(LCORE_GLSL_SHARED_MEMORY, stage.kind, int64_t(measure(type, {true}).size),
                       source.declaration_of(declared_name(symbol)));
        stage.globals.add(place, "shared " + declaration(type, name) + ";");
        return name;
    }
    define(global ? stage.globals : function->declarations, type, name,
           symbol.getQualifier().noContraction, global);
    if (global || function->written_first.count(symbol.getId()) == 0) {
        clear(global ? stage.clearing : function->declarations, name, type);
    }
    return name;
}

void Translator::use(Resource &resource) {
    resource.stages |= 1U << stage.kind;
    if (resource.is_block() && resource.type.lengths.size() > 1) {
        refuse(place, "the array of arrays of blocks " + quoted(resource.name), "Vulkan has none");
    }
    if (!resource.is_block() && resource.type.reflected() == LUM_TYPE_NONE) {
        refuse(place, "the " + resource.type.opaque + " " + quoted(resource.name),
               resource.type.opaque == "atomic_uint"
                   ? "Vulkan has none; use atomicAdd() on a buffer block"
                   : "lum has no textures of that kind");
    }
    if (!resource.format.empty() && resource.reflected_format() == LUM_FORMAT_NONE) {
        refuse(place, "the image format " + resource.format, "lum has no such textures");
    }
    if (resource.resource_class >= LUM_RESOURCE_STORAGE_BLOCK) {
        need(LUM_FEATURE_STORAGE, quoted(resource.name), nullptr);
        rule_out_glsl330(quoted(resource.name));
    }
}

} // namespace lum
