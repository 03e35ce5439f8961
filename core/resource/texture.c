/* Creating, writing and reading textures. */
#include "resource/texture.h"

#include "base/descriptor.h"
#include "format/texel.h"
#include "resource/slot_samples.h"

enum { MAX_LEVELS = 32 };

lcore_element lcore_format_element(lum_format format) {
    const lum_format_info *info = lum_format_describe(format);
    return (lcore_element){.name = info->name, .size = info->size, .scalar = info->scalar};
}

static lum_result after_write(lcore_texture_object *texture, const lum_box *box) {
    lcore_samples_invalidate_box(texture, box, LUM_ASPECT_ALL);
    texture->base.context->frame.bytes_uploaded += lcore_box_bytes(texture->format, box);
    return box->level == 0 && !texture->manual_mipmaps ? lcore_texture_update_mipmaps(texture)
                                                       : LUM_OK;
}

static lum_result before_change(lcore_object *object) {
    lcore_flush_if_used(object);
    return lcore_object_ready(object);
}

/* The texture may have been resized since another thread checked the task. The task then counts as
 * run just before that resize, which replaced every texel, and so is skipped. */
static bool was_resized_since(const lcore_task *task) {
    return task->revision != task->object->revision;
}

static lum_result run_write(const lcore_task *task) {
    lcore_texture_object *texture = (lcore_texture_object *)task->object;
    if (was_resized_since(task)) {
        return LUM_OK;
    }
    LCORE_TRY(before_change(task->object));
    LCORE_TRY(lcore_texture_upload(texture, texture->base.context->driver, &task->box, task->bytes,
                                   texture->format, task->async));
    return after_write(texture, &task->box);
}

static lum_result run_clear(const lcore_task *task) {
    lcore_texture_object *texture = (lcore_texture_object *)task->object;
    if (was_resized_since(task)) {
        return LUM_OK;
    }
    LCORE_TRY(before_change(task->object));
    LCORE_TRY(lcore_texture_fill(texture, texture->base.context->driver, &task->box, task->bytes));
    return after_write(texture, &task->box);
}

static lum_result run_zero(const lcore_task *task) {
    lcore_texture_object *texture = (lcore_texture_object *)task->object;
    LCORE_TRY(lcore_object_ready(task->object));
    return lcore_texture_zero(texture, task->object->context->driver,
                              lcore_texture_extent(texture));
}

static lum_result run_mipmaps(const lcore_task *task) {
    if (was_resized_since(task)) {
        return LUM_OK;
    }
    lcore_flush_if_used(task->object);
    return lcore_texture_update_mipmaps((lcore_texture_object *)task->object);
}

static lum_result check_texels(const lcore_texture_object *texture, lum_data data,
                               const lum_box *box) {
    lcore_element element = lcore_format_element(texture->format);
    return lcore_check_data(data, &element, lcore_box_bytes(texture->format, box));
}

/* The caller sets only the flags of `task`; the rest is filled in here. */
static lum_result write_region(lcore_texture_object *texture, const lum_region *region,
                               lum_data data, lcore_task task) {
    task.run = run_write;
    task.object = &texture->base;
    task.revision = lcore_revision_read(&texture->base);
    task.bytes = data.bytes;
    LCORE_TRY(lcore_texture_box(texture, region, &task.box));
    LCORE_TRY(check_texels(texture, data, &task.box));
    task.size = lcore_box_bytes(texture->format, &task.box);
    return lcore_task_submit(&task);
}

/* Checks the data for the first `count` levels, before anything is built or queued. */
static lum_result check_levels(const lcore_texture_object *texture, lcore_extent extent,
                               const lum_data *levels, uint32_t count) {
    uint64_t bytes = 0;
    for (uint32_t level = 0; level < count; level++) {
        lum_box box = lcore_extent_level(texture->dimension, extent, level);
        lum_result result = check_texels(texture, levels[level], &box);
        LCORE_TRY(count > 1 ? lcore_explain(result, "level %u", level) : result);
        bytes += lcore_box_bytes(texture->format, &box) + (level ? LCORE_QUEUE_TASK_BYTES : 0);
    }
    return lcore_queue_check_space(texture->base.context, bytes);
}

