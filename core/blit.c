#include "descriptor.h"
#include "framebuffer.h"
#include "texel.h"
#include "transfer.h"

static lum_result run_blit(const lum_transfer *transfer) {
    const lum_texture_object *from = (const lum_texture_object *)transfer->from;
    const lum_texture_object *to = (const lum_texture_object *)transfer->to;
    lum_driver *driver = to->base.context->driver;
    LUM_TRY(transfer->linear ? lum_texture_need(from, driver->caps, LUM_SUPPORT_FILTER) : LUM_OK);
    LUM_TRY(LUM_CALL(driver, textures.blit, from->base.on.ref.object, &transfer->from_box,
                     to->base.on.ref.object, &transfer->to_box, transfer->aspects,
                     transfer->linear));
    if (lum_format_is_padded(to->format) && lum_format_describe(from->format)->channels == 4) {
        /* The alpha that only pads the destination must go back to 1. */
        return lum_texture_copy_through_host(&(lum_transfer){.from = transfer->to,
                                                             .to = transfer->to,
                                                             .from_box = transfer->to_box,
                                                             .to_box = transfer->to_box});
    }
    return LUM_OK;
}

static lum_result box_in(const lum_framebuffer_object *framebuffer, lum_rect rect, lum_box *box) {
    lum_extent extent = lum_framebuffer_extent(framebuffer);
    uint32_t width = extent.width;
    uint32_t height = extent.height;
    if (framebuffer->layers > 1) {
        return lum_fail(LUM_ERROR_TYPE, "%s has %u layers; see lum_framebuffer_create_layer()",
                        framebuffer->base.name, framebuffer->layers);
    }
    rect = lum_rect_is_zero(rect) ? (lum_rect){0, 0, width, height} : rect;
    lum_rect inside = lum_rect_clip(rect, width, height);
    if (inside.width == 0 || inside.width != rect.width || inside.height != rect.height) {
        return lum_fail(LUM_ERROR_RANGE,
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

static lum_result check_formats(const lum_transfer *transfer, const lum_caps *caps) {
    const lum_texture_object *from = (const lum_texture_object *)transfer->from;
    const lum_texture_object *to = (const lum_texture_object *)transfer->to;
    const lum_format_info *in = lum_format_describe(from->format);
    const lum_format_info *out = lum_format_describe(to->format);
    bool converts = transfer->aspects == LUM_ASPECT_COLOR &&
                    lum_encoding_scalar(in->encoding) == LUM_SCALAR_F32 &&
                    lum_encoding_scalar(out->encoding) == LUM_SCALAR_F32;
    if (!converts && from->format != to->format) {
        return lum_fail(LUM_ERROR_TYPE, "%s has the format %s, and %s has %s", from->base.name,
                        in->name, to->base.name, out->name);
    }
    if (transfer->linear && !converts) {
        return lum_fail(LUM_ERROR_TYPE, "%s has the format %s, which cannot be filtered in a blit",
                        from->base.name, in->name);
    }
    return transfer->linear ? lum_texture_need(from, caps, LUM_SUPPORT_FILTER) : LUM_OK;
}

static lum_result add_blit(lum_transfer_plan *plan, const lum_blit_desc *desc,
                           lum_aspects aspects) {
    const lum_framebuffer_object *sides[2] = {(const lum_framebuffer_object *)plan->named[0],
                                              (const lum_framebuffer_object *)plan->named[1]};
    uint32_t slots[2] = {LUM_DEPTH_ATTACHMENT, LUM_DEPTH_ATTACHMENT};
    for (size_t i = 0; i < 2; i++) {
        if (aspects == LUM_ASPECT_COLOR) {
            LUM_TRY(lum_framebuffer_find_slot(sides[i], i ? desc->to_slot : desc->from_slot,
                                              &slots[i]));
        } else if (aspects & ~sides[i]->aspects) {
            return lum_fail(LUM_ERROR_NOT_FOUND, "%s has no %s", sides[i]->base.name,
                            sides[i]->aspects & LUM_ASPECT_DEPTH ? "stencil" : "depth slot");
        }
    }
    lum_transfer *transfer = lum_plan_add(plan, &sides[0]->attachments[slots[0]].texture->base,
                                          &sides[1]->attachments[slots[1]].texture->base);
    transfer->run = run_blit;
    transfer->aspects = aspects;
    transfer->linear = desc->filter == LUM_FILTER_LINEAR;
    LUM_TRY(box_in(sides[0], desc->from_rect, &transfer->from_box));
    LUM_TRY(box_in(sides[1], desc->to_rect, &transfer->to_box));
    LUM_TRY(check_formats(transfer, plan->context->caps));
    return lum_transfer_check_apart(transfer);
}

lum_result lum_plan_blit(lum_transfer_plan *plan, const void *theirs, size_t size) {
    lum_blit_desc desc;
    if (!lum_read_desc(&desc, sizeof desc, theirs, size)) {
        return lum_failure();
    }
    LUM_TRY(lum_plan_acquire(plan, &lum_framebuffer_kind, desc.from.id, desc.to.id));
    plan->features = LUM_FEATURE_BLIT;
    LUM_TRY(lum_caps_need(plan->context->caps, plan->features));
    LUM_TRY(lum_check_enum("aspects", desc.aspects, LUM_ASPECT_ALL));
    LUM_TRY(lum_check_enum("filter", desc.filter, LUM_FILTER_LINEAR));
    LUM_TRY(lum_window_follow_size((lum_framebuffer_object *)plan->named[0]));
    LUM_TRY(lum_window_follow_size((lum_framebuffer_object *)plan->named[1]));
    lum_aspects rest = desc.aspects & ~(lum_aspects)LUM_ASPECT_COLOR;
    if (!desc.aspects || (desc.aspects & LUM_ASPECT_COLOR)) {
        LUM_TRY(add_blit(plan, &desc, LUM_ASPECT_COLOR));
    }
    return rest ? add_blit(plan, &desc, rest) : LUM_OK;
}

lum_result lum_framebuffer_blit_sized(const lum_blit_desc *desc, size_t size) {
    return lum_transfer_now(__func__, lum_plan_blit, desc, size);
}
