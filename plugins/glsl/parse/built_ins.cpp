#include "parse/built_ins.hpp"

#include "limits.hpp"

#include <glslang/MachineIndependent/Initialize.h>
#include <glslang/MachineIndependent/ParseHelper.h>
#include <glslang/MachineIndependent/ScanContext.h>
#include <glslang/MachineIndependent/preprocessor/PpContext.h>

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <tuple>

namespace lum::parse {

using namespace glslang;

namespace {

/* The values of the gl_Max constants: the same on every device, and those of most. */
TBuiltInResource make_resources() {
    constexpr int varyings = 4 * limit::varying_locations;
    TBuiltInResource most{};
    most.maxLights = most.maxClipPlanes = most.maxTextureUnits = most.maxTextureCoords = 8;
    most.maxVertexAttribs = LUM_MAX_ATTRIBUTES;
    most.maxDrawBuffers = limit::color_outputs;
    most.maxDualSourceDrawBuffersEXT = 1;
    most.maxVertexUniformComponents = most.maxFragmentUniformComponents = 16384;
    most.maxGeometryUniformComponents = most.maxComputeUniformComponents = 16384;
    most.maxTessControlUniformComponents = most.maxTessEvaluationUniformComponents = 16384;
    most.maxVertexUniformVectors = most.maxFragmentUniformVectors = 4096;
    most.maxVaryingVectors = most.maxVertexOutputVectors = limit::varying_locations;
    most.maxFragmentInputVectors = limit::varying_locations;
    most.maxVaryingFloats = most.maxVaryingComponents = most.maxVertexOutputComponents = varyings;
    most.maxGeometryInputComponents = most.maxGeometryOutputComponents = varyings;
    most.maxGeometryVaryingComponents = most.maxFragmentInputComponents = varyings;
    most.maxTessControlInputComponents = most.maxTessControlOutputComponents = varyings;
    most.maxTessEvaluationInputComponents = most.maxTessEvaluationOutputComponents = varyings;
    most.maxTessControlTotalOutputComponents = 4096;
    most.maxTessPatchComponents = 120;
    most.maxPatchVertices = limit::patch_size;
    most.maxTessGenLevel = 64;
    most.maxGeometryOutputVertices = most.maxGeometryTotalOutputComponents = 1024;
    most.maxTextureImageUnits = most.maxVertexTextureImageUnits = 32;
    most.maxTessControlTextureImageUnits = most.maxTessEvaluationTextureImageUnits = 32;
    most.maxGeometryTextureImageUnits = most.maxComputeTextureImageUnits = 32;
    most.maxCombinedTextureImageUnits = 192;
    most.minProgramTexelOffset = -32;
    most.maxProgramTexelOffset = 31;
    most.maxClipDistances = most.maxCullDistances = limit::distances;
    most.maxCombinedClipAndCullDistances = limit::distances;
    most.maxComputeWorkGroupCountX = most.maxComputeWorkGroupCountY = 65535;
    most.maxComputeWorkGroupCountZ = 65535;
    most.maxComputeWorkGroupSizeX = most.maxComputeWorkGroupSizeY = 1024;
    most.maxComputeWorkGroupSizeZ = 1024;
    most.maxImageUnits = most.maxCombinedImageUniforms = most.maxFragmentImageUniforms = 8;
    most.maxComputeImageUniforms = most.maxCombinedImageUnitsAndFragmentOutputs = 8;
    most.maxCombinedShaderOutputResources = most.maxAtomicCounterBindings = 8;
    most.maxTransformFeedbackBuffers = 4;
    most.maxTransformFeedbackInterleavedComponents = 64;
    most.maxViewports = 16;
    most.maxSamples = 4;
    most.limits = {true, true, true, true, true, true, true, true, true};
    return most;
}

/* Whether a declaration is of a vendor's function on 8-, 16- or 64-bit numbers, on subgroups or on
 * sparse textures. No source can enable those, but glslang would weigh them as overloads. They are
 * most of its text. */
bool is_vendor_function(std::string_view declaration) {
    static constexpr std::string_view marks[] = {"8_t",      "16_t",   "64_t",    "8vec",
                                                 "16vec",    "64vec",  "f16",     "64image",
                                                 "subgroup", "sparse", "ClampARB"};
    const auto has = [&](std::string_view mark) {
        return declaration.find(mark) != std::string_view::npos;
    };
    return has("(") && !has("{") && !has("=") &&
           std::any_of(std::begin(marks), std::end(marks), has);
}

/* Adds a scope with these declarations to the table. */
void declare(std::string_view declarations, const Dialect &dialect, TSymbolTable &table) {
    std::string text;
    while (!declarations.empty()) {
        const size_t end = std::min(declarations.find(';'), declarations.size() - 1) + 1;
        text += is_vendor_function(declarations.substr(0, end)) ? "" : declarations.substr(0, end);
        declarations.remove_prefix(end);
    }
    Tree tree(dialect);
    TInfoSink log;
    const TString entry_point;
    TParseContext context(table, tree, true, dialect.version, dialect.profile, dialect.target(),
                          dialect.language, log, true, EShMsgDefault, &entry_point);
    TShader::ForbidIncluder includer;
    TPpContext preprocessor(context, "", includer);
    TScanContext scanner(context);
    context.setScanContext(&scanner);
    context.setPpContext(&preprocessor);
    table.push();
    const char *characters = text.c_str();
    size_t length = text.size();
    TInputScanner input(1, &characters, &length);
    if (text.find(';') != std::string::npos && !context.parseShaderStrings(preprocessor, input)) {
        throw std::logic_error(log.info.c_str());
    }
}

std::string_view view(const TString &text) {
    return {text.data(), text.size()};
}

/* The built-in symbols of one version and profile. They are read-only, and shared by all threads.
 */
struct SharedSymbols {
    TPoolAllocator pool;    /* holds the tables' contents, so it goes last */
    TSymbolTable common[2]; /* in GLSL ES the fragment stage has other default precisions */
    TSymbolTable stages[EShLangCompute + 1];
};

/* The symbols are parsed in a pool of their own and then copied, which leaves the parser's garbage
 * behind. Each stage also marks up the common functions, so all stages are made at once. */
void fill(SharedSymbols &shared, const Dialect &any) {
    const int version = any.version;
    const EProfile profile = any.profile;
    TPoolAllocator scratch;
    SetThreadPoolAllocator(&scratch);
    TBuiltIns built_ins;
    built_ins.initialize(version, profile, any.target());
    std::string common_text(view(built_ins.getCommonString()));
    const bool is_es = profile == EEsProfile;
    if (version == 140) {
        /* glslang has these from 1.50 on. */
        common_text += "mat2 inverse(mat2); mat3 inverse(mat3); mat4 inverse(mat4);";
    }
    TSymbolTable common[2];
    TSymbolTable stages[EShLangCompute + 1];
    declare(common_text, {EShLangVertex, version, profile, any.vulkan}, common[0]);
    if (is_es) {
        declare(common_text, {EShLangFragment, version, profile, any.vulkan}, common[1]);
    }
    const auto common_index = [&](int stage) { return is_es && stage == EShLangFragment ? 1 : 0; };
    for (int stage = 0; stage <= EShLangCompute; stage++) {
        const Dialect dialect{EShLanguage(stage), version, profile, any.vulkan};
        if (dialect.has_stage()) {
            stages[stage].adoptLevels(common[common_index(stage)]);
            declare(view(built_ins.getStageString(dialect.language)), dialect, stages[stage]);
            built_ins.identifyBuiltIns(version, profile, any.target(), dialect.language,
                                       stages[stage]);
        }
    }
    SetThreadPoolAllocator(&shared.pool);
    for (int i = 0; i < (is_es ? 2 : 1); i++) {
        shared.common[i].copyTable(common[i]);
        shared.common[i].readOnly();
    }
    for (int stage = 0; stage <= EShLangCompute; stage++) {
        if (!stages[stage].isEmpty()) {
            shared.stages[stage].adoptLevels(shared.common[common_index(stage)]);
            shared.stages[stage].copyTable(stages[stage]);
            shared.stages[stage].readOnly();
        }
    }
}

TSymbolTable &shared_symbols(const Dialect &dialect) {
    static std::mutex lock;
    static std::map<std::tuple<int, EProfile, bool>, std::unique_ptr<SharedSymbols>> known;
    const std::lock_guard<std::mutex> guard(lock);
    std::unique_ptr<SharedSymbols> &symbols =
        known[{dialect.version, dialect.profile, dialect.vulkan}];
    if (symbols == nullptr) {
        TPoolAllocator &callers_pool = GetThreadPoolAllocator();
        auto made = std::make_unique<SharedSymbols>();
        fill(*made, dialect);
        SetThreadPoolAllocator(&callers_pool);
        symbols = std::move(made);
    }
    return symbols->stages[dialect.language];
}

} // namespace

SpvVersion Dialect::target() const {
    SpvVersion wanted;
    if (vulkan) {
        /* Later versions of SPIR-V would need more device features, and gain nothing here. */
        wanted.spv = EShTargetSpv_1_3;
        wanted.vulkan = EShTargetVulkan_1_1;
        wanted.vulkanGlsl = 100;
    }
    return wanted;
}

bool Dialect::has_stage() const {
    const int first_desktop_version = language == EShLangCompute ? 420 : 150;
    return language == EShLangVertex || language == EShLangFragment ||
           version >= (profile == EEsProfile ? 310 : first_desktop_version);
}

const TBuiltInResource &resources() {
    static const TBuiltInResource values = make_resources();
    return values;
}

void prepare_built_ins(const Dialect &dialect) {
    shared_symbols(dialect);
}

void add_built_ins(const Dialect &dialect, TSymbolTable &table) {
    table.adoptLevels(shared_symbols(dialect));
    TBuiltIns built_ins;
    built_ins.initialize(resources(), dialect.version, dialect.profile, dialect.target(),
                         dialect.language);
    declare(view(built_ins.getCommonString()), dialect, table);
    built_ins.identifyBuiltIns(dialect.version, dialect.profile, dialect.target(), dialect.language,
                               table, resources());
    if (dialect.version == 110) {
        table.setSeparateNameSpaces();
    }
}

} // namespace lum::parse