/* Builds a new texture, and fills its first `count` levels. The others are generated, or zero. */
static lum_result publish(lcore_texture_object *texture, const lum_data *levels, uint32_t count) {
    LCORE_TRY(check_levels(texture, lcore_texture_extent(texture), levels, count));
    LCORE_TRY(lcore_object_publish(&texture->base));
    if (count == 0 || (count < texture->levels && texture->manual_mipmaps)) {
        LCORE_TRY(lcore_task_submit(
            &(lcore_task){.run = run_zero, .is_initial_upload = true, .object = &texture->base}));
    }
    for (uint32_t level = 0; level < count; level++) {
        lum_result result = write_region(texture, &(lum_region){.level = level}, levels[level],
                                         (lcore_task){.is_initial_upload = true});
        LCORE_TRY(count > 1 ? lcore_explain(result, "level %u", level) : result);
    }
    return LUM_OK;
}

static lum_type sampler_type_of(const lcore_texture_object *texture) {
    lum_scalar scalar = lcore_encoding_scalar(lum_format_describe(texture->format)->encoding);
    lum_type_kind kind =
        texture->sampler.compare > LUM_COMPARE_OFF ? LUM_TYPE_KIND_SHADOW : LUM_TYPE_KIND_SAMPLER;
    for (lum_type type = LUM_TYPE_SAMPLER_1D; type < LUM_TYPE_COUNT; type++) {
        const lum_type_info *info = lum_type_describe(type);
        if (info->kind == kind && info->scalar == scalar && info->dimension == texture->dimension) {
            return type;
        }
    }
    return LUM_TYPE_NONE;
}

static lum_result count_mipmaps(const lum_texture_desc *desc, uint32_t *mipmaps) {
    LCORE_TRY(lcore_check_array("levels", desc->levels, desc->level_count, MAX_LEVELS));
    *mipmaps = desc->level_count && !desc->mipmaps ? desc->level_count - 1 : desc->mipmaps;
    if (desc->level_count && (desc->data.bytes || desc->data.size)) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected `data` or `levels`, got both");
    }
    return LUM_OK;
}

/* Fills in the texture from the descriptor, and checks it against the device. */
static lum_result describe(lcore_texture_object *texture, const lum_texture_desc *desc) {
    uint32_t mipmaps = 0;
    lcore_extent extent;
    LCORE_TRY(lcore_check_enum("format", desc->format, LUM_FORMAT_COUNT - 1));
    if (desc->usage & ~(lum_usage)LUM_USAGE_STORAGE) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "expected 0 or LUM_USAGE_STORAGE as its usage, got %u", desc->usage);
    }
    LCORE_TRY(count_mipmaps(desc, &mipmaps));
    LCORE_TRY(lcore_extent_from(desc->dimension, desc->size, mipmaps, &extent));
    if (desc->level_count && desc->level_count != extent.levels) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected %u levels for its mipmaps, got %u",
                          extent.levels, desc->level_count);
    }
    texture->dimension = desc->dimension;
    texture->format = desc->format ? desc->format : LUM_FORMAT_RGBA8;
    texture->usage = desc->usage;
    texture->sampler = desc->sampler;
    texture->manual_mipmaps = desc->manual_mipmaps || desc->level_count;
    texture->requested_mipmaps = mipmaps;
    texture->sampler_type = sampler_type_of(texture);
    lcore_texture_set_extent(texture, extent);
    if (texture->dimension == LUM_DIM_3D &&
        lum_format_aspects(texture->format) != LUM_ASPECT_COLOR) {
        return lcore_fail(LUM_ERROR_UNSUPPORTED, "a 3D texture cannot have a depth format");
    }
    return lcore_texture_kind.check(&texture->base, texture->base.context->caps);
}

static lum_result initialise(lcore_texture_object *texture, const lum_texture_desc *desc) {
    LCORE_TRY(describe(texture, desc));
    if (desc->level_count) {
        return publish(texture, desc->levels, desc->level_count);
    }
    return publish(texture, &desc->data, desc->data.bytes || desc->data.size);
}

