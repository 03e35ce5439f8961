/* What the tests of the Vulkan backend share: a context on the stand-in, and a program that copies
 * a small texture to a target. Any message of the driver fails the test. */
#ifndef LUM_TEST_VULKAN_SCENE_H
#define LUM_TEST_VULKAN_SCENE_H

#include "stand_in/stand_in.h"

#include <check.h>
#include <lum/lum.h>
#include <string.h>

#define SIDE 4

#define ASSERT_OK(call) ck_assert_msg((call) == LUM_OK, "%s", lum_last_error_message())
#define ASSERT_MADE(handle) ck_assert_msg((handle).id != 0, "%s", lum_last_error_message())
#define ASSERT_CONTAINS(text, part) ck_assert_msg(strstr(text, part), "no %s in: %s", part, text)

typedef struct picture {
    uint8_t at[SIDE][SIDE][4];
} picture;

typedef struct scene {
    lum_context context;
    lum_framebuffer target;
    lum_program program;
    lum_tess triangle; /* covers the target */
    lum_texture texture;
} scene;

/* What has been logged and allocated. A test that expects a driver's message clears it. */
typedef struct ledger {
    char driver[2048], warning[256];
    lum_result first_error;
    long blocks;
    uint64_t allocations, failing_allocation;
} ledger;

extern ledger books;

/* The size that the platform reports, if not the stand-in's. */
extern const VkExtent2D *platform_size;

extern const lum_platform window_platform;
extern const float covering[3][2];

/* Windowed if stand_in.window has a size. It may fail. */
lum_context context_open(lum_context_desc desc);

/* With pattern(0) in its texture. The first may fail, and the second may not. */
scene scene_in(lum_context context);
scene scene_open(void);

/* Destroys the context, and checks that nothing is left and that the driver was silent. */
void scene_close(lum_context context);

/* A different colour in each texel, and for each seed. */
picture pattern(unsigned seed);

/* The last of `count` draws leaves the texture in the target, and the others something else. */
lum_result scene_draw_to(const scene *own, lum_framebuffer target, unsigned count);
void scene_draw(const scene *own);
void assert_texture(lum_texture texture, picture expected);
void assert_target(const scene *own, picture expected);

void add_barrier_tests(TCase *tests);
void add_blit_tests(TCase *tests);
void add_device_tests(TCase *tests);
void add_failure_tests(TCase *tests);
void add_feature_tests(TCase *tests);
void add_frame_tests(TCase *tests);
void add_memory_tests(TCase *tests);
void add_program_tests(TCase *tests);
void add_transfer_tests(TCase *tests);
void add_window_tests(TCase *tests);

#endif
