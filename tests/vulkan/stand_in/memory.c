/* A card's memory types, all kept in one real type. */
#include "parts.h"

#define LOCAL VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
#define MAPPED (VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)

enum { WINDOW_TYPE, SYSTEM_TYPE, CARD_TYPE, CACHED_TYPE, TYPE_COUNT, BUFFER_ALIGNMENT = 1 << 10 };

/* The first is the small window into the card's memory, which would fit every purpose. */
static const VkPhysicalDeviceMemoryProperties card = {
    .memoryTypeCount = TYPE_COUNT,
    .memoryTypes = {[WINDOW_TYPE] = {LOCAL | MAPPED, 2},
                    [SYSTEM_TYPE] = {MAPPED, 1},
                    [CARD_TYPE] = {LOCAL, 0},
                    [CACHED_TYPE] = {MAPPED | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 1}},
    .memoryHeapCount = 3,
    .memoryHeaps = {{UINT64_C(8) << 30, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT},
                    {UINT64_C(16) << 30, 0},
                    {256 << 20, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}},
};

uint32_t real_memory_type(void) {
    uint32_t type = 0;
    while ((real_memory.memoryTypes[type].propertyFlags & MAPPED) != MAPPED) {
        type++;
    }
    return type;
}

static VKAPI_ATTR void VKAPI_CALL get_memory(VkPhysicalDevice adapter,
                                             VkPhysicalDeviceMemoryProperties *memory) {
    (void)adapter;
    *memory = stand_in.card ? card : real_memory;
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate(VkDevice device, const VkMemoryAllocateInfo *info,
                                               const VkAllocationCallbacks *allocator,
                                               VkDeviceMemory *memory) {
    uint64_t size = info->allocationSize;
    seen.allocate_calls++;
    if (stand_in.memory_budget && seen.allocated_bytes + size > stand_in.memory_budget) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    VkMemoryAllocateInfo actual = *info;
    actual.memoryTypeIndex = stand_in.card ? real_memory_type() : info->memoryTypeIndex;
    VkResult result = real.AllocateMemory(device, &actual, allocator, memory);
    if (result == VK_SUCCESS) {
        NOTE(*memory)->memory_type = info->memoryTypeIndex;
        NOTE(*memory)->size = size;
        seen.allocated_bytes += size;
        seen.allocations++;
    }
    return result;
}

static VKAPI_ATTR void VKAPI_CALL free_memory(VkDevice device, VkDeviceMemory memory,
                                              const VkAllocationCallbacks *allocator) {
    seen.allocated_bytes -= NOTE(memory)->size;
    seen.allocations--;
    forget((uint64_t)memory);
    real.FreeMemory(device, memory, allocator);
}

static VKAPI_ATTR VkResult VKAPI_CALL map(VkDevice device, VkDeviceMemory memory,
                                          VkDeviceSize offset, VkDeviceSize size, VkFlags flags,
                                          void **mapped) {
    require(!stand_in.card || NOTE(memory)->memory_type != CARD_TYPE,
            "the card's memory cannot be mapped");
    return real.MapMemory(device, memory, offset, size, flags, mapped);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_buffer(VkDevice device, const VkBufferCreateInfo *info,
                                                    const VkAllocationCallbacks *allocator,
                                                    VkBuffer *buffer) {
    VkBufferCreateInfo exclusive = *info;
    exclusive.sharingMode = VK_SHARING_MODE_EXCLUSIVE;
    VkResult result = real.CreateBuffer(device, &exclusive, allocator, buffer);
    if (result == VK_SUCCESS) {
        VkFlags both = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
        NOTE(*buffer)->shared = info->sharingMode == VK_SHARING_MODE_CONCURRENT;
        /* Where it belongs: only staging and readback go one way. */
        NOTE(*buffer)->memory_type = (info->usage & both) == both                     ? CARD_TYPE
                                     : info->usage & VK_BUFFER_USAGE_TRANSFER_SRC_BIT ? SYSTEM_TYPE
                                                                                      : CACHED_TYPE;
    }
    return result;
}

static VKAPI_ATTR void VKAPI_CALL destroy_buffer(VkDevice device, VkBuffer buffer,
                                                 const VkAllocationCallbacks *allocator) {
    forget((uint64_t)buffer);
    real.DestroyBuffer(device, buffer, allocator);
}

static VKAPI_ATTR void VKAPI_CALL destroy_image(VkDevice device, VkImage image,
                                                const VkAllocationCallbacks *allocator) {
    forget((uint64_t)image);
    real.DestroyImage(device, image, allocator);
}

static void raise_needs(VkMemoryRequirements *needs, VkDeviceSize alignment) {
    if (stand_in.card) {
        needs->alignment = alignment;
        needs->memoryTypeBits = (1U << TYPE_COUNT) - 1;
    }
}

static VKAPI_ATTR void VKAPI_CALL get_buffer_needs(VkDevice device, VkBuffer buffer,
                                                   VkMemoryRequirements *needs) {
    real.GetBufferMemoryRequirements(device, buffer, needs);
    raise_needs(needs, BUFFER_ALIGNMENT);
}

static VKAPI_ATTR void VKAPI_CALL get_image_needs(VkDevice device, VkImage image,
                                                  VkMemoryRequirements *needs) {
    real.GetImageMemoryRequirements(device, image, needs);
    raise_needs(needs, STAND_IN_ALIGNMENT);
}

static void check_place(VkDeviceMemory memory, VkDeviceSize offset, bool image, uint32_t type) {
    note *block = NOTE(memory);
    block->holds[image] = true;
    if (stand_in.card) {
        require(offset % (image ? STAND_IN_ALIGNMENT : BUFFER_ALIGNMENT) == 0, "misaligned memory");
        require(!block->holds[!image], "a buffer and an image share a block");
        require(block->memory_type == type || stand_in.memory_budget || seen.failed,
                "a slower type of memory than there was room in");
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL bind_buffer(VkDevice device, VkBuffer buffer,
                                                  VkDeviceMemory memory, VkDeviceSize offset) {
    check_place(memory, offset, false, NOTE(buffer)->memory_type);
    return real.BindBufferMemory(device, buffer, memory, offset);
}

static VKAPI_ATTR VkResult VKAPI_CALL bind_image(VkDevice device, VkImage image,
                                                 VkDeviceMemory memory, VkDeviceSize offset) {
    check_place(memory, offset, true, CARD_TYPE);
    return real.BindImageMemory(device, image, memory, offset);
}

static VKAPI_ATTR void VKAPI_CALL bind_sets(VkCommandBuffer commands, VkPipelineBindPoint point,
                                            VkPipelineLayout layout, uint32_t first, uint32_t count,
                                            const VkDescriptorSet *sets, uint32_t offset_count,
                                            const uint32_t *offsets) {
    for (uint32_t i = 0; stand_in.card && i < offset_count; i++) {
        require(offsets[i] % 256 == 0, "misaligned uniforms");
    }
    seen.offsets_bound += offset_count;
    real.CmdBindDescriptorSets(commands, point, layout, first, count, sets, offset_count, offsets);
}

static VKAPI_ATTR void VKAPI_CALL push(VkCommandBuffer commands, VkPipelineLayout layout,
                                       VkShaderStageFlags stages, uint32_t offset, uint32_t size,
                                       const void *values) {
    seen.pushes++;
    real.CmdPushConstants(commands, layout, stages, offset, size, values);
}

void add_memory_fakes(void) {
    fake.GetPhysicalDeviceMemoryProperties = get_memory;
    fake.AllocateMemory = allocate;
    fake.FreeMemory = free_memory;
    fake.MapMemory = map;
    fake.CreateBuffer = create_buffer;
    fake.DestroyBuffer = destroy_buffer;
    fake.DestroyImage = destroy_image;
    fake.GetBufferMemoryRequirements = get_buffer_needs;
    fake.GetImageMemoryRequirements = get_image_needs;
    fake.BindBufferMemory = bind_buffer;
    fake.BindImageMemory = bind_image;
    fake.CmdBindDescriptorSets = bind_sets;
    fake.CmdPushConstants = push;
}
