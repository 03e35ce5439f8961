/* Images in the disk cache. The key spells out the whole request. What the stages include is known
 * only after a compilation, so it is kept beside the image, and compared with the files anew. */
#ifndef LUM_CORE_SHADER_RECORD_H
#define LUM_CORE_SHADER_RECORD_H

#include "cache.h"
#include "files.h"

/* An image to lum_free(), not yet relocated; or null. */
void *lum_record_load(const lum_cache *cache, const lum_glsl_request *request,
                      lum_shader_files *files, size_t *size);
void lum_record_store(const lum_cache *cache, const lum_glsl_request *request,
                      const lum_shader_files *files, const void *image, size_t size);

#endif
