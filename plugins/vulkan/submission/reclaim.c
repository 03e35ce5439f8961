#include "submission/reclaim.h"

#include "submission/batch.h"
#include "submission/staging.h"

lum_result lvk_allocate_or_wait(lum_device *device, const VkMemoryRequirements *needs,
                                lvk_purpose purpose, lvk_allocation *allocation) {
    lum_result result = lvk_memory_allocate(device, needs, purpose, allocation);
    if (result != LUM_ERROR_OUT_OF_MEMORY) {
        return result;
    }
    LVK_TRY(lvk_timeline_finish(device));
    lvk_staging_trim(device, 0);
    lvk_memory_free_empty_blocks(device);
    return lvk_memory_allocate(device, needs, purpose, allocation);
}
