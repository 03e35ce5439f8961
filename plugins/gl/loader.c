/* glad's generated loader, which fills a function table. */
#define GLAD_GL_IMPLEMENTATION
#include <glad/gl.h>
