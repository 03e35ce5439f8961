#include "transfer.h"

#include "buffer.h"
#include "descriptor.h"
#include "samples.h"
#include "texture.h"

lum_result lum_plan_acquire(lum_transfer_plan *plan, const lum_kind *kind, uint64_t from,
                            uint64_t to) {
    plan->named[0] =
        plan->context ? lum_acquire_in(plan->context, from, kind) : lum_acquire(from, kind);
    if (!plan->named[0]) {
        return lum_explain(LUM_ERROR_HANDLE, "the source");
    }
    plan->context = plan->named[0]->context;
    plan->named[1] = lum_acquire_in(plan->context, to, kind);
    return plan->named[1] ? LUM_OK : lum_explain(LUM_ERROR_HANDLE, "the destination");
}

lum_transfer *lum_plan_add(lum_transfer_plan *plan, lum_object *from, lum_object *to) {
    lum_transfer *transfer = &plan->transfers[plan->count++];
    *transfer = (lum_transfer){
        .from = from, .to = to, .from_revision = from->revision, .to_revision = to->revision};
    return transfer;
}

void lum_plan_release(lum_transfer_plan *plan) {
    lum_release(plan->named[0]);
    lum_release(plan->named[1]);
}

static lum_result run_when_ready(const lum_transfer *transfer) {
    lum_touch(transfer->from);
    lum_touch(transfer->to);
    LUM_TRY(lum_object_ready(transfer->from));
    LUM_TRY(lum_object_ready(transfer->to));
    LUM_TRY(transfer->run(transfer));
    if (transfer->to->kind == &lum_texture_kind) {
        lum_samples_invalidate_box((lum_texture_object *)transfer->to, &transfer->to_box,
                                   transfer->aspects ? transfer->aspects : LUM_ASPECT_ALL);
    }
    return LUM_OK;
}

lum_result lum_transfer_run(const lum_transfer *transfer) {
    return lum_ignore_loss(run_when_ready(transfer));
}

lum_result lum_transfer_now(const char *function, lum_transfer_planner planner, const void *desc,
                            size_t size) {
    lum_transfer_plan plan = {0};
    lum_result result = planner(&plan, desc, size);
    if (result == LUM_OK) {
        result = lum_context_enter(plan.context);
    }
    for (uint32_t i = 0; result == LUM_OK && i < plan.count; i++) {
        result = lum_transfer_run(&plan.transfers[i]);
    }
    lum_report_in(function, plan.context, result);
    lum_plan_release(&plan);
    return result;
}

static lum_result copy_elements(const lum_transfer *transfer) {
    lum_buffer_object *from = (lum_buffer_object *)transfer->from;
    lum_buffer_object *to = (lum_buffer_object *)transfer->to;
    lum_driver *driver = to->base.context->driver;
    uint64_t size = to->element.size;
    uint32_t count = transfer->from_box.width;
    /* Indices are checked, and twins converted, on their way through host memory. */
    if (driver->module->buffers.copy && !to->base.on.extra.object &&
        !(to->usage & LUM_USAGE_INDICES)) {
        LUM_TRY(LUM_CALL(driver, buffers.copy, from->base.on.ref.object,
                         transfer->from_box.x * size, to->base.on.ref.object,
                         transfer->to_box.x * size, count * size));
        lum_buffer_forget_contents(to);
        return LUM_OK;
    }
    void *elements = lum_realloc(NULL, (size_t)(count * size));
    lum_result result = elements ? lum_buffer_load(from, transfer->from_box.x, elements, count)
                                 : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        result = lum_buffer_store(to, transfer->to_box.x, elements, count, false);
    }
    lum_free(elements);
    return result;
}

static lum_result check_side(const lum_buffer_object *buffer, uint32_t first, uint32_t *count) {
    LUM_TRY(lum_explain(lum_buffer_check_range(buffer, first, count), "%s", buffer->base.name));
    return lum_buffer_check_unmapped(buffer);
}

lum_result lum_plan_buffer_copy(lum_transfer_plan *plan, const void *theirs, size_t size) {
    lum_buffer_copy_desc desc;
    if (!lum_read_desc(&desc, sizeof desc, theirs, size)) {
        return lum_failure();
    }
    LUM_TRY(lum_plan_acquire(plan, &lum_buffer_kind, desc.from.id, desc.to.id));
    const lum_buffer_object *from = (const lum_buffer_object *)plan->named[0];
    const lum_buffer_object *to = (const lum_buffer_object *)plan->named[1];
    lum_transfer *transfer = lum_plan_add(plan, plan->named[0], plan->named[1]);
    transfer->run = copy_elements;
    if (from->element.size != to->element.size) {
        return lum_fail(LUM_ERROR_TYPE, "%s has elements of %u bytes, and %s of %u",
                        from->base.name, from->element.size, to->base.name, to->element.size);
    }
    LUM_TRY(check_side(from, desc.from_first, &desc.count));
    LUM_TRY(check_side(to, desc.to_first, &desc.count));
    if (from == to && desc.from_first < desc.to_first + desc.count &&
        desc.to_first < desc.from_first + desc.count) {
        return lum_fail(LUM_ERROR_ARGUMENT, "the two ranges in %s overlap", from->base.name);
    }
    transfer->from_box = (lum_box){.x = desc.from_first, .width = desc.count};
    transfer->to_box = (lum_box){.x = desc.to_first, .width = desc.count};
    plan->count = desc.count != 0;
    return LUM_OK;
}

