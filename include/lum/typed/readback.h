/* Readbacks that know what they hold: lum_download() and lum_read() in two steps, with no stall. */
#ifndef LUM_TYPED_READBACK_H
#define LUM_TYPED_READBACK_H

#include <lum/readback.h>
#include <lum/typed/buffer.h>
#include <lum/typed/texture.h>

/* clang-format off */
/* Declares the handle type `Name`, for readbacks from a type of texture or buffer. */
#define LUM_READBACK(Name, Source) typedef union Name { LUM_HANDLE_MEMBERS_(lum_readback); Source *source_; } Name

#define lum_start_download(Name, texture, region) \
    (LUM_CHECK_TEXTURE_(texture), \
     LUM_CHECK_(LUM_SAME_((texture).format_, LUM_SOME_(Name).source_->format_), \
                "the texture is not of the pixel format of " #Name), \
     LUM_MAKE_(Name, lum_readback_texture((texture).plain, LUM_REGION_FOR_(texture, region))))
#define lum_start_read(Name, buffer, first, count) \
    (LUM_CHECK_BUFFER_(buffer), \
     LUM_CHECK_(LUM_SAME_((buffer).element_, LUM_SOME_(Name).source_->element_), \
                "the buffer is not of the element type of " #Name), \
     LUM_MAKE_(Name, lum_readback_buffer((buffer).plain, first, count)))

/* Each takes (readback, nanoseconds, data...), as lum_readback_read(). */
#define lum_finish_download(readback, nanoseconds, ...) \
    lum_readback_read((readback).plain, LUM_ROOM_FOR_TEXELS_(*(readback).source_, __VA_ARGS__), nanoseconds)
#define lum_finish_read(readback, nanoseconds, ...) \
    lum_readback_read((readback).plain, LUM_ROOM_FOR_(*(readback).source_, __VA_ARGS__), nanoseconds)
/* clang-format on */

#endif
