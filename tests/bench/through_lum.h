/* What the figures need of the lum renderer besides its table. */
#ifndef LUM_BENCH_THROUGH_LUM_H
#define LUM_BENCH_THROUGH_LUM_H

#include "renderer.h"

#include <lum/lum.h>

lum_context through_lum_context(const void *self);

/* Records a frame of materials afresh. Any thread. */
void through_lum_record(const void *self, lum_commands commands, uint32_t frame);

void require_success(lum_result result);
void require_handle(uint64_t id);
void wait_for_device(lum_context context);

#endif
