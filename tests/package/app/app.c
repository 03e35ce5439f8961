/* Clears a picture, draws over it if given an argument, and prints the pixel and the manifest of
 * the backend that made it. */
#include "green.h"

#include <lum/discovery.h>
#include <lum/headless.h>
#include <lum/lum.h>

#include <stdio.h>
#include <string.h>

static void print_manifest(const char *backend) {
    lum_backend_list *list = lum_backend_list_create(NULL);
    for (uint32_t i = 0; i < lum_backend_list_count(list); i++) {
        const lum_manifest *manifest = lum_backend_list_get(list, i);
        if (!manifest->problem && strcmp(manifest->name, backend) == 0) {
            puts(manifest->path);
        }
    }
    lum_backend_list_destroy(list);
}

int main(int argc, char **argv) {
    (void)argv;
    lum_context context = lum_headless_create(1, 1, &(lum_context_desc){.cache = LUM_OFF});
    if (!context.id) {
        return 1;
    }
    lum_framebuffer target = lum_back_buffer(context);
    lum_pipeline pipeline =
        lum_pipeline_begin(context, target, &(lum_pipeline_desc){.clear_color = {1, 0, 1, 1}});
    if (argc > 1) {
        draw_green(context, pipeline);
    }
    lum_pipeline_end(pipeline);

    uint8_t pixel[4] = {0};
    lum_framebuffer_read(target, LUM_OUT(pixel));
    printf("%d %d %d ", pixel[0], pixel[1], pixel[2]);
    print_manifest(lum_context_info(context)->backend);
    lum_context_destroy(context);
    return lum_last_error() != LUM_OK;
}
