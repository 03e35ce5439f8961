/* Planning and running transfers, and the copies of buffers and textures. */
#include "transfer/transfer.h"

#include "base/descriptor.h"
#include "resource/buffer.h"
#include "resource/slot_samples.h"
#include "resource/texture.h"

lum_result lcore_plan_acquire(lcore_transfer_plan *plan, const lcore_kind *kind, uint64_t from,
                              uint64_t to) {
    plan->operands[0] =
        plan->context ? lcore_acquire_in(plan->context, from, kind) : lcore_acquire(from, kind);
    if (!plan->operands[0]) {
        return lcore_explain(LUM_ERROR_HANDLE, "the source");
    }
    plan->context = plan->operands[0]->context;
    plan->operands[1] = lcore_acquire_in(plan->context, to, kind);
    return plan->operands[1] ? LUM_OK : lcore_explain(LUM_ERROR_HANDLE, "the destination");
}

lcore_transfer *lcore_plan_add(lcore_transfer_plan *plan, lcore_object *from, lcore_object *to) {
    lcore_transfer *transfer = &plan->transfers[plan->count++];
    *transfer = (lcore_transfer){
        .from = from, .to = to, .from_revision = from->revision, .to_revision = to->revision};
    return transfer;
}

void lcore_plan_release(lcore_transfer_plan *plan) {
    lcore_release(plan->operands[0]);
    lcore_release(plan->operands[1]);
}

static lum_result run_when_ready(const lcore_transfer *transfer) {
    lcore_flush_if_used(transfer->from);
    lcore_flush_if_used(transfer->to);
    LCORE_TRY(lcore_object_ready(transfer->from));
    LCORE_TRY(lcore_object_ready(transfer->to));
    LCORE_TRY(transfer->run(transfer));
    if (transfer->to->kind == &lcore_texture_kind) {
        lcore_samples_invalidate_box((lcore_texture_object *)transfer->to, &transfer->to_box,
                                     transfer->aspects ? transfer->aspects : LUM_ASPECT_ALL);
    }
    return LUM_OK;
}

lum_result lcore_transfer_run(const lcore_transfer *transfer) {
    return lcore_ignore_loss(run_when_ready(transfer));
}

lum_result lcore_transfer_now(const char *function, lcore_transfer_planner planner,
                              const void *desc, size_t size) {
    lcore_transfer_plan plan = {0};
    lum_result result = planner(&plan, desc, size);
    if (result == LUM_OK) {
        result = lcore_context_enter(plan.context);
    }
    for (uint32_t i = 0; result == LUM_OK && i < plan.count; i++) {
        result = lcore_transfer_run(&plan.transfers[i]);
    }
    lcore_report_in(function, plan.context, result);
    lcore_plan_release(&plan);
    return result;
}

static lum_result copy_elements(const lcore_transfer *transfer) {
    lcore_buffer_object *from = (lcore_buffer_object *)transfer->from;
    lcore_buffer_object *to = (lcore_buffer_object *)transfer->to;
    lcore_driver *driver = to->base.context->driver;
    uint64_t size = to->element.size;
    uint32_t count = transfer->from_box.width;
    /* A copy into an index buffer, or into a buffer with a converted copy, goes through host
     * memory, where the indices are scanned and the vertices converted. */
    if (driver->module->buffers.copy && !to->base.backing.converted.object &&
        !(to->usage & LUM_USAGE_INDICES)) {
        LCORE_TRY(LCORE_CALL(driver, buffers.copy, from->base.backing.ref.object,
                             transfer->from_box.x * size, to->base.backing.ref.object,
                             transfer->to_box.x * size, count * size));
        lcore_buffer_invalidate_mirror(to);
        return LUM_OK;
    }
    void *elements = lcore_realloc(NULL, (size_t)(count * size));
    lum_result result = elements ? lcore_buffer_load(from, transfer->from_box.x, elements, count)
                                 : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        result = lcore_buffer_store(to, transfer->to_box.x, elements, count, false);
    }
    lcore_free(elements);
    return result;
}

static lum_result check_side(const lcore_buffer_object *buffer, uint32_t first, uint32_t *count) {
    LCORE_TRY(
        lcore_explain(lcore_buffer_check_range(buffer, first, count), "%s", buffer->base.name));
    return lcore_buffer_check_unmapped(buffer);
}

