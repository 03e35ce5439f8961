/* An input is stages, each after a line such as "-- frag", as in the cases. Every include gives the
 * last stage's text. With WHOLE_COMPILER it goes all the way to SPIR-V, and else to glslang's door.
 */
#include "source/adapt.hpp"

#include <cstdio>
#include <cstdlib>
#include <cstring>

extern "C" bool lum_glsl_compile(uint32_t abi, const lcore_glsl_request *request);

namespace {

void split(std::string_view input, std::string (&texts)[LUM_STAGE_COUNT],
           lcore_glsl_request &request) {
    static const char *const names[] = {"vert", "tesc", "tese", "geom", "frag", "comp"};
    for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        const std::string mark = std::string("-- ") + names[stage] + "\n";
        if (const size_t start = input.find(mark); start != std::string_view::npos) {
            const std::string_view rest = input.substr(start + mark.size());
            texts[stage] = rest.substr(0, rest.find("\n-- "));
            if (stage == LUM_STAGE_FRAGMENT &&
                texts[stage].find("void main") == std::string::npos) {
                texts[stage] += "\nout vec4 color; void main() { color = vec4(ok()); }";
            }
            request.stages[stage] = {names[stage], texts[stage].c_str(), texts[stage].size()};
            request.user = &request.stages[stage];
        }
    }
}

lum_result include(void *user, const char * /*name*/, const char * /*from*/,
                   lcore_glsl_file *file) {
    *file = *static_cast<const lcore_glsl_file *>(user);
    return LUM_OK;
}

void finish(void * /*user*/, lum_result code, const void *bytes, size_t /*size*/) {
    const char *message = static_cast<const char *>(bytes);
    if (code != LUM_OK && (std::strstr(message, ": error: ") == nullptr ||
                           std::strstr(message, "a fault in lum") != nullptr)) {
        std::fprintf(stderr, "%s\n", message);
        std::abort();
    }
}

void compile(const lcore_glsl_request &request) {
#ifdef WHOLE_COMPILER
    /* Core lets no other sets of stages through. */
    const auto has = [&](lum_stage stage) { return request.stages[stage].text != nullptr; };
    int count = 0;
    for (int stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        count += has(lum_stage(stage)) ? 1 : 0;
    }
    if (count == 1 ||
        (has(LUM_STAGE_VERTEX) && has(LUM_STAGE_FRAGMENT) && !has(LUM_STAGE_COMPUTE) &&
         (has(LUM_STAGE_TESS_EVALUATION) || !has(LUM_STAGE_TESS_CONTROL)))) {
        lum_glsl_compile(LCORE_GLSL_ABI, &request);
    }
#else
    for (int stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        lum::Strings strings;
        std::string warnings;
        try {
            if (request.stages[stage].text != nullptr) {
                const lum::Source source =
                    lum::preprocess(request, lum_stage(stage), strings, warnings);
                lum::adapt(source, source.units[0]).text.render();
            }
        } catch (const lum::Failure &failure) {
            finish(nullptr, failure.code, failure.what(), 0);
        }
    }
#endif
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const lum_define defines[] = {{"CORNER", "vec4(gl_VertexID)"},
                                         {"NEAR(a, b)", "((a) < (b))"}};
    const std::string input(reinterpret_cast<const char *>(data), size);
    std::string texts[LUM_STAGE_COUNT];
    lcore_glsl_request request{{},      defines, 2,      nullptr, nullptr,
                               nullptr, include, finish, nullptr, 0};
    split(input.c_str(), texts, request);
    /* A message may quote its source. */
    if (input.find("lum") == std::string::npos) {
        compile(request);
    }
    return 0;
}
