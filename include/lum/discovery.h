/* The backends that can be found. Listing them loads no code. */
#ifndef LUM_DISCOVERY_H
#define LUM_DISCOVERY_H

#include <lum/context.h>

LUM_BEGIN_DECLS

typedef enum lum_api { LUM_API_NONE, LUM_API_OPENGL, LUM_API_VULKAN } lum_api;

typedef enum lum_shader_format {
    LUM_SHADER_FORMAT_NONE,
    LUM_SHADER_FORMAT_SPIRV,
    LUM_SHADER_FORMAT_GLSL330,
    LUM_SHADER_FORMAT_GLSL450,
    LUM_SHADER_FORMAT_COUNT
} lum_shader_format;

/* As a manifest spells them; null for a value that is not known. */
LUM_API const char *lum_api_name(lum_api api);
LUM_API const char *lum_shader_format_name(lum_shader_format format);

/* What a manifest says. Later releases add fields at the end. */
typedef struct lum_manifest {
    const char *name; /* null only if `problem` is set */
    const char *description;
    const char *path;    /* absolute; null for a linked backend */
    const char *library; /* likewise */
    const char *problem; /* why it is skipped (broken, or hidden by an earlier one), or null */
    int32_t priority;
    uint32_t abi;
    lum_api api;
    uint32_t api_version;     /* major * 100 + minor */
    uint32_t api_version_min; /* the oldest that it accepts */
    lum_shader_format shader_format;
} lum_manifest;

typedef struct lum_backend_list lum_backend_list;

/* Searches as a context made from `desc` would. Usable backends come first, by falling priority and
 * then by name. Null on failure. */
LUM_API lum_backend_list *lum_backend_list_create_sized(const lum_context_desc *desc, size_t size);
static inline lum_backend_list *lum_backend_list_create(const lum_context_desc *desc) {
    return lum_backend_list_create_sized(desc, sizeof *desc);
}

LUM_API uint32_t lum_backend_list_count(const lum_backend_list *list);
/* Null past the end. */
LUM_API const lum_manifest *lum_backend_list_get(const lum_backend_list *list, uint32_t index);
LUM_API void lum_backend_list_destroy(lum_backend_list *list);

LUM_END_DECLS

#endif
