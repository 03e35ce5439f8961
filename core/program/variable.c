/* An executable's uniforms: finding them by name, and storing their values. */
#include "program/program.h"

#include "base/arithmetic.h"
#include "base/hash.h"

#include <string.h>

enum { MAX_VALUES_SIZE = 64 << 20, LARGEST_VALUE = 128 };

static uint32_t *table_place(const lcore_executable *executable, const char *name, size_t length) {
    uint32_t place = (uint32_t)lcore_hash(LCORE_HASH_START, name, length);
    for (;; place++) {
        uint32_t *entry = &executable->by_name[place & executable->by_name_mask];
        const char *other = *entry ? executable->variables[*entry - 1].name : NULL;
        if (!other || (!strncmp(other, name, length) && other[length] == '\0')) {
            return entry;
        }
    }
}

static lcore_variable *find_exactly(const lcore_executable *executable, const char *name,
                                    size_t length) {
    uint32_t position = *table_place(executable, name, length);
    return position ? &executable->variables[position - 1] : NULL;
}

/* The length of what stands before a final "[digits]", or 0. */
static size_t split_index(const char *name, uint64_t *index) {
    const char *bracket = strrchr(name, '[');
    size_t digits = bracket ? strspn(bracket + 1, "0123456789") : 0;
    if (digits == 0 || digits > 10 || strcmp(bracket + 1 + digits, "]") != 0) {
        return 0;
    }
    for (size_t i = 1; i <= digits; i++) {
        *index = *index * 10 + (uint64_t)(bracket[i] - '0');
    }
    return (size_t)(bracket - name);
}

lum_result lcore_variable_find(const lcore_executable *executable, const char *name,
                               lcore_uniform_target *target) {
    if (!name) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a uniform's name, got null");
    }
    uint64_t index = 0;
    lcore_variable *variable = find_exactly(executable, name, strlen(name));
    if (!variable) {
        size_t length = split_index(name, &index);
        variable = length ? find_exactly(executable, name, length) : NULL;
        if (!variable || !variable->is_array) {
            return lcore_fail(LUM_ERROR_NOT_FOUND, "the shader declares no uniform %s", name);
        }
    }
    if (index >= variable->count) {
        return lcore_fail(LUM_ERROR_RANGE, "got %s, and the shader's array has %u items", name,
                          variable->count);
    }
    *target = (lcore_uniform_target){variable, (uint32_t)index, variable->count - (uint32_t)index};
    return LUM_OK;
}

static void describe_uniform(lcore_variable *variable, const lum_shader_uniform *uniform,
                             uint64_t *end) {
    const lum_type_info *info = lum_type_describe(uniform->type);
    variable->name = uniform->name;
    variable->type = uniform->type;
    variable->count = lcore_max(uniform->count, 1);
    variable->is_array = uniform->count != 0;
    variable->offset = uniform->used ? uniform->offset : (uint32_t)*end;
    variable->stride = uniform->used && uniform->count > 1 ? uniform->stride : 0;
    variable->matrix_stride = uniform->used && info->columns > 1 ? uniform->matrix_stride : 0;
    if (variable->matrix_stride == 0) {
        variable->matrix_stride = lum_scalar_size(info->scalar) * info->rows;
    }
    if (variable->stride == 0) {
        variable->stride = variable->matrix_stride * info->columns;
    }
    if (!uniform->used) { /* it gets a place anyway, as a reload may start to use it */
        *end += (uint64_t)variable->stride * variable->count;
    }
}

static void describe_resource(lcore_variable *variable, const lum_shader_resource *resource,
                              uint64_t *end) {
    variable->name = resource->name;
    variable->type = resource->type;
    variable->count = lcore_max(resource->count, 1);
    variable->is_array = resource->count != 0;
    variable->offset = (uint32_t)*end;
    variable->stride = sizeof(lcore_bound_object);
    variable->resource = resource;
    *end += (uint64_t)variable->stride * variable->count;
}