lum_result lum_buffer_copy_sized(const lum_buffer_copy_desc *desc, size_t size) {
    return lum_transfer_now(__func__, lum_plan_buffer_copy, desc, size);
}

lum_result lum_texture_copy_through_host(const lum_transfer *transfer) {
    lum_texture_object *from = (lum_texture_object *)transfer->from;
    lum_texture_object *to = (lum_texture_object *)transfer->to;
    void *texels = lum_realloc(NULL, lum_box_bytes(from->format, &transfer->from_box));
    lum_result result =
        texels ? lum_texture_download(from, &transfer->from_box, texels) : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        result = lum_texture_upload(to, to->base.context->driver, &transfer->to_box, texels,
                                    to->format, false);
    }
    lum_free(texels);
    return result;
}

static lum_result copy_texels(const lum_transfer *transfer) {
    const lum_residence *from = &transfer->from->on;
    const lum_residence *to = &transfer->to->on;
    lum_driver *driver = transfer->to->context->driver;
    lum_result result = LUM_ERROR_UNSUPPORTED;
    if (driver->module->textures.copy && from->stored == to->stored) {
        result = LUM_CALL(driver, textures.copy, from->ref.object, &transfer->from_box,
                          to->ref.object, &transfer->to_box);
    }
    return result == LUM_ERROR_UNSUPPORTED ? lum_texture_copy_through_host(transfer) : result;
}

lum_result lum_transfer_check_apart(const lum_transfer *transfer) {
    const lum_box *from = &transfer->from_box;
    const lum_box *to = &transfer->to_box;
    if (transfer->from == transfer->to && from->level == to->level && from->z < to->z + to->depth &&
        to->z < from->z + from->depth) {
        return lum_fail(LUM_ERROR_ARGUMENT, "both sides are in the same layer and level of %s",
                        transfer->from->name);
    }
    return LUM_OK;
}

lum_result lum_plan_texture_copy(lum_transfer_plan *plan, const void *theirs, size_t size) {
    lum_texture_copy_desc desc;
    if (!lum_read_desc(&desc, sizeof desc, theirs, size)) {
        return lum_failure();
    }
    LUM_TRY(lum_plan_acquire(plan, &lum_texture_kind, desc.from.id, desc.to.id));
    const lum_texture_object *from = (const lum_texture_object *)plan->named[0];
    const lum_texture_object *to = (const lum_texture_object *)plan->named[1];
    lum_transfer *transfer = lum_plan_add(plan, plan->named[0], plan->named[1]);
    transfer->run = copy_texels;
    if (from->format != to->format) {
        return lum_fail(LUM_ERROR_TYPE, "%s has the format %s, and %s has %s", from->base.name,
                        lum_format_describe(from->format)->name, to->base.name,
                        lum_format_describe(to->format)->name);
    }
    LUM_TRY(lum_explain(lum_texture_box(from, &desc.region, &transfer->from_box), "%s",
                        from->base.name));
    lum_region region = {desc.to_offset, lum_size_from(to->dimension, transfer->from_box),
                         desc.to_level};
    LUM_TRY(lum_explain(lum_texture_box(to, &region, &transfer->to_box), "%s", to->base.name));
    return lum_transfer_check_apart(transfer);
}

lum_result lum_texture_copy_sized(const lum_texture_copy_desc *desc, size_t size) {
    return lum_transfer_now(__func__, lum_plan_texture_copy, desc, size);
}

static lum_result generate(const lum_transfer *transfer) {
    return lum_texture_update_mipmaps((lum_texture_object *)transfer->to);
}

lum_result lum_plan_mipmaps(lum_transfer_plan *plan, const void *handle, size_t size) {
    (void)size;
    uint64_t id = ((const lum_texture *)handle)->id;
    LUM_TRY(lum_plan_acquire(plan, &lum_texture_kind, id, id));
    const lum_texture_object *texture = (const lum_texture_object *)plan->named[0];
    lum_plan_add(plan, plan->named[0], plan->named[0])->run = generate;
    return texture->levels == 1 ? LUM_OK
                                : lum_explain(lum_texture_need(texture, plan->context->caps,
                                                               LUM_SUPPORT_GENERATE_MIPMAPS),
                                              "%s", texture->base.name);
}
