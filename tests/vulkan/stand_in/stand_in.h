/* A stand-in for the Vulkan loader. It passes calls on to the real one, validation layer included,
 * but poses as other hardware, fails on demand, and checks rules that only such hardware has. What
 * breaks a rule is logged as a message of the driver. */
#ifndef LUM_TEST_STAND_IN_H
#define LUM_TEST_STAND_IN_H

#include <vulkan/base/dispatch.h>

enum {
    STAND_IN_ALIGNMENT = 64 << 10, /* of an image on the card */
    STAND_IN_IMAGES = 3,           /* in a swapchain */
    STAND_IN_PICTURE_SIDE = 16
};

typedef struct stand_in_adapter {
    const char *name;
    VkPhysicalDeviceType type;
    uint32_t version;
    bool cannot_answer; /* whether it presents */
} stand_in_adapter;

/* What a test asks for. All zero is the real device, with windows that need no display. */
typedef struct stand_in_settings {
    /* A discrete card: a transfer family, memory that cannot be mapped, large alignments, 4,096
     * allocations, 4,000 samplers, no 24-bit depth, no blits of depth and no 1D depth images. */
    bool card;
    /* The portability subset without fans, isolines, point mode, interpolateAt...() or views of 3D
     * images, and with strides of four bytes. Only an instance that asks for it sees it. */
    bool portability;
    /* No draw parameters and none of the shader features that lum has no LUM_FEATURE_ for.
     * Indices go up to 99, and the fragment stage has four outputs and storage resources. */
    bool few_features;
    uint64_t memory_budget; /* for all heaps together; 0: none */
    const stand_in_adapter *adapters;
    uint32_t adapter_count;
    bool no_driver, no_layer;
    bool no_portability_enumeration; /* as when MoltenVK is opened without a loader */
    bool keep_instance;              /* from one context to the next, for speed */
    bool skip_shading;               /* likewise: draws, dispatches and blits are dropped */
    bool busy;                       /* polling finds nothing finished */
    bool drop_barriers;

    /* The call with this number fails, among all that can or those named `only`; 0 for none. */
    uint64_t failing_call;
    const char *only;
    VkResult failure;

    VkResult acquire_result, present_result; /* for the next `odd_results` of each */
    uint32_t odd_results;
    bool srgb_windows;
    VkExtent2D window;    /* the surfaces' size */
    size_t cache_padding; /* bytes that the driver's pipeline cache seems to hold */
    bool other_driver;    /* wrote that cache */
} stand_in_settings;

typedef struct stand_in_scope {
    VkPipelineStageFlags2 from_stages, to_stages;
    VkAccessFlags2 from_access, to_access;
} stand_in_scope;

/* What it saw. */
typedef struct stand_in_record {
    uint64_t fallible_calls;
    const char *failed; /* the function that was made to */
    bool lost;
    bool lists_portability;                        /* the newest instance does */
    long instances, devices, surfaces, swapchains; /* alive */
    long allocations, samplers;                    /* likewise */
    uint64_t allocated_bytes;
    uint64_t allocate_calls, objects_made, idle_waits, pipelines_made, swapchains_made, presents;
    uint64_t pushes, offsets_bound;
    uint64_t submits[2], copies[2], releases[2], acquires[2]; /* by family */
    uint64_t graphics_waits, transfers_awaited; /* for the transfer queue, and by the host */
    uint64_t sent, awaited; /* the newest values of the graphics queue's semaphore */
    stand_in_scope before_rendering, before_read; /* the barriers ahead of the last such command */
    size_t cache_loaded;
    VkPresentModeKHR present_mode;
    VkExtent2D shown;
    uint8_t picture[STAND_IN_PICTURE_SIDE][STAND_IN_PICTURE_SIDE][4]; /* BGRA, from the top left */
    char labels[1024];
} stand_in_record;

extern stand_in_settings stand_in;
extern stand_in_record seen;

/* For a platform's vk_create_surface. */
int32_t stand_in_create_surface(void *user, void *instance, uint64_t *surface);

/* Ends `keep_instance`. */
void stand_in_drop_instance(void);

#endif
