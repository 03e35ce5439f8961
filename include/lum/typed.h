/* The typed API, whole: declare each vertex, program, texture and framebuffer type once, and misuse
 * does not compile. docs/typed.md is its reference.
 *
 * Every typed handle and gate holds its plain one as `.plain`. Members, macros and functions that
 * end in an underscore are private. Most such members share the storage of `.plain`, and exist only
 * for their types. */
#ifndef LUM_TYPED_H
#define LUM_TYPED_H

#include <lum/lum.h>

/* GCC reports an error in a system header's macro at the caller's line, and any other at the
 * macro's own. The tests also compile without this, so it hides no warning in C. */
#if defined(__GNUC__) && __INCLUDE_LEVEL__ > 0 && !defined(LUM_TYPED_TRACE)
#pragma GCC system_header
#endif

#include <lum/typed/buffer.h>
#include <lum/typed/compute.h>
#include <lum/typed/copy.h>
#include <lum/typed/framebuffer.h>
#include <lum/typed/handle.h>
#include <lum/typed/layout.h>
#include <lum/typed/pipeline.h>
#include <lum/typed/program.h>
#include <lum/typed/readback.h>
#include <lum/typed/region.h>
#include <lum/typed/tess.h>
#include <lum/typed/texture.h>
#include <lum/typed/uniform.h>
#include <lum/typed/value.h>
#include <lum/typed/vertex.h>

#endif