static lum_result create(lcore_context_object *context, const lum_texture_desc *user_desc,
                         size_t size, uint64_t *id) {
    lum_texture_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_texture_object *texture =
        lcore_object_new(context, &lcore_texture_kind, sizeof *texture, desc.label);
    if (!texture) {
        return lcore_failure();
    }
    texture->samples = 1;
    return lcore_object_created(texture, initialise(texture, &desc), id);
}

lum_texture lum_texture_create_sized(lum_context handle, const lum_texture_desc *desc,
                                     size_t size) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_texture texture = {0};
    LCORE_FINISH_CALL(context, create(context, desc, size, &texture.id));
    return texture;
}

static lum_result new_slot(lcore_context_object *context, const lum_texture_desc *desc,
                           uint32_t samples,
                           lum_result (*prepare)(lcore_texture_object *, const lum_texture_desc *),
                           lcore_texture_object **slot) {
    lcore_texture_object *texture =
        lcore_object_new(context, &lcore_texture_kind, sizeof *texture, desc->label);
    if (!texture) {
        return lcore_failure();
    }
    texture->samples = samples;
    texture->framebuffer_count = samples > 1;
    texture->made_to_render = true;
    texture->owner = LCORE_OWNER_FRAMEBUFFER;
    lum_result result = prepare(texture, desc);
    if (result == LUM_OK) {
        *slot = texture;
    } else {
        lcore_revoke(texture);
        lcore_release(texture);
    }
    return result;
}

lum_result lcore_texture_make_slot(lcore_context_object *context, const lum_texture_desc *desc,
                                   uint32_t samples, lcore_texture_object **slot) {
    return new_slot(context, desc, samples, initialise, slot);
}

lum_result lcore_texture_describe_slot(lcore_context_object *context, const lum_texture_desc *desc,
                                       lcore_texture_object **slot) {
    return new_slot(context, desc, 1, describe, slot);
}

lum_result lcore_texture_publish_slot(lcore_texture_object *slot) {
    return publish(slot, NULL, 0);
}

static lum_result may_destroy(lcore_object *object) {
    if (((lcore_texture_object *)object)->owner != LCORE_OWNER_CALLER) {
        return lcore_fail(LUM_ERROR_STATE, "it is a framebuffer's own slot, and goes with that");
    }
    return LUM_OK;
}

lum_result lum_texture_destroy(lum_texture texture) {
    return lcore_destroy(__func__, texture.id, &lcore_texture_kind, may_destroy);
}

static lum_result keep(lcore_texture_object *texture) {
    lcore_owner owner = LCORE_OWNER_FRAMEBUFFER;
    if (atomic_compare_exchange_strong(&texture->owner, &owner, LCORE_OWNER_CALLER)) {
        return LUM_OK;
    }
    return lcore_fail(LUM_ERROR_STATE, "%s",
                      owner == LCORE_OWNER_WINDOW ? "a back buffer's slots stay with their window"
                                                  : "it is the caller's already");
}

lum_result lum_texture_keep(lum_texture slot) {
    lcore_texture_object *texture = lcore_acquire(slot.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture, keep(texture));
}

static lum_result measure(const lcore_texture_object *texture, uint32_t level, lum_size *size) {
    lcore_extent extent = lcore_texture_extent(texture);
    LCORE_TRY(lcore_extent_check_level(extent, level));
    *size =
        lcore_size_from(texture->dimension, lcore_extent_level(texture->dimension, extent, level));
    return LUM_OK;
}

lum_size lum_texture_size(lum_texture handle, uint32_t level) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    lum_size size = {0};
    LCORE_FINISH_CALL(texture, measure(texture, level, &size));
    return size;
}

uint32_t lum_texture_mipmaps(lum_texture handle) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    uint32_t mipmaps = texture ? lcore_texture_extent(texture).levels - 1 : 0;
    LCORE_FINISH_CALL(texture, LUM_OK);
    return mipmaps;
}

lum_format lum_texture_format(lum_texture handle) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    lum_format format = texture ? texture->format : LUM_FORMAT_NONE;
    LCORE_FINISH_CALL(texture, LUM_OK);
    return format;
}

lum_result lum_texture_write(lum_texture handle, const lum_region *region, lum_data data) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture, write_region(texture, region, data, (lcore_task){0}));
}

