/* Contexts for backends that need no window system. */
#include "fixture.h"

static void one_pixel(void *user, uint32_t *width, uint32_t *height) {
    (void)user;
    *width = *height = 1;
}

static lum_result open_surface(void *user, const lum_surface_request *request,
                               lum_surface *surface) {
    (void)user;
    (void)request;
    surface->get_size = one_pixel;
    return LUM_OK;
}

static void close_surface(void *user, lum_surface *surface) {
    (void)user;
    (void)surface;
}

lum_context create_windowless_context(lum_context_desc desc) {
    static const lum_platform platform = {
        .size = sizeof platform, .name = "test", .open = open_surface, .close = close_surface};
    desc.cache = LUM_OFF;
    return lum_context_create(&platform, &desc);
}

void make_lasting_allocations(void) {
    ck_assert_uint_eq(create_windowless_context((lum_context_desc){.backend = "absent"}).id, 0);
    forget_live_allocations();
}
