/* What all typed handles have in common. */
#ifndef LUM_TYPED_HANDLE_H
#define LUM_TYPED_HANDLE_H

#include <lum/program.h>
#include <lum/readback.h>
#include <lum/tess.h>
#include <lum/typed/language.h>

/* clang-format off */
/* Whether the call that gave a handle, typed or plain, succeeded; if not, see lum_last_error(). */
#define lum_ok(handle) ((handle).id != 0)

/* Destroys a tess, buffer, texture, framebuffer, program or readback. */
#define lum_destroy(handle) \
    LUM_PICK_(LUM_HAS_TYPE_((handle).plain, lum_tess), lum_tess_destroy, \
    LUM_PICK_(LUM_HAS_TYPE_((handle).plain, lum_buffer), lum_buffer_destroy, \
    LUM_PICK_(LUM_HAS_TYPE_((handle).plain, lum_texture), lum_texture_destroy, \
    LUM_PICK_(LUM_HAS_TYPE_((handle).plain, lum_framebuffer), lum_framebuffer_destroy, \
    LUM_PICK_(LUM_HAS_TYPE_((handle).plain, lum_program), lum_program_destroy, \
              lum_readback_destroy)))))((handle).plain)
/* clang-format on */

#endif