lum_result lum_texture_write_async(lum_texture handle, const lum_region *region, lum_data data) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture,
                             write_region(texture, region, data, (lcore_task){.async = true}));
}

static lum_result clear(lcore_texture_object *texture, const lum_region *region, lum_data texel) {
    lcore_element element = lcore_format_element(texture->format);
    lcore_task task = {
        .run = run_clear,
        .object = &texture->base,
        .revision = lcore_revision_read(&texture->base),
        .bytes = texel.bytes,
        .size = element.size,
    };
    LCORE_TRY(lcore_texture_box(texture, region, &task.box));
    LCORE_TRY(lcore_check_data(texel, &element, element.size));
    return lcore_task_submit(&task);
}

lum_result lum_texture_clear(lum_texture handle, const lum_region *region, lum_data texel) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture, clear(texture, region, texel));
}

lum_result lcore_texture_read_region(lcore_texture_object *texture, const lum_region *region,
                                     lum_out out) {
    lum_box box;
    LCORE_TRY(lcore_context_enter(texture->base.context));
    LCORE_TRY(lcore_texture_box(texture, region, &box));
    LCORE_TRY(check_texels(texture, lcore_data_from_out(out), &box));
    lcore_flush_if_used(&texture->base);
    return lcore_texture_download(texture, &box, out.bytes);
}

lum_result lum_texture_read(lum_texture handle, const lum_region *region, lum_out out) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture, lcore_texture_read_region(texture, region, out));
}

static lum_result generate_mipmaps(lcore_texture_object *texture) {
    if (texture->levels > 1) {
        LCORE_TRY(
            lcore_texture_need(texture, texture->base.context->caps, LUM_SUPPORT_GENERATE_MIPMAPS));
    }
    return lcore_task_submit(&(lcore_task){.run = run_mipmaps,
                                           .object = &texture->base,
                                           .revision = lcore_revision_read(&texture->base)});
}

lum_result lum_texture_generate_mipmaps(lum_texture handle) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture, generate_mipmaps(texture));
}

static lum_result check_not_attached(const lcore_texture_object *texture) {
    if (texture->framebuffer_count) {
        return lcore_fail(LUM_ERROR_STATE, "it is a slot of a framebuffer; resize that instead");
    }
    return LUM_OK;
}

/* Publishes the new extent, unless another thread has just attached the texture to a
 * framebuffer. */
static lum_result publish_extent(lcore_texture_object *texture, lcore_extent extent) {
    lcore_mutex_lock(&texture->base.context->lock);
    lum_result result = check_not_attached(texture);
    if (result == LUM_OK) {
        lcore_revision_begin(&texture->base);
        lcore_texture_set_extent(texture, extent);
        lcore_revision_end(&texture->base);
    }
    lcore_mutex_unlock(&texture->base.context->lock);
    return result;
}

static lum_result resize(lcore_texture_object *texture, lum_size size, uint32_t mipmaps,
                         lum_data data) {
    lcore_context_object *context = texture->base.context;
    lcore_extent extent;
    LCORE_TRY(lcore_context_enter(context));
    LCORE_TRY(check_not_attached(texture));
    LCORE_TRY(lcore_extent_from(texture->dimension, size, mipmaps, &extent));
    LCORE_TRY(lcore_texture_check_extent(texture, extent, 1, context->caps));
    LCORE_TRY(check_levels(texture, extent, &data, data.bytes || data.size));
    LCORE_TRY(lcore_ignore_loss(before_change(&texture->base)));
    lum_result result = lcore_ignore_loss(lcore_texture_begin_resize(texture, extent, data.bytes));
    if (result == LUM_OK) {
        result = publish_extent(texture, extent);
    }
    lcore_texture_end_resize(texture, result == LUM_OK);
    if (result == LUM_OK && data.bytes) {
        lum_box box = lcore_extent_level(texture->dimension, extent, 0);
        context->frame.bytes_uploaded += lcore_box_bytes(texture->format, &box);
    }
    return result;
}

lum_result lum_texture_resize(lum_texture handle, lum_size size, uint32_t mipmaps, lum_data data) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    return LCORE_FINISH_CALL(texture, resize(texture, size, mipmaps, data));
}
