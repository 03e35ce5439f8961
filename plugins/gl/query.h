/* Occlusion and time queries. */
#ifndef LUM_GL_QUERY_H
#define LUM_GL_QUERY_H

#include "device.h"

typedef struct gl_query {
    GLuint name;
    GLenum target;
    uint64_t mark; /* the first mark after the query's end */
} gl_query;

extern const lum_backend_queries gl_query_group;

#endif
