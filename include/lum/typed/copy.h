/* Copies, blits and mipmap generation. `on` is a context, to do it now, or a command buffer, to
 * record it. As with memcpy(), the destination comes first. */
#ifndef LUM_TYPED_COPY_H
#define LUM_TYPED_COPY_H

#include <lum/typed/pipeline.h>

/* As in lum_blit_desc. */
typedef struct lum_blit_options {
    lum_rect from_rect, to_rect;
    lum_aspects aspects;
    lum_filter filter;
} lum_blit_options;

/* clang-format off */
#define lum_copy_elements(on, to, to_first, from, from_first, count) \
    (LUM_CHECK_ON_(on), LUM_CHECK_BUFFER_(to), LUM_CHECK_BUFFER_(from), \
     LUM_CHECK_(LUM_SAME_((to).element_, (from).element_), "the buffers have different element types"), \
     LUM_ON_(on, lum_copy_buffer_now_, lum_commands_copy_buffer)( \
         on, LUM_LIST_(lum_buffer_copy_desc, lum_buffer_copy_of_((to).plain, to_first, (from).plain, from_first, count))))

#define lum_copy_texels(on, to, to_offset, to_level, from, region) \
    (LUM_CHECK_ON_(on), LUM_CHECK_TEXTURE_(to), LUM_CHECK_TEXTURE_(from), \
     LUM_CHECK_(LUM_SAME_((to).format_, (from).format_), "the textures have different pixel formats"), \
     LUM_ON_(on, lum_copy_texture_now_, lum_commands_copy_texture)( \
         on, LUM_LIST_(lum_texture_copy_desc, lum_texture_copy_of_((to).plain, LUM_OFFSET_FOR_(to, to_offset), to_level, \
                                                                   (from).plain, LUM_REGION_FOR_(from, region)))))

#define lum_generate_mipmaps(on, texture) \
    (LUM_CHECK_ON_(on), LUM_CHECK_TEXTURE_(texture), \
     LUM_ON_(on, lum_generate_mipmaps_now_, lum_commands_generate_mipmaps)(on, (texture).plain))

/* lum_blit(on, to, from, keywords..., lum_blit_options...). The keywords pick slots of named
 * semantics other than the first. */
#define lum_blit(...) LUM_BLIT_(__VA_ARGS__, )
#define LUM_TO_SLOT(name) (LUM_KEYWORD_, TO_SLOT_, name)
#define LUM_FROM_SLOT(name) (LUM_KEYWORD_, FROM_SLOT_, name)

/* Private from here on. */
#define LUM_BLIT_(on, to, from, ...) \
    (LUM_CHECK_ON_(on), LUM_CHECK_FRAMEBUFFER_(to), LUM_CHECK_FRAMEBUFFER_(from), \
     LUM_CHECK_KEYWORDS_(LUM_KEY_TO_SLOT_ | LUM_KEY_FROM_SLOT_, 0, __VA_ARGS__), \
     LUM_ON_(on, lum_blit_now_, lum_commands_blit)( \
         on, LUM_LIST_(lum_blit_desc, lum_blit_of_((to).plain, LUM_KEYWORD_OR_(LUM_BLIT_TARGET_, to, NULL, __VA_ARGS__), \
                                                   (from).plain, LUM_KEYWORD_OR_(LUM_BLIT_SOURCE_, from, NULL, __VA_ARGS__), \
                                                   LUM_OPTIONS_(lum_blit_options, __VA_ARGS__)))))
#define LUM_SLOT_NAME_(framebuffer, name) ~, ((void)sizeof((framebuffer).colors_->slots->name), #name)
#define LUM_BLIT_TARGET_TO_SLOT_ LUM_SLOT_NAME_
#define LUM_BLIT_SOURCE_FROM_SLOT_ LUM_SLOT_NAME_
/* clang-format on */

LUM_INLINE_ lum_buffer_copy_desc lum_buffer_copy_of_(lum_buffer to, uint32_t to_first,
                                                     lum_buffer from, uint32_t from_first,
                                                     uint32_t count) {
    lum_buffer_copy_desc desc = {from, to, from_first, to_first, count};
    return desc;
}

LUM_INLINE_ lum_texture_copy_desc lum_texture_copy_of_(lum_texture to, lum_offset to_offset,
                                                       uint32_t to_level, lum_texture from,
                                                       const lum_region *region) {
    lum_texture_copy_desc desc = {from, to, *region, to_offset, to_level};
    return desc;
}

LUM_INLINE_ lum_blit_desc lum_blit_of_(lum_framebuffer to, const char *to_slot,
                                       lum_framebuffer from, const char *from_slot,
                                       lum_blit_options options) {
    lum_blit_desc desc = LUM_ZERO_;
    desc.from = from;
    desc.to = to;
    desc.from_slot = from_slot;
    desc.to_slot = to_slot;
    desc.from_rect = options.from_rect;
    desc.to_rect = options.to_rect;
    desc.aspects = options.aspects;
    desc.filter = options.filter;
    return desc;
}

/* The objects know their context. */
LUM_INLINE_ lum_result lum_copy_buffer_now_(lum_context context, const lum_buffer_copy_desc *desc) {
    (void)context;
    return lum_buffer_copy(desc);
}

LUM_INLINE_ lum_result lum_copy_texture_now_(lum_context context,
                                             const lum_texture_copy_desc *desc) {
    (void)context;
    return lum_texture_copy(desc);
}

LUM_INLINE_ lum_result lum_generate_mipmaps_now_(lum_context context, lum_texture texture) {
    (void)context;
    return lum_texture_generate_mipmaps(texture);
}

LUM_INLINE_ lum_result lum_blit_now_(lum_context context, const lum_blit_desc *desc) {
    (void)context;
    return lum_framebuffer_blit(desc);
}

#endif
