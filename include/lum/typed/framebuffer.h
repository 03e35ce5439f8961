/* Colour semantics, and framebuffers whose slots are typed textures. */
#ifndef LUM_TYPED_FRAMEBUFFER_H
#define LUM_TYPED_FRAMEBUFFER_H

#include <lum/typed/texture.h>
#include <lum/window.h>

#include <string.h>

/* As in lum_framebuffer_desc. */
typedef struct lum_framebuffer_options {
    const char *label; /* the type's name */
    uint32_t mipmaps;
    lum_sampler sampler;
    lum_usage usage;
    uint32_t samples;
} lum_framebuffer_options;

/* clang-format off */
/* Declares what a fragment shader may write, from entries (name, GLSL type). Two are ready-made:
 * `default` is one slot that takes the shader's only output, as the screen has, and `none`. */
#define LUM_COLOR_SEMANTICS(Name, ...) \
    struct lum_slots_of_##Name { LUM_ENTRIES_(LUM_OUTPUT_MEMBER_, ~, __VA_ARGS__) }; \
    static const lum_color_slot lum_slot_list_of_##Name[] = {LUM_ENTRIES_(LUM_OUTPUT_ROW_, ~, __VA_ARGS__)}; \
    LUM_UNUSED_ static const lum_color_semantics lum_color_semantics_of_##Name = { \
        #Name, lum_slot_list_of_##Name, LUM_COUNT(lum_slot_list_of_##Name)}; \
    LUM_COLOR_TYPES_(Name, LUM_COUNT(lum_slot_list_of_##Name))

/* LUM_FRAMEBUFFER(Name, dimension, Semantics, depth format or none, (slot, format)...) declares the
 * handle type `Name`, with the textures `.slots.SLOT` and `.depth`. */
#define LUM_FRAMEBUFFER(...) LUM_FRAMEBUFFER_(__VA_ARGS__, )

/* lum_new_framebuffer(Name, context, size, keywords..., lum_framebuffer_options...). It makes the
 * textures that the keywords do not give. */
#define lum_new_framebuffer(...) LUM_NEW_FRAMEBUFFER_(__VA_ARGS__, )
#define LUM_SLOT(name, texture) (LUM_KEYWORD_, SLOT_, name, texture)
#define LUM_DEPTH(texture) (LUM_KEYWORD_, DEPTH_, texture)

/* The type of any framebuffer of these semantics, with its slots out of sight. */
#define LUM_TARGET(Semantics) union lum_target_of_##Semantics
#define lum_target_of(framebuffer) \
    (LUM_CHECK_FRAMEBUFFER_(framebuffer), LUM_MAKE_(LUM_POINTEE_((framebuffer).colors_->target), (framebuffer).plain))

/* A new target over one layer (face, slice) and level. The caller destroys it. */
#define lum_new_layer(framebuffer, layer, level) \
    (LUM_CHECK_FRAMEBUFFER_(framebuffer), \
     LUM_MAKE_(LUM_POINTEE_((framebuffer).colors_->target), \
               lum_framebuffer_create_layer((framebuffer).plain, layer, level)))

/* Lets a slot outlive its framebuffer, as lum_texture_keep(). */
#define lum_keep(slot) (LUM_CHECK_TEXTURE_(slot), lum_texture_keep((slot).plain))

#define lum_resize_framebuffer(framebuffer, size) \
    (LUM_CHECK_FRAMEBUFFER_(framebuffer), \
     lum_framebuffer_resize((framebuffer).plain, LUM_SIZE_FOR_(framebuffer, size)))

/* The typed size of a framebuffer, or of a texture's base level. */
#define lum_size_of(object) \
    LUM_MAKE_(LUM_POINTEE_((object).dimension_->size), \
              LUM_PICK_(LUM_HAS_TYPE_((object).plain, lum_texture), lum_base_size_, lum_framebuffer_size)((object).plain))

/* Private from here on. */
#define LUM_CHECK_FRAMEBUFFER_(framebuffer) LUM_CHECK_KIND_(framebuffer, lum_framebuffer, "expected a framebuffer")
#define LUM_PLAIN_COLORS_(Semantics) \
    LUM_IF_(LUM_IS_DEFAULT_(Semantics))(NULL) \
    LUM_UNLESS_(LUM_IS_DEFAULT_(Semantics))(&lum_color_semantics_of_##Semantics)

#define LUM_OUTPUT_MEMBER_(context, index, name, glsl, ...) \
    LUM_REQUIRE_NO_OPTIONS_("the slot " #name " takes a type and no more", __VA_ARGS__) \
    LUM_REQUIRE_(LUM_NUMBER_(LUM_GLSL_(glsl).type) <= LUM_TYPE_UVEC4, \
                 "the slot " #name " must be a float, int or uint scalar or vector"); \
    struct { LUM_FACT_(position, index); LUM_FACT_(sampled, LUM_NUMBER_(LUM_GLSL_(glsl).scalar)); } name;
#define LUM_OUTPUT_ROW_(context, index, name, glsl, ...) {#name, (lum_type)LUM_NUMBER_(LUM_GLSL_(glsl).type)},
#define LUM_COLOR_TYPES_(Name, slot_count) \
    union lum_target_of_##Name { LUM_HANDLE_MEMBERS_(lum_framebuffer); struct lum_colors_##Name *colors_; }; \
    union lum_pipeline_of_##Name { lum_pipeline plain; lum_pipeline pipeline_; struct lum_colors_##Name *colors_; }; \
    struct lum_colors_##Name { \
        union lum_target_of_##Name *target; \
        union lum_pipeline_of_##Name *pipeline; \
        struct lum_slots_of_##Name *slots; \
        LUM_FACT_(count, slot_count); \
    }

struct lum_slots_of_default { char none_; };
struct lum_slots_of_none { char none_; };
LUM_COLOR_TYPES_(default, 1);
LUM_COLOR_TYPES_(none, 0);
LUM_UNUSED_ static const lum_color_semantics lum_color_semantics_of_none = {"none", NULL, 0};

/* The depth slot of a 3D framebuffer is a 2D array. */
#define LUM_PROBE_3D_3d ~, 2d_array
#define LUM_DEPTH_TEXTURE_(dimension, format) \
    LUM_JOIN_(LUM_JOIN_(lum_texture_, LUM_SECOND_(LUM_PROBE_3D_##dimension, dimension)), _##format)

#define LUM_FRAMEBUFFER_(Name, dimension, Semantics, depth_format, ...) \
    struct lum_textures_of_##Name { LUM_ENTRIES_(LUM_SLOT_MEMBER_, dimension, __VA_ARGS__) char end_; }; \
    typedef struct Name { \
        union { \
            LUM_HANDLE_MEMBERS_(lum_framebuffer); \
            struct lum_colors_##Semantics *colors_; \
            struct lum_dimension_##dimension *dimension_; \
            struct lum_positions_of_##Name *positions_; \
        }; \
        struct lum_textures_of_##Name slots; \
        LUM_UNLESS_(LUM_IS_NONE_(depth_format))(LUM_DEPTH_TEXTURE_(dimension, depth_format) depth;) \
    } Name; \
    LUM_UNLESS_(LUM_IS_NONE_(depth_format))( \
        LUM_REQUIRE_(LUM_IS_DEPTH_(LUM_SOME_(Name).depth), "the depth slot needs a depth format, not " #depth_format);) \
    LUM_ENTRIES_(LUM_SLOT_RULES_, (Name, Semantics), __VA_ARGS__) \
    LUM_REQUIRE_(LUM_ENTRIES_(LUM_SLOT_ONE_, ~, __VA_ARGS__) 0 == LUM_NUMBER_(LUM_SOME_(Name).colors_->count), \
                 "a framebuffer needs one format for each slot of the colour semantics " #Semantics); \
    struct lum_positions_of_##Name { LUM_ENTRIES_(LUM_SLOT_POSITION_, Semantics, __VA_ARGS__) char end_; }; \
    LUM_UNUSED_ LUM_INLINE_ lum_framebuffer_desc lum_describe_##Name(void) { \
        lum_framebuffer_desc lum_desc_ = lum_framebuffer_type_( \
            #Name, LUM_DIMENSION_OF_(LUM_SOME_(Name)), LUM_PLAIN_COLORS_(Semantics)); \
        LUM_ENTRIES_(LUM_SLOT_FORMAT_, Name, __VA_ARGS__) \
        LUM_UNLESS_(LUM_IS_NONE_(depth_format))(lum_desc_.depth.format = LUM_FORMAT_OF_(LUM_SOME_(Name).depth);) \
        return lum_desc_; \
    } \
    LUM_UNUSED_ LUM_INLINE_ Name lum_with_slots_##Name(lum_framebuffer lum_plain_) { \
        Name lum_typed_; \
        memset(&lum_typed_, 0, sizeof lum_typed_); \
        lum_typed_.plain = lum_plain_; \
        if (lum_plain_.id) { \
            LUM_ENTRIES_(LUM_SLOT_FETCH_, Semantics, __VA_ARGS__) \
            LUM_UNLESS_(LUM_IS_NONE_(depth_format))(lum_typed_.depth.plain = lum_framebuffer_depth(lum_plain_);) \
        } \
        return lum_typed_; \
    } \
    struct Name

#define LUM_SLOT_MEMBER_(dimension, index, name, format, ...) \
    LUM_REQUIRE_NO_OPTIONS_("the slot " #name " takes a format and no more", __VA_ARGS__) \
    lum_texture_##dimension##_##format name;
#define LUM_SLOT_ONE_(...) 1 +
#define LUM_OUTPUT_IN_(Semantics, name) LUM_SOME_(struct LUM_JOIN_(lum_slots_of_, Semantics)).name
#define LUM_SLOT_RULES_(owner, index, name, format, ...) \
    LUM_SLOT_RULES_OF_(LUM_SOME_(LUM_FIRST_ owner).slots.name, LUM_SECOND_ owner, name, format)
#define LUM_SLOT_RULES_OF_(texture, Semantics, name, format) \
    LUM_REQUIRE_(!LUM_IS_DEPTH_(texture), "the colour slot " #name " cannot have the depth format " #format); \
    LUM_REQUIRE_(LUM_NUMBER_((texture).format_->kind) != LUM_FORMAT_KIND_COMPRESSED, \
                 "the colour slot " #name " cannot have the compressed format " #format); \
    LUM_UNLESS_(LUM_IS_DEFAULT_(Semantics))( \
        LUM_REQUIRE_(LUM_NUMBER_((texture).format_->sampled) == LUM_NUMBER_(LUM_OUTPUT_IN_(Semantics, name).sampled), \
                     "the format " #format " does not hold the kind of number that the slot " #name " takes");)
#define LUM_SLOT_POSITION_(Semantics, index, name, ...) \
    LUM_FACT_(name, 0 LUM_UNLESS_(LUM_IS_DEFAULT_(Semantics))(+ LUM_NUMBER_(LUM_OUTPUT_IN_(Semantics, name).position)));
#define LUM_SLOT_FORMAT_(Name, index, name, ...) \
    LUM_REQUIRE_(index < LUM_MAX_COLOR_SLOTS, "more colour slots than LUM_MAX_COLOR_SLOTS"); \
    lum_desc_.color[LUM_NUMBER_(LUM_SOME_(Name).positions_->name)].format = LUM_FORMAT_OF_(LUM_SOME_(Name).slots.name);
#define LUM_SLOT_FETCH_(Semantics, index, name, ...) \
    lum_typed_.slots.name.plain = lum_framebuffer_color(lum_plain_, LUM_IS_DEFAULT_(Semantics) ? NULL : #name);

#define LUM_NEW_FRAMEBUFFER_(Name, context, size, ...) \
    (LUM_CHECK_KEYWORDS_(LUM_KEY_DEPTH_, LUM_KEY_SLOT_, __VA_ARGS__), \
     LUM_CHECK_(LUM_ARE_DISTINCT_(-1, LUM_KEYWORDS_(LUM_BIT_FROM_, Name, __VA_ARGS__) 0), "a slot is given twice"), \
     lum_with_slots_##Name(lum_new_framebuffer_(context, lum_describe_##Name(), LUM_SIZE_FOR_(LUM_SOME_(Name), size), \
                                                LUM_OPTIONS_(lum_framebuffer_options, __VA_ARGS__), \
                                                LUM_KEYWORD_LIST_(lum_given_slot_, LUM_GIVEN_FROM_, Name, __VA_ARGS__))))
#define LUM_BIT_FROM_SLOT_(Name, name, texture) ~, 1 << LUM_NUMBER_(LUM_SOME_(Name).positions_->name)
#define LUM_GIVEN_FROM_SLOT_(Name, name, texture) ~, \
    (LUM_CHECK_(LUM_HAS_TYPE_(texture, LUM_TYPE_OF_(LUM_SOME_(Name).slots.name)), \
                "the texture is not of the dimension and format of the slot " #name), \
     LUM_MAKE_(lum_given_slot_, LUM_NUMBER_(LUM_SOME_(Name).positions_->name), (texture).plain))
#define LUM_GIVEN_FROM_DEPTH_(Name, texture) ~, \
    (LUM_CHECK_(LUM_HAS_TYPE_(texture, LUM_TYPE_OF_(LUM_SOME_(Name).depth)), \
                "the texture is not of the dimension and format of the depth slot"), \
     LUM_MAKE_(lum_given_slot_, -1, (texture).plain))
/* clang-format on */

typedef struct lum_given_slot_ {
    int position; /* -1 for the depth slot */
    lum_texture texture;
} lum_given_slot_;

LUM_INLINE_ lum_size lum_base_size_(lum_texture texture) {
    return lum_texture_size(texture, 0);
}

LUM_INLINE_ lum_framebuffer_desc lum_framebuffer_type_(const char *name, int dimension,
                                                       const lum_color_semantics *semantics) {
    lum_framebuffer_desc desc = LUM_ZERO_;
    desc.label = name;
    desc.dimension = (lum_dimension)dimension;
    desc.semantics = semantics;
    return desc;
}

LUM_INLINE_ lum_framebuffer lum_new_framebuffer_(lum_context context, lum_framebuffer_desc desc,
                                                 lum_size size, lum_framebuffer_options options,
                                                 const lum_given_slot_ *given, uint32_t count) {
    desc.label = options.label ? options.label : desc.label;
    desc.size = size;
    desc.mipmaps = options.mipmaps;
    desc.sampler = options.sampler;
    desc.usage = options.usage;
    desc.samples = options.samples;
    for (uint32_t i = 0; i < count; i++) {
        lum_slot_desc *slot = given[i].position < 0 ? &desc.depth : &desc.color[given[i].position];
        /* To core a null texture means "make one". One that was given but is null must be refused,
         * so it becomes a handle that no object has. */
        slot->texture.id = given[i].texture.id ? given[i].texture.id : UINT64_MAX;
    }
    return lum_framebuffer_create(context, &desc);
}

/* A back buffer: a 2D framebuffer of the default colour semantics, with depth and stencil. */
typedef union lum_screen_buffer {
    LUM_HANDLE_MEMBERS_(lum_framebuffer);
    struct lum_colors_default *colors_;
    struct lum_dimension_2d *dimension_;
} lum_screen_buffer;

static inline lum_screen_buffer lum_screen(lum_context context) {
    return LUM_MAKE_(lum_screen_buffer, lum_back_buffer(context));
}

static inline lum_screen_buffer lum_screen_of(lum_window window) {
    return LUM_MAKE_(lum_screen_buffer, lum_window_back_buffer(window));
}

static inline lum_texture_2d_srgba8 lum_screen_color(lum_screen_buffer screen) {
    return LUM_MAKE_(lum_texture_2d_srgba8, lum_framebuffer_color(screen.plain, NULL));
}

#endif
