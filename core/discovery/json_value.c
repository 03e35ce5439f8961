#include "json.h"

#include "fail.h"
#include "text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lum_result find(const cJSON *object, const char *key, const cJSON **found) {
    const cJSON *match = NULL;
    *found = NULL;
    for (const cJSON *item = object->child; item; item = item->next) {
        if (lum_text_same(item->string, key)) {
            if (match) {
                return lum_fail(LUM_ERROR_CONFIG, "\"%s\" is there twice", key);
            }
            match = item;
        }
    }
    *found = cJSON_IsNull(match) ? NULL : match;
    return LUM_OK;
}

static lum_result mismatch(const char *key, const char *expected, const cJSON *item) {
    if (cJSON_IsString(item)) {
        return lum_fail(LUM_ERROR_CONFIG, "\"%s\" must be %s, not \"%s\"", key, expected,
                        item->valuestring);
    }
    if (cJSON_IsNumber(item)) {
        return lum_fail(LUM_ERROR_CONFIG, "\"%s\" must be %s, not %.12g", key, expected,
                        item->valuedouble);
    }
    const char *kind = cJSON_IsTrue(item)    ? "true"
                       : cJSON_IsFalse(item) ? "false"
                       : cJSON_IsArray(item) ? "a list"
                       : cJSON_IsNull(item)  ? "null"
                                             : "an object";
    return lum_fail(LUM_ERROR_CONFIG, "\"%s\" must be %s, not %s", key, expected, kind);
}

static lum_result copy_text(const char *key, const char *text, bool is_prose, lum_arena *arena,
                            const char **value) {
    char *copy = lum_arena_strdup(arena, text);
    if (!copy) {
        return lum_failure();
    }
    for (char *next = copy; *next; next++) {
        if ((unsigned char)*next < ' ') {
            if (!is_prose) { /* as in "C:\new\tools" */
                return lum_fail(LUM_ERROR_CONFIG,
                                "\"%s\" has a control character; in a path, write / or \\\\ for \\",
                                key);
            }
            *next = ' ';
        }
    }
    copy = lum_text_trim(copy);
    if (*copy) {
        *value = copy;
    }
    return LUM_OK;
}

static lum_result read_text(const cJSON *object, const char *key, bool is_prose, lum_arena *arena,
                            const char **value) {
    const cJSON *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    return cJSON_IsString(item) ? copy_text(key, item->valuestring, is_prose, arena, value)
                                : mismatch(key, "a string", item);
}

lum_result lum_json_text(const cJSON *object, const char *key, lum_arena *arena,
                         const char **value) {
    return read_text(object, key, false, arena, value);
}

lum_result lum_json_prose(const cJSON *object, const char *key, lum_arena *arena,
                          const char **value) {
    return read_text(object, key, true, arena, value);
}

lum_result lum_json_text_or_number(const cJSON *object, const char *key, lum_arena *arena,
                                   const char **value) {
    const cJSON *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item || !cJSON_IsNumber(item)) {
        return lum_json_text(object, key, arena, value);
    }
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.12g", item->valuedouble);
    char *comma = strchr(digits, ','); /* the locale's decimal point */
    if (comma) {
        *comma = '.';
    }
    return copy_text(key, digits, false, arena, value);
}

lum_result lum_json_list(const cJSON *object, const char *key, lum_arena *arena,
                         lum_text_list *value) {
    const cJSON *list = NULL;
    LUM_TRY(find(object, key, &list));
    if (!list) {
        return LUM_OK;
    }
    int count = cJSON_IsArray(list) ? cJSON_GetArraySize(list) : 1;
    if (count > LUM_JSON_MAX_ITEMS) {
        return lum_fail(LUM_ERROR_LIMIT, "\"%s\" has %d items; the limit is %d", key, count,
                        LUM_JSON_MAX_ITEMS);
    }
    *value = (lum_text_list){.items = lum_arena_alloc(arena, (size_t)count * sizeof(char *))};
    if (!value->items) {
        return lum_failure();
    }
    const cJSON *item = cJSON_IsArray(list) ? list->child : list;
    for (int i = 0; i < count; i++, item = item->next) {
        if (!cJSON_IsString(item)) {
            return mismatch(key, "a string or a list of strings", item);
        }
        LUM_TRY(copy_text(key, item->valuestring, false, arena, &value->items[value->count]));
        value->count += value->items[value->count] != NULL;
    }
    return LUM_OK;
}

static double number_of(const cJSON *item) {
    if (!cJSON_IsString(item)) {
        return cJSON_IsNumber(item) ? item->valuedouble : (double)NAN;
    }
    char *end = NULL;
    long long number = strtoll(item->valuestring, &end, 10);
    return end > item->valuestring && end[strspn(end, " ")] == '\0' ? (double)number : (double)NAN;
}

lum_result lum_json_integer(const cJSON *object, const char *key, int32_t *value) {
    const cJSON *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    double number = number_of(item);
    if (number != floor(number) || fabs(number) > INT32_MAX) {
        return mismatch(key, "a whole number that fits 32 bits", item);
    }
    *value = (int32_t)number;
    return LUM_OK;
}

lum_result lum_json_toggle(const cJSON *object, const char *key, lum_toggle *value) {
    const cJSON *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    const char *word = cJSON_IsString(item) ? item->valuestring : "";
    if (cJSON_IsTrue(item) || number_of(item) == 1 || lum_text_same(word, "true") ||
        lum_text_same(word, "yes") || lum_text_same(word, "on")) {
        *value = LUM_ON;
    } else if (cJSON_IsFalse(item) || number_of(item) == 0 || lum_text_toggle(word) == LUM_OFF) {
        *value = LUM_OFF;
    } else {
        return mismatch(key, "true or false", item);
    }
    return LUM_OK;
}
