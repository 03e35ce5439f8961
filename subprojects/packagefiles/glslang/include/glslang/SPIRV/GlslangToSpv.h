/* An installed glslang has this header here; its source tree has it one folder higher. */
#include <SPIRV/GlslangToSpv.h>
