#include "device.h"

#include <string.h>

enum { POOL_SETS = 512, CACHE_BITS = 12, CACHE_SLOTS = 1 << CACHE_BITS };

struct lvk_set_pool {
    lvk_object object; /* its `free` returns the pool to the spare list */
    VkDescriptorPool handle;
    uint32_t sets, descriptors; /* how many are left */
    lvk_set_pool *next_spare;
};

typedef struct cached_set {
    uint64_t generation; /* the slot is empty unless this equals the cache's generation */
    const lvk_bindings *bindings;
    const lvk_descriptor *key;
    VkDescriptorSet set;
} cached_set;

/* An open-addressed hash table. Incrementing `generation` empties it, which happens for each batch
 * and when `keys` is full. So at most half of the slots are in use, and every search ends. */
struct lvk_set_cache {
    uint64_t generation;
    uint32_t key_count;
    cached_set slots[CACHE_SLOTS];
    lvk_descriptor keys[CACHE_SLOTS / 2];
};

VkDescriptorType lvk_descriptor_type(lum_resource_class resource_class) {
    static const VkDescriptorType types[LUM_RESOURCE_CLASS_COUNT] = {
        [LUM_RESOURCE_TEXTURE] = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        [LUM_RESOURCE_UNIFORM_BLOCK] = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
        [LUM_RESOURCE_STORAGE_BLOCK] = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
        [LUM_RESOURCE_IMAGE] = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
    };
    return types[resource_class];
}

lum_result lvk_descriptors_start(lum_device *device) {
    const VkShaderStageFlags stages[LVK_VISIBILITY_COUNT] = {
        [LVK_VISIBLE_TO_VERTEX_FRAGMENT] =
            VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT,
        [LVK_VISIBLE_TO_ALL] = VK_SHADER_STAGE_ALL_GRAPHICS | VK_SHADER_STAGE_COMPUTE_BIT,
    };
    for (size_t i = 0; i < LVK_VISIBILITY_COUNT; i++) {
        VkDescriptorSetLayoutBinding uniforms = {
            .descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC,
            .descriptorCount = 1,
            .stageFlags = stages[i],
        };
        VkDescriptorSetLayoutCreateInfo info = {
            .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
            .bindingCount = 1,
            .pBindings = &uniforms,
        };
        LVK_TRY(LVK_CREATE(device, DescriptorSetLayout, &info,
                           &device->descriptors.uniform_layouts[i]));
    }
    return LUM_OK;
}

void lvk_descriptors_stop(lum_device *device) {
    lvk_descriptors *descriptors = &device->descriptors;
    while (descriptors->spare) {
        lvk_set_pool *pool = descriptors->spare;
        descriptors->spare = pool->next_spare;
        LVK_DESTROY(device, DescriptorPool, pool->handle);
        lvk_free(device, pool);
    }
    lvk_free(device, descriptors->cache);
    for (size_t i = 0; i < LVK_VISIBILITY_COUNT; i++) {
        LVK_DESTROY(device, DescriptorSetLayout, descriptors->uniform_layouts[i]);
    }
}

static void make_spare(lum_device *device, lvk_object *object) {
    lvk_set_pool *pool = (lvk_set_pool *)object;
    pool->next_spare = device->descriptors.spare;
    device->descriptors.spare = pool;
}

static lum_result add_spare(lum_device *device) {
    VkDescriptorPoolSize sizes[LUM_RESOURCE_CLASS_COUNT];
    for (lum_resource_class i = 0; i < LUM_RESOURCE_CLASS_COUNT; i++) {
        sizes[i] = (VkDescriptorPoolSize){lvk_descriptor_type(i), LVK_MAX_DESCRIPTORS};
    }
    VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = POOL_SETS,
        .poolSizeCount = LUM_RESOURCE_CLASS_COUNT,
        .pPoolSizes = sizes,
    };
    lvk_set_pool *pool = lvk_alloc(device, sizeof *pool);
    if (!pool) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_result result = LVK_CREATE(device, DescriptorPool, &info, &pool->handle);
    if (result != LUM_OK) {
        lvk_free(device, pool);
        return result;
    }
    pool->object.free = make_spare;
    make_spare(device, &pool->object);
    return LUM_OK;
}

