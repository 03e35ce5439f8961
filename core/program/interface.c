/* Checking a uniform interface against an executable, once, so that setting is a copy. */
#include "program/program.h"

#include "base/arithmetic.h"
#include "format/layout.h"
#include "format/vertex.h"

#include <string.h>

enum { MAX_UNIFORMS = 1 << 16, NO_TYPE = 0x4e6f6e65 };

static void free_interface(lcore_object *object) {
    lcore_interface *interface = (lcore_interface *)object;
    lcore_release(interface->executable);
    lcore_arena_free(&interface->arena);
}

static const lcore_kind interface_kind = {.name = "uniform interface", .free = free_interface};

static lum_result check_block(lcore_variable *variable, const lum_layout *declared) {
    if (lum_type_describe(variable->type)->kind != LUM_TYPE_KIND_BLOCK) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "it has a layout, but is no block");
    }
    lcore_arena arena = {0};
    const lum_layout *layout = NULL;
    lum_result result = lcore_layout_copy(&arena, declared, &layout);
    if (result == LUM_OK) {
        result = lcore_layout_fit(layout, variable->resource->layout);
    }
    lcore_arena_free(&arena);
    return result;
}

lum_result lcore_uniform_resolve(const lcore_executable *executable, const lum_uniform_desc *desc,
                                 lcore_uniform_target *target) {
    LCORE_TRY(lcore_variable_find(executable, desc->name, target));
    lcore_variable *variable = target->variable;
    if (desc->type != variable->type) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "the uniform %s is %s in the shader and %s in the interface", desc->name,
                          lum_type_describe(variable->type)->name,
                          lum_type_describe(desc->type)->name);
    }
    uint32_t count = lcore_max(desc->count, 1);
    bool names_variable = !strcmp(desc->name, variable->name);
    if (names_variable ? count != target->count : count > target->count) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "the uniform %s has the length %u in the shader and %u in the interface",
                          desc->name, target->count, count);
    }
    target->count = count;
    return desc->layout
               ? lcore_explain(check_block(variable, desc->layout), "the block %s", desc->name)
               : LUM_OK;
}

static lum_result add_warning(char **warnings, const char *what, const char *name,
                              const char *problem) {
    char *longer = lcore_sprintf("%sthe %s %s is %s\n", *warnings, what, name, problem);
    if (!longer) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lcore_free(*warnings);
    *warnings = longer;
    return LUM_OK;
}

static lum_result warn_of_semantics(const lcore_executable *executable, char **warnings) {
    for (uint32_t i = 0; i < executable->semantics.count; i++) {
        const char *name = executable->semantics.attributes[i].name;
        uint32_t location = 0;
        lcore_vertex_semantics_find(&executable->semantics, name, &location);
        if (!(executable->locations >> location & 1)) {
            LCORE_TRY(add_warning(warnings, "attribute", name, "not read"));
        }
    }
    for (uint32_t i = 0; i < executable->colors.semantics.count; i++) {
        if (!(executable->written_slots >> i & 1)) {
            LCORE_TRY(add_warning(warnings, "slot", executable->colors.semantics.slots[i].name,
                                  "not written"));
        }
    }
    return LUM_OK;
}

/* Enables a setter's fast path if it can have one: for a sampler that the shader uses, and for a
 * value that the shader lays out exactly as the caller does. */
static void make_direct(lcore_setter *setter) {
    const lcore_variable *variable = setter->target.variable;
    const lum_type_info *info = lum_type_describe(variable->type);
    uint32_t size = lum_type_size(variable->type);
    bool columns_packed = variable->matrix_stride * info->columns == size;
    bool items_packed = setter->target.count == 1 || variable->stride == size;
    if (variable->resource) {
        if (variable->resource->resource_class == LUM_RESOURCE_TEXTURE &&
            variable->resource->stages) {
            setter->sampler_type = variable->type;
            setter->slot = variable->resource->slot + setter->target.first;
            setter->offset =
                variable->offset + setter->target.first * (uint32_t)sizeof(lcore_bound_object);
        }
    } else if (info->scalar != LUM_SCALAR_BOOL && columns_packed && items_packed) {
        setter->direct_type = variable->type;
        setter->direct_size = (size_t)size * setter->target.count;
        setter->offset = variable->offset + setter->target.first * variable->stride;
    }
}

static lum_result add_uniform(lcore_interface *interface, lum_uniform_desc *desc, uint32_t index,
                              char **warnings) {
    const lcore_setter indirect = {
        .direct_type = NO_TYPE, .direct_size = SIZE_MAX, .sampler_type = NO_TYPE};
    if (!desc->name || lum_type_describe(desc->type)->kind == LUM_TYPE_KIND_NONE) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "uniform %u needs a name and a type", index);
    }
    desc->name = lcore_arena_strdup(&interface->arena, desc->name);
    if (!desc->name) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    if (desc->layout) {
        LCORE_TRY(lcore_layout_copy(&interface->arena, desc->layout, &desc->layout));
    }
    lcore_setter *setter = &interface->setters[index];
    *setter = indirect;
    lum_result result = lcore_uniform_resolve(interface->executable, desc, &setter->target);
    interface->immediate_setters[index] = *setter;
    if (result == LUM_ERROR_NOT_FOUND && desc->optional) {
        setter->target.count = lcore_max(desc->count, 1);
        return add_warning(warnings, "optional uniform", desc->name, "not declared");
    }
    if (result == LUM_OK) {
        make_direct(setter);
    }
    return result;
}

static lum_result initialise(lcore_interface *interface, const lum_uniform_interface *declared,
                             char **warnings) {
    lcore_arena *arena = &interface->arena;
    uint32_t count = declared->count;
    LCORE_TRY(lcore_check_array("uniforms", declared->uniforms, count, MAX_UNIFORMS));
    LCORE_TRY(warn_of_semantics(interface->executable, warnings));
    lum_uniform_desc *descs = lcore_arena_alloc(arena, count * sizeof *descs);
    const char *name = lcore_arena_strdup(arena, declared->name ? declared->name : "the interface");
    interface->setters = lcore_arena_alloc(arena, count * sizeof(lcore_setter));
    interface->immediate_setters = lcore_arena_alloc(arena, count * sizeof(lcore_setter));
    if (!descs || !name || !interface->setters || !interface->immediate_setters) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    interface->uniforms = (lum_uniform_interface){name, descs, count};
    for (uint32_t i = 0; i < count; i++) {
        descs[i] = declared->uniforms[i];
        LCORE_TRY(lcore_explain(add_uniform(interface, &descs[i], i, warnings), "%s", name));
    }
    interface->warnings = lcore_arena_strdup(arena, *warnings);
    return interface->warnings ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
}

lum_result lcore_interface_create(lcore_executable *executable,
                                  const lum_uniform_interface *uniforms,
                                  lcore_interface **created) {
    static const lum_uniform_interface none = {.name = "the empty interface"};
    lcore_interface *interface =
        lcore_object_new(executable->base.context, &interface_kind, sizeof *interface, NULL);
    if (!interface) {
        return lcore_failure();
    }
    interface->executable = lcore_retain(executable);
    char *warnings = lcore_strdup(executable->reflection->warnings);
    lum_result result =
        warnings ? initialise(interface, uniforms ? uniforms : &none, &warnings) : lcore_failure();
    lcore_free(warnings);
    lcore_revoke(interface);
    if (result == LUM_OK) {
        *created = interface;
    } else {
        lcore_release(interface);
    }
    return result;
}
