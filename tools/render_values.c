/* --set: text into the value of a uniform. */
#include "render.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const lum_shader_uniform *find_named(const lum_reflection *reflection, const char *name,
                                            size_t length) {
    for (uint32_t i = 0; i < reflection->uniform_count; i++) {
        const lum_shader_uniform *uniform = &reflection->uniforms[i];
        if (strlen(uniform->name) == length && memcmp(uniform->name, name, length) == 0) {
            return uniform;
        }
    }
    return NULL;
}

static bool fail_unknown(const lum_reflection *reflection, const char *name) {
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (strcmp(resource->name, name) == 0) {
            return render_fail("--set %s: it is a %s, which takes no numbers; --texture feeds "
                               "samplers",
                               name, lum_type_describe(resource->type)->name);
        }
    }
    fprintf(stderr, "lum render: --set %s: no such uniform; the shader has", name);
    for (uint32_t i = 0; i < reflection->uniform_count; i++) {
        fprintf(stderr, "%s %s", i ? "," : "", reflection->uniforms[i].name);
    }
    fputs(reflection->uniform_count ? "\n" : " none outside blocks\n", stderr);
    return false;
}

/* Gives the uniform, and how many items there are from the one that is named to its end. */
static const lum_shader_uniform *find_uniform(const lum_reflection *reflection, const char *name,
                                              uint32_t *items) {
    uint32_t first = 0;
    size_t length = strlen(name);
    const lum_shader_uniform *uniform = find_named(reflection, name, length);
    if (uniform) {
        *items = uniform->count ? uniform->count : 1;
        return uniform;
    }
    uniform =
        render_split_item(name, &length, &first) ? find_named(reflection, name, length) : NULL;
    if (!uniform || uniform->count == 0) {
        fail_unknown(reflection, name);
        return NULL;
    }
    if (first >= uniform->count) {
        render_fail("--set %s: the array has only %u items", name, uniform->count);
        return NULL;
    }
    *items = uniform->count - first;
    return uniform;
}

static bool is_word(const char *text, size_t length, const char *word) {
    return strlen(word) == length && memcmp(text, word, length) == 0;
}

/* Stores the number in the first `length` characters as item `index` of `values`. */
static bool parse_scalar(const char *text, size_t length, lum_scalar scalar, void *values,
                         size_t index) {
    bool is_true = is_word(text, length, "true");
    if (scalar == LUM_SCALAR_BOOL && (is_true || is_word(text, length, "false"))) {
        ((uint32_t *)values)[index] = is_true;
        return true;
    }
    char *end = NULL;
    double number = strtod(text, &end);
    if (length == 0 || end != text + length) {
        return false;
    }
    if (scalar == LUM_SCALAR_F64) {
        ((double *)values)[index] = number;
        return true;
    }
    if (scalar == LUM_SCALAR_F32) {
        ((float *)values)[index] = strtof(text, NULL); /* rounded once */
        return true;
    }
    double least = scalar == LUM_SCALAR_U32 ? 0 : INT32_MIN;
    double most = scalar == LUM_SCALAR_U32 ? UINT32_MAX : INT32_MAX;
    if (number != floor(number) || number < least || number > most) {
        return false;
    }
    ((uint32_t *)values)[index] = (uint32_t)(int64_t)number;
    return true;
}

static const char *scalar_words(lum_scalar scalar) {
    switch (scalar) {
    case LUM_SCALAR_I32:
        return "a whole number that fits an int";
    case LUM_SCALAR_U32:
        return "a whole number that fits a uint";
    case LUM_SCALAR_BOOL:
        return "true, false, 1 or 0";
    default:
        return "a number";
    }
}

static bool parse_scalars(const render_assignment *set, lum_scalar scalar, void *values,
                          size_t count) {
    const char *text = set->value;
    for (size_t i = 0; i < count; i++) {
        size_t length = strcspn(text, ",");
        if (!parse_scalar(text, length, scalar, values, i)) {
            return render_fail("--set %s: expected %s, got '%.*s'", set->name, scalar_words(scalar),
                               (int)length, text);
        }
        text += length + 1;
    }
    return true;
}

static bool set_value(lum_shading shading, const lum_reflection *reflection,
                      const render_assignment *set) {
    uint32_t items = 0;
    const lum_shader_uniform *uniform = find_uniform(reflection, set->name, &items);
    if (!uniform) {
        return false;
    }
    const lum_type_info *type = lum_type_describe(uniform->type);
    size_t each = (size_t)type->columns * type->rows;
    size_t count = 1;
    for (const char *at = set->value; *at; at++) {
        count += *at == ',';
    }
    if (items == 1 && count != each) {
        return render_fail("--set %s: expected %zu for a %s, got %zu values", set->name, each,
                           type->name, count);
    }
    if (each == 0 || count % each != 0 || count / each > items) {
        return render_fail("--set %s: expected %zu for each %s of at most %u, got %zu values",
                           set->name, each, type->name, items, count);
    }
    void *values = calloc(count, sizeof(double));
    if (!values) {
        return render_fail("out of memory");
    }
    bool parsed = parse_scalars(set, type->scalar, values, count);
    if (parsed) {
        lum_shading_set_named(shading, set->name, uniform->type, values,
                              count * lum_scalar_size(type->scalar));
    }
    free(values);
    return parsed;
}

bool render_set_values(lum_shading shading, const lum_reflection *reflection,
                       const render_options *options) {
    for (uint32_t i = 0; i < options->assignment_count; i++) {
        const render_assignment *set = &options->assignments[i];
        if (!set->is_texture && !set_value(shading, reflection, set)) {
            return false;
        }
    }
    return true;
}
