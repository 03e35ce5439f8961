/* The compiler's entry. A stage is preprocessed (source/), checked by glslang under OpenGL's rules
 * (parser.cpp), translated (translate/), linked with the others (link/), and written as GLSL for
 * each format (emit/). glslang compiles the text for Vulkan to SPIR-V. */
#include "budget.hpp"
#include "emit/emit.hpp"
#include "image.hpp"
#include "link/link.hpp"
#include "parser.hpp"
#include "translate/translate.hpp"

namespace lum {
namespace {

std::string assemble(lum_stage kind, const Text &text) {
    const std::vector<uint32_t> words = compile_to_spirv(kind, text);
    return {reinterpret_cast<const char *>(words.data()), words.size() * sizeof words[0]};
}

void add_control_stage(Code &code, Program &program, Stage &evaluation) {
    constexpr lum_stage kind = LUM_STAGE_TESS_CONTROL;
    const auto text = [&](Format format) {
        return emit_control_stage(program, evaluation, format);
    };
    code.stages[LCORE_GLSL_450][kind] = text(Format::Glsl450).render();
    if (program.glsl330_refusal.empty()) {
        code.stages[LCORE_GLSL_330][kind] = text(Format::Glsl330).render();
    }
    code.stages[LCORE_GLSL_SPIRV][kind] = assemble(kind, text(Format::Spirv));
}

Code write_code(Program &program) {
    Code code;
    std::string *spirv = code.stages[LCORE_GLSL_SPIRV];
    for (Stage &stage : program.stages) {
        code.stages[LCORE_GLSL_450][stage.kind] = emit(program, stage, Format::Glsl450).render();
        if (program.glsl330_refusal.empty()) {
            code.stages[LCORE_GLSL_330][stage.kind] =
                emit(program, stage, Format::Glsl330).render();
        }
        spirv[stage.kind] = assemble(stage.kind, emit(program, stage, Format::Spirv));
        for (uint32_t mask = 1; mask <= LCORE_GLSL_VARIANT_COUNT; mask++) {
            if ((mask & ~stage.conventions()) == 0) {
                std::string &variant = code.variants[mask - 1][stage.kind];
                variant = assemble(stage.kind, emit(program, stage, Format::Spirv, mask));
                declare_capabilities(variant, mask);
            }
        }
        if (stage.lacks_control_stage()) {
            add_control_stage(code, program, stage);
        }
    }
    return code;
}

std::string compile(const lcore_glsl_request &request) {
    Strings strings;
    Program program;
    std::vector<Source> sources;
    for (int kind = 0; kind < LUM_STAGE_COUNT; kind++) {
        if (request.stages[kind].text != nullptr) {
            sources.push_back(preprocess(request, lum_stage(kind), strings, program.warnings));
            program.add_stage(lum_stage(kind), sources.back().start);
        }
    }
    std::string image;
    run_on_deep_stack([&] {
        for (size_t i = 0; i < sources.size(); i++) {
            try {
                translate(sources[i], program, program.stages[i]);
            } catch (const Failure &failure) {
                throw sources[i].with_missing_extensions(failure);
            }
        }
        link(program, request.semantics, request.outputs);
        const Code code = write_code(program);
        image = make_image(program, code);
    });
    return image;
}

} // namespace
} // namespace lum

extern "C" LUM_EXPORT bool lum_glsl_compile(uint32_t abi, const lcore_glsl_request *request) {
    if (abi != LCORE_GLSL_ABI) {
        return false;
    }
    const auto give_up = [&](lum_result code, const char *message) {
        request->finish(request->user, code, message, 0);
    };
    try {
        const std::string image = lum::compile(*request);
        request->finish(request->user, LUM_OK, image.data(), image.size());
    } catch (const lum::Failure &failure) {
        give_up(failure.code, failure.what());
    } catch (const std::bad_alloc &) {
        give_up(LUM_ERROR_OUT_OF_MEMORY, "the shader compiler ran out of memory");
    } catch (const std::exception &) {
        give_up(LUM_ERROR_SHADER, "lum could not translate this program, which is a fault in lum");
    }
    return true;
}
