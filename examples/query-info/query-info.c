/* Asking lum: about the device, about the last frame, and what the device measured in it. */
#include "runner.h"
#include "still_life.h"

#include <inttypes.h>
#include <stdio.h>

const example_desc example_about = {
    .text = "Prints the device, its limits and features, and what drawing a scene takes.",
    .needs = LUM_FEATURE_QUERIES | LUM_FEATURE_TIME_QUERIES,
};

enum { FRAMES_BETWEEN_REPORTS = 120 };

static void print_device(const lum_device_info *info) {
    printf("backend: %s\ndevice: %s, by %s\nversion: %s\nshading language: %s\n", info->backend,
           info->device, info->vendor, info->version, info->shading_language);
    printf("largest texture: %u\ncolour slots: %u\nlargest uniform block: %u bytes\n",
           info->limits->texture_size, info->limits->color_slots, info->limits->uniform_block_size);
    for (lum_features feature = 1; feature; feature <<= 1) {
        if (info->features & feature) {
            printf("has: %s\n", lum_feature_name(feature));
        }
    }
}

/* Reading a query never waits: it gives the newest measurement that is ready. */
static void print_frame(lum_context context, lum_query occlusion, lum_query time) {
    lum_stats stats;
    uint64_t samples = 0;
    uint64_t nanoseconds = 0;
    if (lum_context_stats(context, &stats) == LUM_OK &&
        lum_query_read(occlusion, &samples) == LUM_OK &&
        lum_query_read(time, &nanoseconds) == LUM_OK) {
        printf("frame: %" PRIu64 " draws, %" PRIu64 " samples passed, %.3f ms on the device\n",
               stats.draws, samples, (double)nanoseconds / 1e6);
    }
}

void example_run(example *app) {
    print_device(lum_context_info(app->context));
    still_life scene = still_life_create(app->context);
    lum_query occlusion = lum_query_create(app->context, LUM_QUERY_OCCLUSION, "samples");
    lum_query time = lum_query_create(app->context, LUM_QUERY_TIME, "time");
    while (example_frame(app)) {
        if (app->frame % FRAMES_BETWEEN_REPORTS == FRAMES_BETWEEN_REPORTS - 1) {
            print_frame(app->context, occlusion, time);
        }
        viewpoint view = still_life_view(app->time, app->aspect);
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_MEASURE(pipeline, time) {
                LUM_MEASURE(pipeline, occlusion) {
                    still_life_draw(pipeline, &scene, &view);
                }
            }
        }
    }
    /* For the very last measurement, wait. */
    lum_fence_wait(lum_fence_create(app->context), LUM_FOREVER);
    print_frame(app->context, occlusion, time);
}
