/* Images in the disk cache. The key spells out the whole request. What the stages include is known
 * only after a compilation, so it is kept beside the image, and compared with the files anew. */
#ifndef LCORE_SHADER_CACHE_ENTRY_H
#define LCORE_SHADER_CACHE_ENTRY_H

#include "shader/cache.h"
#include "shader/files.h"

/* An image to lcore_free(), not yet relocated; or null. */
void *lcore_cache_entry_load(const lcore_cache *cache, const lcore_glsl_request *request,
                             lcore_shader_files *files, size_t *size);
void lcore_cache_entry_store(const lcore_cache *cache, const lcore_glsl_request *request,
                             const lcore_shader_files *files, const void *image, size_t size);

#endif
