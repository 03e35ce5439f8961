#include "link/demands.hpp"

#include "limits.hpp"

namespace lum {
namespace {

constexpr int64_t location_components = 4;

/* Where the largest of the varyings that are in use is declared, as the likeliest to blame. */
Place place_of_largest(const std::deque<Variable> &variables, Place otherwise) {
    const Variable *largest = nullptr;
    for (const Variable &variable : variables) {
        if ((variable.live || variable.source != nullptr) &&
            (largest == nullptr || variable.type.scalars() > largest->type.scalars())) {
            largest = &variable;
        }
    }
    return largest != nullptr ? largest->place : otherwise;
}

/* Both OpenGL and Vulkan count a stage's total by scalars, not by locations. This is the sum of
 * either the `patch` outputs, or those of one vertex with its gl_Position. */
uint64_t output_scalars(const Stage &stage, bool of_patch) {
    uint64_t scalars = of_patch ? 0 : location_components;
    for (const Variable &output : stage.outputs) {
        if (output.live && output.patch == of_patch) {
            scalars += output.type.scalars() * (output.type.base == Type::Double ? 2 : 1);
        }
    }
    return scalars;
}

int64_t emitted_components(Stage &stage) {
    uint64_t scalars = output_scalars(stage, false);
    for (const char *name : {"gl_ClipDistance", "gl_CullDistance", "gl_Layer"}) {
        scalars += stage.written(name);
    }
    return int64_t(scalars + (stage.makes_points ? stage.written("gl_PointSize") : 0));
}

/* lum's own control stage passes on the largest patch, and one integer with the true size. */
void note_added_control_stage(Program &program, const Stage &evaluation, int64_t components) {
    const Place place = place_of_largest(evaluation.inputs, evaluation.start);
    const uint64_t total = limit::patch_size * output_scalars(*evaluation.previous, false) + 1;
    program.demand(LCORE_GLSL_INPUT_COMPONENTS, LUM_STAGE_TESS_CONTROL, components, place);
    program.demand(LCORE_GLSL_OUTPUT_COMPONENTS, LUM_STAGE_TESS_CONTROL, components, place);
    program.demand(LCORE_GLSL_CONTROL_COMPONENTS, evaluation.kind, int64_t(total), place);
}

} // namespace

void note_varying_demands(Program &program) {
    for (Stage &stage : program.stages) {
        if (stage.kind >= LUM_STAGE_FRAGMENT) {
            continue;
        }
        const int64_t varyings = location_components * stage.output_locations;
        const int64_t with_position = varyings + location_components;
        const Place written_at = place_of_largest(stage.outputs, stage.start);
        program.demand(LCORE_GLSL_OUTPUT_COMPONENTS, stage.kind,
                       with_position + location_components * int64_t(stage.distance_locations()),
                       written_at);
        if (const Stage *reader = stage.next) {
            program.demand(LCORE_GLSL_INPUT_COMPONENTS, reader->kind,
                           reader->kind == LUM_STAGE_FRAGMENT ? varyings : with_position,
                           place_of_largest(reader->inputs, reader->start));
            if (reader->lacks_control_stage()) {
                note_added_control_stage(program, *reader, with_position);
            }
        }
        if (stage.kind == LUM_STAGE_TESS_CONTROL) {
            program.demand(LCORE_GLSL_PATCH_SIZE, stage.kind, stage.vertices_out,
                           stage.vertices_place);
            const uint64_t total =
                stage.vertices_out * output_scalars(stage, false) + output_scalars(stage, true);
            program.demand(LCORE_GLSL_CONTROL_COMPONENTS, stage.kind, int64_t(total),
                           stage.vertices_place);
        } else if (stage.kind == LUM_STAGE_GEOMETRY) {
            program.demand(LCORE_GLSL_GEOMETRY_VERTICES, stage.kind, stage.vertices_out,
                           stage.vertices_place);
            program.demand(LCORE_GLSL_GEOMETRY_COMPONENTS, stage.kind,
                           stage.vertices_out * emitted_components(stage), stage.vertices_place);
            if (stage.makes_points && stage.written("gl_PointSize") == 0) {
                program.demand(LCORE_GLSL_SPIRV_GEOMETRY_COMPONENTS, stage.kind,
                               stage.vertices_out * (emitted_components(stage) + 1),
                               stage.vertices_place);
            }
        }
    }
}

} // namespace lum
