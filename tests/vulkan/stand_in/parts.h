/* What the parts of the stand-in share. */
#ifndef LUM_TEST_STAND_IN_PARTS_H
#define LUM_TEST_STAND_IN_PARTS_H

#include "stand_in.h"

enum { GRAPHICS, TRANSFER };

/* The loader's functions, and those that take their place where they are not null. */
extern lvk_functions real, fake;

void add_adapter_fakes(void);
void add_failure_guards(lvk_functions *guards);
void add_instance_fakes(void);
void add_memory_fakes(void);
void add_queue_fakes(void);
void add_window_fakes(void);

void require(bool holds, const char *rule);

/* Counts a call that can fail, and gives what it is to fail with, or VK_SUCCESS. */
VkResult inject(const char *function, bool reports_loss);

/* What is known of a buffer, image, memory block, command pool or command buffer. */
typedef struct note {
    uint64_t handle;
    uint32_t family; /* the owner */
    bool owned, shared;
    bool released; /* and not yet acquired; then these describe the release: */
    VkImageMemoryBarrier2 release;
    VkSemaphore semaphore;
    uint64_t value;
    uint32_t memory_type;
    uint64_t size;
    bool holds[2]; /* buffers, images */
    struct event *events;
    size_t event_count, event_room;
} note;

note *note_of(uint64_t handle);
void forget(uint64_t handle);
void forget_all(void);
#define NOTE(handle) note_of((uint64_t)(handle))

/* A type of the real device's that the host can map. */
uint32_t real_memory_type(void);

extern VkPhysicalDeviceProperties real_properties;
extern VkPhysicalDeviceMemoryProperties real_memory;

#endif
