/* The plain API, whole. Add typed.h for the typed one, and glfw.h or headless.h for a context. */
#ifndef LUM_LUM_H
#define LUM_LUM_H

#include <lum/buffer.h>
#include <lum/commands.h>
#include <lum/compute.h>
#include <lum/context.h>
#include <lum/discovery.h>
#include <lum/error.h>
#include <lum/fence.h>
#include <lum/framebuffer.h>
#include <lum/picture.h>
#include <lum/pipeline.h>
#include <lum/program.h>
#include <lum/query.h>
#include <lum/readback.h>
#include <lum/tess.h>
#include <lum/texture.h>
#include <lum/window.h>

#endif