static lum_result take_pool(lum_device *device) {
    lvk_descriptors *descriptors = &device->descriptors;
    if (!descriptors->spare) {
        LVK_TRY(add_spare(device));
    }
    lvk_set_pool *pool = descriptors->spare;
    LVK_TRY(LVK_CALL(device, ResetDescriptorPool, pool->handle, 0));
    descriptors->spare = pool->next_spare;
    descriptors->current = pool;
    pool->sets = POOL_SETS;
    pool->descriptors = LVK_MAX_DESCRIPTORS;
    pool->object.last_use = device->timeline.serial;
    lvk_free_when_unused(device, &pool->object, LVK_MAX_DESCRIPTORS * sizeof(VkWriteDescriptorSet));
    return LUM_OK;
}

static lum_result allocate_set(lum_device *device, VkDescriptorPool pool,
                               VkDescriptorSetLayout layout, VkDescriptorSet *set) {
    VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &layout,
    };
    return lvk_check_created(device, device->vk.AllocateDescriptorSets(device->handle, &info, set),
                             "vkAllocateDescriptorSets", (void *)set);
}

static bool same(const lvk_descriptor *a, const lvk_descriptor *b, uint32_t count) {
    for (const lvk_descriptor *end = a + count; a != end; a++, b++) {
        if (a->words[0] != b->words[0] || a->words[1] != b->words[1] ||
            a->words[2] != b->words[2]) {
            return false;
        }
    }
    return true;
}

/* Returns the slot that holds these bindings, or the empty slot where they belong. */
static inline cached_set *find(lvk_set_cache *cache, const lvk_bindings *bindings) {
    const lvk_descriptor *bound = bindings->bound;
    uint64_t hash = (uintptr_t)bindings;
    for (const lvk_descriptor *descriptor = bound, *end = bound + bindings->count;
         descriptor != end; descriptor++) {
        hash = lvk_hash_word(hash, descriptor->words[0] + descriptor->words[1]);
    }
    for (uint64_t index = hash >> (64 - CACHE_BITS);; index = (index + 1) % CACHE_SLOTS) {
        cached_set *slot = &cache->slots[index];
        if (slot->generation != cache->generation ||
            (slot->bindings == bindings && same(slot->key, bound, bindings->count))) {
            return slot;
        }
    }
}

static lum_result add_set(lum_device *device, const lvk_bindings *bindings, VkDescriptorSet *set) {
    lvk_descriptors *descriptors = &device->descriptors;
    if (!descriptors->cache) {
        descriptors->cache = lvk_alloc(device, sizeof *descriptors->cache);
    }
    lvk_set_cache *cache = descriptors->cache;
    if (!cache) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    bool new_batch = descriptors->serial != device->timeline.serial;
    if (new_batch || descriptors->current->sets == 0 ||
        descriptors->current->descriptors < bindings->count) {
        LVK_TRY(take_pool(device));
        descriptors->serial = device->timeline.serial;
    }
    if (new_batch || cache->key_count + bindings->count > LUM_COUNT(cache->keys)) {
        cache->generation++;
        cache->key_count = 0;
    }
    lvk_set_pool *pool = descriptors->current;
    pool->sets--;
    pool->descriptors -= bindings->count;
    LVK_TRY(allocate_set(device, pool->handle, bindings->layout, set));
    device->vk.UpdateDescriptorSetWithTemplate(device->handle, *set, bindings->update_template,
                                               bindings->bound);
    lvk_descriptor *key = cache->keys + cache->key_count;
    memcpy(key, bindings->bound, bindings->count * sizeof *key);
    cache->key_count += bindings->count;
    *find(cache, bindings) = (cached_set){cache->generation, bindings, key, *set};
    return LUM_OK;
}

lum_result lvk_descriptor_set_get(lum_device *device, const lvk_bindings *bindings,
                                  VkDescriptorSet *set) {
    if (device->descriptors.serial == device->timeline.serial) {
        lvk_set_cache *cache = device->descriptors.cache;
        const cached_set *slot = find(cache, bindings);
        if (slot->generation == cache->generation) {
            *set = slot->set;
            return LUM_OK;
        }
    }
    return add_set(device, bindings, set);
}