lum_result lcore_variables_create(lcore_executable *executable) {
    const lum_reflection *reflection = executable->reflection;
    lcore_arena *arena = &executable->arena;
    uint32_t count = reflection->uniform_count + reflection->resource_count;
    size_t places = 2;
    while (places < (size_t)count * 2) {
        places *= 2;
    }
    lcore_variable *variables = lcore_arena_alloc(arena, count * sizeof *variables);
    executable->by_name = lcore_arena_alloc(arena, places * sizeof *executable->by_name);
    if (!variables || !executable->by_name) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    executable->variables = variables;
    executable->variable_count = count;
    executable->by_name_mask = (uint32_t)places - 1;

    uint64_t end = reflection->uniform_size;
    for (uint32_t i = 0; i < count; i++) {
        if (i < reflection->uniform_count) {
            describe_uniform(&variables[i], &reflection->uniforms[i], &end);
        } else {
            end = lcore_align(end, sizeof(lcore_bound_object));
            describe_resource(&variables[i], &reflection->resources[i - reflection->uniform_count],
                              &end);
        }
        *table_place(executable, variables[i].name, strlen(variables[i].name)) = i + 1;
    }
    if (end > MAX_VALUES_SIZE) {
        return lcore_fail(LUM_ERROR_LIMIT, "its uniforms, used or not, take more than %d bytes",
                          MAX_VALUES_SIZE);
    }
    executable->values_size = (uint32_t)lcore_align(end + 1, sizeof(lcore_bound_object));
    executable->values = lcore_arena_alloc(arena, executable->values_size);
    executable->published = lcore_arena_alloc(arena, executable->values_size);
    if (!executable->values || !executable->published) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    if (reflection->uniform_size) {
        memcpy(executable->values, reflection->uniform_defaults, reflection->uniform_size);
    }
    lcore_values_publish(executable);
    return LUM_OK;
}

void lcore_variable_store(const lcore_uniform_target *target, uint8_t *values, const void *packed,
                          uint32_t count) {
    const lcore_variable *variable = target->variable;
    const lum_type_info *info = lum_type_describe(variable->type);
    size_t column_size = (size_t)lum_scalar_size(info->scalar) * info->rows;
    const uint8_t *from = packed;
    for (size_t item = target->first; item < (size_t)target->first + count; item++) {
        uint8_t *to = values + variable->offset + item * variable->stride;
        for (size_t column = 0; column < info->columns; column++, from += column_size) {
            memcpy(to + column * variable->matrix_stride, from, column_size);
        }
        for (size_t row = 0; info->scalar == LUM_SCALAR_BOOL && row < info->rows; row++) {
            uint32_t truth = 0;
            memcpy(&truth, to + row * sizeof truth, sizeof truth);
            truth = truth != 0;
            memcpy(to + row * sizeof truth, &truth, sizeof truth);
        }
    }
}

void lcore_values_publish(lcore_executable *executable) {
    lcore_mutex_lock(&executable->lock);
    memcpy(executable->published, executable->values, executable->values_size);
    lcore_mutex_unlock(&executable->lock);
}

static void carry_item(lcore_executable *to, lcore_variable *variable, const uint8_t *item,
                       const lcore_variable *old, uint32_t index) {
    if (variable->resource) {
        memcpy(to->values + variable->offset + index * sizeof(lcore_bound_object), item,
               sizeof(lcore_bound_object));
        return;
    }
    const lum_type_info *info = lum_type_describe(old->type);
    size_t column_size = (size_t)lum_scalar_size(info->scalar) * info->rows;
    uint8_t packed[LARGEST_VALUE] = {0};
    for (size_t column = 0; column < info->columns; column++) {
        memcpy(packed + column * column_size, item + column * old->matrix_stride, column_size);
    }
    lcore_variable_store(&(lcore_uniform_target){variable, index, 1}, to->values, packed, 1);
}

void lcore_values_carry_over(lcore_executable *to, const lcore_executable *from) {
    for (uint32_t i = 0; i < from->variable_count; i++) {
        const lcore_variable *old = &from->variables[i];
        lcore_variable *variable = find_exactly(to, old->name, strlen(old->name));
        if (!variable || variable->type != old->type || !(old->was_set || old->resource)) {
            continue;
        }
        variable->was_set = true;
        for (uint32_t item = 0; item < lcore_min(old->count, variable->count); item++) {
            carry_item(to, variable, from->values + old->offset + (size_t)item * old->stride, old,
                       item);
        }
    }
    lcore_values_publish(to);
}
