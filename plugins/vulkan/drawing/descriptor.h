/* Descriptor sets. Set 0 holds the loose uniforms (see submission/staging.h), and set 1 a program's
 * textures, blocks and images. A set 1 is cached by its contents, for one batch only. Nothing that
 * a batch uses is freed before the batch completes, so the cache needs no invalidation when a
 * texture or buffer is destroyed. */
#ifndef LVK_DRAWING_DESCRIPTOR_H
#define LVK_DRAWING_DESCRIPTOR_H

#include "base/table.h"
#include "resource/descriptor_data.h"
#include "submission/staging.h"

/* The most descriptors that one program can have, which is also a pool's capacity for each type. */
enum { LVK_MAX_DESCRIPTORS = 1024 };

/* The resources of one program, and what is bound to them. */
typedef struct lvk_bindings {
    VkDescriptorSetLayout layout; /* null if the program has no resources */
    VkDescriptorUpdateTemplate update_template;
    /* The `count` descriptors to put in the next set, in the order of `update_template`. */
    lvk_descriptor *bound;
    uint32_t count;
    /* A resource's index in `bound` is first[its class] plus its slot. */
    uint32_t first[LUM_RESOURCE_CLASS_COUNT];
    bool one_texture; /* the program's only resource is one texture */
    /* The buffer with the program's constant tables, or null. It is always the last entry of
     * `bound`. */
    void *tables;
} lvk_bindings;

typedef struct lvk_set_pool lvk_set_pool;
typedef struct lvk_set_cache lvk_set_cache;

typedef struct lvk_descriptors {
    VkDescriptorSetLayout uniform_layouts[LVK_VISIBILITY_COUNT]; /* set 0 of every program */
    /* This pool and `cache` are valid only while `serial` is the open batch's. */
    lvk_set_pool *current;
    uint64_t serial;
    lvk_set_pool *spare;
    lvk_set_cache *cache;
} lvk_descriptors;

lum_result lvk_descriptors_start(lum_device *device);
void lvk_descriptors_stop(lum_device *device);

/* Call lvk_bindings_destroy() even if this fails. */
lum_result lvk_bindings_create(lum_device *device, const lum_backend_program_desc *desc,
                               lvk_bindings *bindings);
void lvk_bindings_destroy(lum_device *device, const lvk_bindings *bindings);

/* Finds or creates the set that holds `bindings->bound`. Needs an open batch. */
lum_result lvk_descriptor_set_get(lum_device *device, const lvk_bindings *bindings,
                                  VkDescriptorSet *set);

VkDescriptorType lvk_descriptor_type(lum_resource_class resource_class);

#endif
