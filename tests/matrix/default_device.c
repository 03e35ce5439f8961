/* Prints the backend and the device that lum takes when nothing is asked for, and fails unless that
 * device is hardware. */
#include <lum/headless.h>
#include <lum/lum.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    lum_context context = lum_headless_create(1, 1, &(lum_context_desc){0});
    if (!context.id) {
        return EXIT_FAILURE;
    }
    const lum_device_info *info = lum_context_info(context);
    printf("%s on %s (%s)\n", info->backend, info->device, lum_device_kind_name(info->kind));
    bool is_hardware = info->kind != LUM_DEVICE_SOFTWARE && info->kind != LUM_DEVICE_UNKNOWN;
    lum_context_destroy(context);
    return is_hardware ? EXIT_SUCCESS : EXIT_FAILURE;
}
