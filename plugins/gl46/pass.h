/* Binding textures with OpenGL 4.5's calls. */
#ifndef LUM_GL46_PASS_H
#define LUM_GL46_PASS_H

#include "gl/pass.h"

/* Executes a LUM_OP_TEXTURE command and those for the next slots, and gives the next command. */
const lum_command *gl_bind_textures(gl_pass_state *run, const lum_command *command);

#endif
