#include "gl/bind_to_edit.h"
#include "gl/version.h"

GLuint gl_vertex_array_create(lum_device *device, const lum_backend_tess_desc *desc) {
    return gl_bound_vertex_array_create(device, desc);
}
