/* Descriptor sets for a program's resources. A set lasts for one batch, in which the same bindings
 * find it again, so nothing has to be told when a texture or buffer goes. */
#ifndef LUM_VULKAN_DESCRIPTOR_H
#define LUM_VULKAN_DESCRIPTOR_H

#include "table.h"

/* The most that one program can have. */
enum { VK_MOST_DESCRIPTORS = 1024 };

/* Compared as words, so the padding of `image` must be zero. */
typedef union vk_descriptor {
    uint64_t words[3];
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
} vk_descriptor;

/* The resources of one program, and what is bound to them. */
typedef struct vk_bindings {
    VkDescriptorSetLayout layout; /* null if there are none */
    VkDescriptorUpdateTemplate writer;
    vk_descriptor *bound;
    uint32_t count;
    uint32_t first[LUM_RESOURCE_CLASS_COUNT]; /* plus a slot: an index into `bound` */
    bool one_texture;                         /* and nothing else */
    /* The program's constant tables, if it has any. The last of `bound` always holds them. */
    void *tables; /* a buffer */
} vk_bindings;

/* A texture's note of the set that holds it alone, which spares the search for one. */
typedef struct vk_own_set {
    uint64_t serial; /* of the batch */
    const vk_bindings *bindings;
    VkDescriptorSet set;
} vk_own_set;

/* Who sees the loose uniforms. A driver may do work for each stage that does, present or not. */
typedef enum vk_audience { VK_TWO_STAGES, VK_ALL_STAGES, VK_AUDIENCE_COUNT } vk_audience;

typedef struct vk_set_pool vk_set_pool;
typedef struct vk_set_cache vk_set_cache;

typedef struct vk_descriptors {
    VkDescriptorSetLayout uniform_layouts[VK_AUDIENCE_COUNT]; /* set 0 of every program */
    vk_set_pool *current;                                     /* of the batch `serial` */
    uint64_t serial;
    vk_set_pool *spare;
    vk_set_cache *cache;
} vk_descriptors;

lum_result vk_descriptors_start(lum_device *device);
void vk_descriptors_stop(lum_device *device);

/* After a failure too, vk_bindings_destroy() frees what was made. */
lum_result vk_bindings_create(lum_device *device, const lum_backend_program_desc *desc,
                              vk_bindings *bindings);
void vk_bindings_destroy(lum_device *device, const vk_bindings *bindings);

/* The set for what is bound now. Needs an open batch. */
lum_result vk_set_for(lum_device *device, const vk_bindings *bindings, VkDescriptorSet *set);

lum_result vk_set_allocate(lum_device *device, VkDescriptorPool pool, VkDescriptorSetLayout layout,
                           VkDescriptorSet *set);

VkDescriptorType vk_descriptor_type(lum_resource_class resource_class);

#endif
