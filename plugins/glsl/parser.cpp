#include "parser.hpp"

#include "budget.hpp"
#include "limits.hpp"
#include "source/adapt.hpp"

#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#ifdef LUM_HAVE_SPIRV_TOOLS
#include <spirv-tools/libspirv.hpp>
#endif

#include <charconv>
#include <sstream>

namespace lum {
namespace {

constexpr const char *own_fault = "lum could not translate this, which is a fault in lum: ";

/* The values of the gl_Max constants: the same on every device, and those of most. */
TBuiltInResource make_resources() {
    constexpr int varyings = 4 * limit::varying_locations;
    TBuiltInResource most{};
    most.maxLights = most.maxClipPlanes = most.maxTextureUnits = most.maxTextureCoords = 8;
    most.maxVertexAttribs = LUM_MAX_ATTRIBUTES;
    most.maxDrawBuffers = 8;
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

struct Process {
    Process() {
        glslang::InitializeProcess();
    }
    Process(const Process &) = delete;
    Process &operator=(const Process &) = delete;
    ~Process() {
        glslang::FinalizeProcess();
    }

    const TBuiltInResource resources = make_resources();
};

bool consume(std::string_view &text, std::string_view start) {
    const bool found = starts_with(text, start);
    text.remove_prefix(found ? start.size() : 0);
    return found;
}

/* Reads "NUMBER:". */
bool consume_number(std::string_view &text, int &number) {
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
    std::string_view rest = text.substr(static_cast<size_t>(read.ptr - text.data()));
    if (read.ec != std::errc() || !consume(rest, ":")) {
        return false;
    }
    text = rest;
    return true;
}

/* glslang names the gl_Max constant that a value is past, and not as the quoted token. */
bool cites_limit(const std::string &message) {
    return message.find(" gl_Max", message.find("' :")) != std::string::npos;
}

std::string tidy(std::string_view words) {
    while (consume(words, " ") || consume(words, "'' :")) {
    }
    return restore_names(std::string(words.substr(0, words.find_last_not_of(' ') + 1)));
}

} // namespace

Parser::Parser(lum_stage stage, Text source, Rules wanted, const Locator &locate)
    : text(std::move(source)), rules(wanted) {
    static const Process process;
    static constexpr EShLanguage languages[] = {EShLangVertex,         EShLangTessControl,
                                                EShLangTessEvaluation, EShLangGeometry,
                                                EShLangFragment,       EShLangCompute};
    const EShLanguage language = languages[stage];
    const std::string rendered = text.render();
    const char *characters = rendered.c_str();
    shader = std::make_unique<glslang::TShader>(language);
    shader->setStrings(&characters, 1);
    EShMessages messages = EShMsgDefault;
    if (rules == Vulkan) {
        /* Later versions of SPIR-V would need more device features, and gain nothing here. */
        shader->setEnvInput(glslang::EShSourceGlsl, language, glslang::EShClientVulkan, 100);
        shader->setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_1);
        shader->setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_3);
        messages = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules);
    }
    const Budget budget(text.place(1));
    const bool parsed = shader->parse(&process.resources, 330, false, messages);
    read_log(shader->getInfoLog(), parsed, locate);

    /* Alone: lum matches the stages itself, and can name both places when they differ. */
    program = std::make_unique<glslang::TProgram>();
    program->addShader(shader.get());
    const bool complete = program->link(messages);
    read_log(program->getInfoLog(), complete, locate);
    linked = program->getIntermediate(language);
}

Parser::~Parser() = default;

void Parser::read_log(const char *log, bool succeeded, const Locator &locate) {
    std::string errors;
    lum_result code = LUM_ERROR_SHADER;
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);) {
        std::string_view words = line;
        const bool is_error = consume(words, "ERROR: ") || consume(words, "INTERNAL ERROR: ");
        if ((!is_error && !consume(words, "WARNING: ")) ||
            words.find("compilation terminated") != std::string_view::npos ||
            words.find("compilation errors") != std::string_view::npos) {
            continue;
        }
        int string = 0;
        int number = 0;
        Place at = text.place(1);
        std::string message;
        if (consume_number(words, string) && consume_number(words, number)) {
            /* glslang puts a string of its own after ours. */
            at = string > 0 ? text.place(SIZE_MAX) : place(number);
            message = tidy(words);
        } else if (consume(words, "Linking ")) {
            message = tidy(words.substr(words.find(':') + 1));
            /* The next line then starts with a function's name. */
            if (!message.empty() && message.back() == ':' && std::getline(lines, line)) {
                const std::string name = tidy(line.substr(0, line.find('(')));
                message += " " + quoted(name);
                at = locate(name);
            }
        } else {
            message = tidy(words);
        }
        if (!is_error) {
            warnings += warning(at, message);
        } else if (errors.empty()) {
            /* What follows the first error is mostly its echo. */
            errors = at.text() + ": error: " + (rules == Vulkan ? own_fault : "") + message;
            code = cites_limit(message) ? LUM_ERROR_LIMIT : code;
        }
    }
    if (!succeeded) {
        throw Failure(code,
                      errors.empty() ? text.place(1).text() + ": error: " + tidy(log) : errors);
    }
}

std::vector<uint32_t> Parser::spirv() const {
    std::vector<uint32_t> words;
    spv::SpvBuildLogger logger;
    glslang::SpvOptions options;
    options.disableOptimizer = true;
    glslang::GlslangToSpv(*linked, words, &logger, &options);
    std::string problems = logger.getAllMessages();
#ifdef LUM_HAVE_SPIRV_TOOLS
    spvtools::SpirvTools tools(SPV_ENV_VULKAN_1_3);
    tools.SetMessageConsumer([&](spv_message_level_t /*level*/, const char * /*source*/,
                                 const spv_position_t & /*position*/,
                                 const char *message) { problems += message; });
    spvtools::ValidatorOptions checks;
    checks.SetFriendlyNames(false);
    if (!tools.Validate(words.data(), words.size(), checks)) {
        problems.insert(0, "invalid SPIR-V: ");
    }
#endif
    if (!problems.empty()) {
        fail(text.place(1), own_fault + problems.substr(0, problems.find('\n')));
    }
    return words;
}

} // namespace lum
