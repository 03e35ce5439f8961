/* Compiling with no context. */
#ifndef LUM_TEST_GLSL_COMPILE_H
#define LUM_TEST_GLSL_COMPILE_H

#include "run.h"

#include <lum/error.h>
#include <lum/shader.h>

#include <string.h>

/* Fails the test on an error. The reflection lasts until the next call. */
const lum_reflection *compile(lum_shader_desc desc);
const lum_reflection *compile_fragment(const char *text);

/* The message must start with `place`, as "file:line", unless that is null. */
void assert_refused(lum_shader_desc desc, lum_result code, const char *place, const char *words);

const lum_shader_uniform *uniform_named(const lum_reflection *reflection, const char *name);
const lum_shader_resource *resource_named(const lum_reflection *reflection, const char *name);
float initial_float(const lum_reflection *reflection, const char *name);

void add_reflection_tests(TCase *tests);
void add_several_sources_tests(TCase *tests);
void add_source_tests(TCase *tests);

#endif
