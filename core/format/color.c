#include "format/color.h"

#include "base/data.h"
#include "base/hash.h"
#include "format/texel.h"

#include <string.h>

const lum_color_slot *lcore_color_set_find(const lcore_color_set *set, const char *name) {
    for (uint32_t i = 0; name && i < set->semantics.count; i++) {
        if (!strcmp(set->semantics.slots[i].name, name)) {
            return &set->semantics.slots[i];
        }
    }
    return NULL;
}

static lum_result check_slot(const lcore_color_set *so_far, const lum_color_slot *slot) {
    const lum_type_info *info = lum_type_describe(slot->type);
    if (!slot->name) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "slot %u of %s has no name", so_far->semantics.count,
                          so_far->semantics.name);
    }
    if (info->columns != 1 || info->scalar == LUM_SCALAR_F64 || info->scalar == LUM_SCALAR_BOOL) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "expected a float, int or uint scalar or vector for the slot %s, got %s",
                          slot->name, info->name);
    }
    if (lcore_color_set_find(so_far, slot->name)) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "%s has the slot %s twice", so_far->semantics.name,
                          slot->name);
    }
    return LUM_OK;
}

lum_result lcore_color_set_copy(lcore_arena *arena, const lum_color_semantics *given,
                                lcore_color_set *copy) {
    lum_color_semantics *semantics = &copy->semantics;
    *copy = (lcore_color_set){.semantics.name = "the default colour semantics"};
    if (!given) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_check_array("colour slots", given->slots, given->count, LUM_MAX_COLOR_SLOTS));
    lum_color_slot *slots = lcore_arena_alloc(arena, given->count * sizeof *slots);
    semantics->slots = slots;
    semantics->name = lcore_arena_strdup(arena, given->name ? given->name : "the colour semantics");
    if (!slots || !semantics->name) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    uint64_t hash = LCORE_HASH_START;
    for (; semantics->count < given->count; semantics->count++) {
        lum_color_slot slot = given->slots[semantics->count];
        LCORE_TRY(check_slot(copy, &slot));
        slot.name = lcore_arena_strdup(arena, slot.name);
        if (!slot.name) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        slots[semantics->count] = slot;
        hash = lcore_hash_text(lcore_hash(hash, &slot.type, sizeof slot.type), slot.name);
        copy->hash = hash | 1;
    }
    return LUM_OK;
}

/* Devices differ in what they make of a value that the format cannot hold, so it is clamped here.
 */
lum_clear_value lcore_clear_value_for(lum_format format, const float color[4]) {
    const lum_format_info *info = lum_format_describe(format);
    lum_clear_value value;
    for (size_t i = 0; i < 4; i++) {
        double number = i == 3 && lcore_format_is_padded(format) ? 1 : (double)color[i];
        if (lcore_encoding_scalar(info->encoding) != LUM_SCALAR_F32) {
            uint8_t stored[4];
            lcore_scalar_store(stored, info->scalar, info->encoding, number);
            number = lcore_scalar_load(stored, info->scalar, info->encoding);
        } else if (info->encoding != LUM_ENCODING_FLOAT) {
            double low = info->encoding == LUM_ENCODING_SNORM ? -1 : 0;
            number = number < low ? low : number > 1 ? 1 : number;
        }
        lum_scalar scalar = lcore_encoding_scalar(info->encoding);
        lcore_scalar_store(&value.u[i], scalar,
                           scalar == LUM_SCALAR_F32 ? LUM_ENCODING_FLOAT : info->encoding, number);
    }
    return value;
}
