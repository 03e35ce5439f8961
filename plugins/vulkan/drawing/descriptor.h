/* Descriptor sets for a program's resources. A set lasts for one batch, in which the same bindings
 * find it again, so nothing has to be told when a texture or buffer goes. */
#ifndef LVK_DRAWING_DESCRIPTOR_H
#define LVK_DRAWING_DESCRIPTOR_H

#include "base/table.h"

/* The most that one program can have. */
enum { LVK_MOST_DESCRIPTORS = 1024 };

/* Compared as words, so the padding of `image` must be zero. */
typedef union lvk_descriptor {
    uint64_t words[3];
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
} lvk_descriptor;

/* The resources of one program, and what is bound to them. */
typedef struct lvk_bindings {
    VkDescriptorSetLayout layout; /* null if there are none */
    VkDescriptorUpdateTemplate writer;
    lvk_descriptor *bound;
    uint32_t count;
    uint32_t first[LUM_RESOURCE_CLASS_COUNT]; /* plus a slot: an index into `bound` */
    bool one_texture;                         /* and nothing else */
    /* The program's constant tables, if it has any. The last of `bound` always holds them. */
    void *tables; /* a buffer */
} lvk_bindings;

/* A texture's note of the set that holds it alone, which spares the search for one. */
typedef struct lvk_own_set {
    uint64_t serial; /* of the batch */
    const lvk_bindings *bindings;
    VkDescriptorSet set;
} lvk_own_set;

/* Who sees the loose uniforms. A driver may do work for each stage that does, present or not. */
typedef enum lvk_audience { LVK_TWO_STAGES, LVK_ALL_STAGES, LVK_AUDIENCE_COUNT } lvk_audience;

typedef struct lvk_set_pool lvk_set_pool;
typedef struct lvk_set_cache lvk_set_cache;

typedef struct lvk_descriptors {
    VkDescriptorSetLayout uniform_layouts[LVK_AUDIENCE_COUNT]; /* set 0 of every program */
    lvk_set_pool *current;                                     /* of the batch `serial` */
    uint64_t serial;
    lvk_set_pool *spare;
    lvk_set_cache *cache;
} lvk_descriptors;

lum_result lvk_descriptors_start(lum_device *device);
void lvk_descriptors_stop(lum_device *device);

/* After a failure too, lvk_bindings_destroy() frees what was made. */
lum_result lvk_bindings_create(lum_device *device, const lum_backend_program_desc *desc,
                               lvk_bindings *bindings);
void lvk_bindings_destroy(lum_device *device, const lvk_bindings *bindings);

/* The set for what is bound now. Needs an open batch. */
lum_result lvk_set_for(lum_device *device, const lvk_bindings *bindings, VkDescriptorSet *set);

lum_result lvk_set_allocate(lum_device *device, VkDescriptorPool pool, VkDescriptorSetLayout layout,
                            VkDescriptorSet *set);

VkDescriptorType lvk_descriptor_type(lum_resource_class resource_class);

#endif