lum_result lcore_plan_buffer_copy(lcore_transfer_plan *plan, const void *user_desc, size_t size) {
    lum_buffer_copy_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    LCORE_TRY(lcore_plan_acquire(plan, &lcore_buffer_kind, desc.from.id, desc.to.id));
    const lcore_buffer_object *from = (const lcore_buffer_object *)plan->operands[0];
    const lcore_buffer_object *to = (const lcore_buffer_object *)plan->operands[1];
    lcore_transfer *transfer = lcore_plan_add(plan, plan->operands[0], plan->operands[1]);
    transfer->run = copy_elements;
    if (from->element.size != to->element.size) {
        return lcore_fail(LUM_ERROR_TYPE, "%s has elements of %u bytes, and %s of %u",
                          from->base.name, from->element.size, to->base.name, to->element.size);
    }
    LCORE_TRY(check_side(from, desc.from_first, &desc.count));
    LCORE_TRY(check_side(to, desc.to_first, &desc.count));
    if (from == to && desc.from_first < desc.to_first + desc.count &&
        desc.to_first < desc.from_first + desc.count) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "the two ranges in %s overlap", from->base.name);
    }
    transfer->from_box = (lum_box){.x = desc.from_first, .width = desc.count};
    transfer->to_box = (lum_box){.x = desc.to_first, .width = desc.count};
    plan->count = desc.count != 0;
    return LUM_OK;
}

lum_result lum_buffer_copy_sized(const lum_buffer_copy_desc *desc, size_t size) {
    return lcore_transfer_now(__func__, lcore_plan_buffer_copy, desc, size);
}

lum_result lcore_texture_copy_through_host(const lcore_transfer *transfer) {
    lcore_texture_object *from = (lcore_texture_object *)transfer->from;
    lcore_texture_object *to = (lcore_texture_object *)transfer->to;
    void *texels = lcore_realloc(NULL, lcore_box_bytes(from->format, &transfer->from_box));
    lum_result result = texels ? lcore_texture_download(from, &transfer->from_box, texels)
                               : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        result = lcore_texture_upload(to, to->base.context->driver, &transfer->to_box, texels,
                                      to->format, false);
    }
    lcore_free(texels);
    return result;
}

static lum_result copy_texels(const lcore_transfer *transfer) {
    const lcore_backing *from = &transfer->from->backing;
    const lcore_backing *to = &transfer->to->backing;
    lcore_driver *driver = transfer->to->context->driver;
    lum_result result = LUM_ERROR_UNSUPPORTED;
    if (driver->module->textures.copy && from->stored_format == to->stored_format) {
        result = LCORE_CALL(driver, textures.copy, from->ref.object, &transfer->from_box,
                            to->ref.object, &transfer->to_box);
    }
    return result == LUM_ERROR_UNSUPPORTED ? lcore_texture_copy_through_host(transfer) : result;
}

lum_result lcore_transfer_check_no_overlap(const lcore_transfer *transfer) {
    const lum_box *from = &transfer->from_box;
    const lum_box *to = &transfer->to_box;
    if (transfer->from == transfer->to && from->level == to->level && from->z < to->z + to->depth &&
        to->z < from->z + from->depth) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "both sides are in the same layer and level of %s",
                          transfer->from->name);
    }
    return LUM_OK;
}

lum_result lcore_plan_texture_copy(lcore_transfer_plan *plan, const void *user_desc, size_t size) {
    lum_texture_copy_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    LCORE_TRY(lcore_plan_acquire(plan, &lcore_texture_kind, desc.from.id, desc.to.id));
    const lcore_texture_object *from = (const lcore_texture_object *)plan->operands[0];
    const lcore_texture_object *to = (const lcore_texture_object *)plan->operands[1];
    lcore_transfer *transfer = lcore_plan_add(plan, plan->operands[0], plan->operands[1]);
    transfer->run = copy_texels;
    if (from->format != to->format) {
        return lcore_fail(LUM_ERROR_TYPE, "%s has the format %s, and %s has %s", from->base.name,
                          lum_format_describe(from->format)->name, to->base.name,
                          lum_format_describe(to->format)->name);
    }
    LCORE_TRY(lcore_explain(lcore_texture_box(from, &desc.region, &transfer->from_box), "%s",
                            from->base.name));
    lum_region region = {desc.to_offset, lcore_size_from(to->dimension, transfer->from_box),
                         desc.to_level};
    LCORE_TRY(
        lcore_explain(lcore_texture_box(to, &region, &transfer->to_box), "%s", to->base.name));
    return lcore_transfer_check_no_overlap(transfer);
}

lum_result lum_texture_copy_sized(const lum_texture_copy_desc *desc, size_t size) {
    return lcore_transfer_now(__func__, lcore_plan_texture_copy, desc, size);
}

static lum_result generate(const lcore_transfer *transfer) {
    return lcore_texture_update_mipmaps((lcore_texture_object *)transfer->to);
}

lum_result lcore_plan_mipmaps(lcore_transfer_plan *plan, const void *handle, size_t size) {
    (void)size;
    uint64_t id = ((const lum_texture *)handle)->id;
    LCORE_TRY(lcore_plan_acquire(plan, &lcore_texture_kind, id, id));
    const lcore_texture_object *texture = (const lcore_texture_object *)plan->operands[0];
    lcore_plan_add(plan, plan->operands[0], plan->operands[0])->run = generate;
    return texture->levels == 1 ? LUM_OK
                                : lcore_explain(lcore_texture_need(texture, plan->context->caps,
                                                                   LUM_SUPPORT_GENERATE_MIPMAPS),
                                                "%s", texture->base.name);
}
