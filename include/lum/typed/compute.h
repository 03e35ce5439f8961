/* The compute gate as a block. It binds as a pipeline does, and sets as a shading gate does. */
#ifndef LUM_TYPED_COMPUTE_H
#define LUM_TYPED_COMPUTE_H

#include <lum/typed/pipeline.h>

/* clang-format off */
/* LUM_COMPUTE(name, context or commands, program, LUM_RESULT(pointer)) { ... } */
#define LUM_COMPUTE(...) LUM_COMPUTE_(__VA_ARGS__, )
#define LUM_COMPUTE_GATE(Program) union lum_compute_of_##Program

#define lum_dispatch(gate, x, y, z) \
    (LUM_CHECK_DISPATCH_(gate), lum_compute_dispatch((gate).plain, x, y, z))
#define lum_dispatch_indirect(gate, arguments, index) \
    (LUM_CHECK_DISPATCH_(gate), LUM_CHECK_BUFFER_(arguments), \
     LUM_CHECK_(LUM_HAS_TYPE_((arguments).element_, lum_dispatch_args *), \
                "an indirect dispatch needs a buffer of dispatch_args"), \
     lum_compute_dispatch_indirect((gate).plain, (arguments).plain, index))

/* Private from here on. */
#define LUM_CHECK_DISPATCH_(gate) LUM_CHECK_KIND_(gate, lum_compute, "dispatching needs a compute gate")
#define LUM_COMPUTE_(name, on, program, ...) \
    LUM_BLOCK_(name##_scope_, \
               (LUM_CHECK_ON_(on), LUM_CHECK_PROGRAM_(program), LUM_CHECK_NO_OPTIONS_(__VA_ARGS__), \
                LUM_CHECK_KEYWORDS_(LUM_KEY_RESULT_, 0, __VA_ARGS__), \
                LUM_CHECK_(LUM_NUMBER_((program).compute_), "LUM_COMPUTE() needs a compute program")), \
               LUM_RESULT_PLACE_(__VA_ARGS__), (name).plain.pipeline, lum_pipeline_leave_, \
               lum_store_result_(name##_scope_.result, lum_compute_end((name).plain)), \
               LUM_POINTEE_((program).gate_) name = { \
                   LUM_ON_(on, lum_compute_begin, lum_commands_begin_compute)(on, (program).plain)})
/* clang-format on */

#endif
