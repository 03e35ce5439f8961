/* What a resource holds ready for the descriptor sets of drawing/descriptor.h. */
#ifndef LVK_RESOURCE_DESCRIPTOR_DATA_H
#define LVK_RESOURCE_DESCRIPTOR_DATA_H

#include "base/host.h"

/* One descriptor, as an update template reads it. Descriptors are compared through `words`, so the
 * padding of `image` must be zero. */
typedef union lvk_descriptor {
    uint64_t words[3];
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
} lvk_descriptor;

/* The set in which a texture was last bound as a program's only resource. It saves a search of the
 * set cache, and is valid only for the same bindings in the same batch. */
typedef struct lvk_texture_set {
    uint64_t serial; /* of the batch */
    const struct lvk_bindings *bindings;
    VkDescriptorSet set;
} lvk_texture_set;

#endif
