/* Blits between framebuffers. */
#include "base/descriptor.h"
#include "format/texel.h"
#include "resource/framebuffer.h"
#include "transfer/transfer.h"

static lum_result run_blit(const lcore_transfer *transfer) {
    const lcore_texture_object *from = (const lcore_texture_object *)transfer->from;
    const lcore_texture_object *to = (const lcore_texture_object *)transfer->to;
    lcore_driver *driver = to->base.context->driver;
    if (transfer->linear) {
        LCORE_TRY(lcore_texture_need(from, driver->caps, LUM_SUPPORT_FILTER));
    }
    LCORE_TRY(LCORE_CALL(driver, textures.blit, from->base.backing.ref.object, &transfer->from_box,
                         to->base.backing.ref.object, &transfer->to_box, transfer->aspects,
                         transfer->linear));
    if (lcore_format_is_padded(to->format) && lum_format_describe(from->format)->channels == 4) {
        /* The destination's alpha channel only pads its format, and must be 1 again. Converting the
         * texels through host memory does that. */
        return lcore_texture_copy_through_host(&(lcore_transfer){.from = transfer->to,
                                                                 .to = transfer->to,
                                                                 .from_box = transfer->to_box,
                                                                 .to_box = transfer->to_box});
    }
    return LUM_OK;
}

static lum_result box_in(const lcore_framebuffer_object *framebuffer, lum_rect rect, lum_box *box) {
    lcore_extent extent = lcore_framebuffer_extent(framebuffer);
    uint32_t width = extent.width;
    uint32_t height = extent.height;
    if (framebuffer->layers > 1) {
        return lcore_fail(LUM_ERROR_TYPE, "%s has %u layers; see lum_framebuffer_create_layer()",
                          framebuffer->base.name, framebuffer->layers);
    }
    rect = lcore_rect_is_zero(rect) ? (lum_rect){0, 0, width, height} : rect;
    lum_rect inside = lcore_rect_clip(rect, width, height);
    if (inside.width == 0 || inside.width != rect.width || inside.height != rect.height) {
        return lcore_fail(LUM_ERROR_RANGE,
                          "expected a rectangle in the %ux%u of %s, got %ux%u at %d,%d", width,
                          height, framebuffer->base.name, rect.width, rect.height, rect.x, rect.y);
    }
    *box = (lum_box){framebuffer->level,
                     (uint32_t)rect.x,
                     (uint32_t)rect.y,
                     framebuffer->layer,
                     rect.width,
                     rect.height,
                     1};
    return LUM_OK;
}

static lum_result check_formats(const lcore_transfer *transfer, const lcore_caps *caps) {
    const lcore_texture_object *from = (const lcore_texture_object *)transfer->from;
    const lcore_texture_object *to = (const lcore_texture_object *)transfer->to;
    const lum_format_info *in = lum_format_describe(from->format);
    const lum_format_info *out = lum_format_describe(to->format);
    bool converts = transfer->aspects == LUM_ASPECT_COLOR &&
                    lcore_encoding_scalar(in->encoding) == LUM_SCALAR_F32 &&
                    lcore_encoding_scalar(out->encoding) == LUM_SCALAR_F32;
    if (!converts && from->format != to->format) {
        return lcore_fail(LUM_ERROR_TYPE, "%s has the format %s, and %s has %s", from->base.name,
                          in->name, to->base.name, out->name);
    }
    if (transfer->linear && !converts) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "%s has the format %s, which cannot be filtered in a blit",
                          from->base.name, in->name);
    }
    return transfer->linear ? lcore_texture_need(from, caps, LUM_SUPPORT_FILTER) : LUM_OK;
}

static lum_result add_blit(lcore_transfer_plan *plan, const lum_blit_desc *desc,
                           lum_aspects aspects) {
    const lcore_framebuffer_object *sides[2] = {
        (const lcore_framebuffer_object *)plan->operands[0],
        (const lcore_framebuffer_object *)plan->operands[1]};
    uint32_t slots[2] = {LCORE_DEPTH_ATTACHMENT, LCORE_DEPTH_ATTACHMENT};
    for (size_t i = 0; i < 2; i++) {
        if (aspects == LUM_ASPECT_COLOR) {
            LCORE_TRY(lcore_framebuffer_find_slot(sides[i], i ? desc->to_slot : desc->from_slot,
                                                  &slots[i]));
        } else if (aspects & ~sides[i]->aspects) {
            return lcore_fail(LUM_ERROR_NOT_FOUND, "%s has no %s", sides[i]->base.name,
                              sides[i]->aspects & LUM_ASPECT_DEPTH ? "stencil" : "depth slot");
        }
    }
    lcore_transfer *transfer = lcore_plan_add(plan, &sides[0]->attachments[slots[0]].texture->base,
                                              &sides[1]->attachments[slots[1]].texture->base);
    transfer->run = run_blit;
    transfer->aspects = aspects;
    transfer->linear = desc->filter == LUM_FILTER_LINEAR;
    LCORE_TRY(box_in(sides[0], desc->from_rect, &transfer->from_box));
    LCORE_TRY(box_in(sides[1], desc->to_rect, &transfer->to_box));
    LCORE_TRY(check_formats(transfer, plan->context->caps));
    return lcore_transfer_check_no_overlap(transfer);
}

lum_result lcore_plan_blit(lcore_transfer_plan *plan, const void *user_desc, size_t size) {
    lum_blit_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    LCORE_TRY(lcore_plan_acquire(plan, &lcore_framebuffer_kind, desc.from.id, desc.to.id));
    plan->features = LUM_FEATURE_BLIT;
    LCORE_TRY(lcore_caps_need(plan->context->caps, plan->features));
    LCORE_TRY(lcore_check_enum("aspects", desc.aspects, LUM_ASPECT_ALL));
    LCORE_TRY(lcore_check_enum("filter", desc.filter, LUM_FILTER_LINEAR));
    LCORE_TRY(lcore_window_follow_size((lcore_framebuffer_object *)plan->operands[0]));
    LCORE_TRY(lcore_window_follow_size((lcore_framebuffer_object *)plan->operands[1]));
    lum_aspects rest = desc.aspects & ~(lum_aspects)LUM_ASPECT_COLOR;
    if (!desc.aspects || (desc.aspects & LUM_ASPECT_COLOR)) {
        LCORE_TRY(add_blit(plan, &desc, LUM_ASPECT_COLOR));
    }
    return rest ? add_blit(plan, &desc, rest) : LUM_OK;
}

lum_result lum_framebuffer_blit_sized(const lum_blit_desc *desc, size_t size) {
    return lcore_transfer_now(__func__, lcore_plan_blit, desc, size);
}
