/* Compiled shaders in the disk cache. The key spells out the whole request. Which files the stages
 * include is known only after compiling, so their texts are stored beside the image, and compared
 * with the files at each load. */
#ifndef LCORE_SHADER_CACHE_ENTRY_H
#define LCORE_SHADER_CACHE_ENTRY_H

#include "shader/cache.h"
#include "shader/files.h"

/* Returns an image that is neither relocated nor checked, or null. Free it with lcore_free(). */
void *lcore_cache_entry_load(const lcore_cache *cache, const lcore_glsl_request *request,
                             lcore_shader_files *files, size_t *size);
void lcore_cache_entry_store(const lcore_cache *cache, const lcore_glsl_request *request,
                             const lcore_shader_files *files, const void *image, size_t size);

#endif
