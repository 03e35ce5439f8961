#include "discovery/json.h"

#include "base/fail.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static lum_result find(const lcore_json_value *object, const char *key,
                       const lcore_json_value **found) {
    const lcore_json_value *match = NULL;
    *found = NULL;
    for (const lcore_json_value *item = object->children; item; item = item->next) {
        if (lcore_text_same(item->key, key)) {
            if (match) {
                return lcore_fail(LUM_ERROR_CONFIG, "\"%s\" is there twice", key);
            }
            match = item;
        }
    }
    *found = match && match->kind != LCORE_JSON_NULL ? match : NULL;
    return LUM_OK;
}

static lum_result mismatch(const char *key, const char *expected, const lcore_json_value *item) {
    static const char *const kinds[] = {[LCORE_JSON_NULL] = "null",
                                        [LCORE_JSON_FALSE] = "false",
                                        [LCORE_JSON_TRUE] = "true",
                                        [LCORE_JSON_LIST] = "a list",
                                        [LCORE_JSON_OBJECT] = "an object"};
    const char *quote = item->kind == LCORE_JSON_STRING ? "\"" : "";
    return lcore_fail(LUM_ERROR_CONFIG, "\"%s\" must be %s, not %s%s%s", key, expected, quote,
                      item->text ? item->text : kinds[item->kind], quote);
}

static lum_result copy_text(const char *key, const char *text, bool is_prose, lcore_arena *arena,
                            const char **value) {
    char *copy = lcore_arena_strdup(arena, text);
    if (!copy) {
        return lcore_failure();
    }
    for (char *next = copy; *next; next++) {
        if ((unsigned char)*next < ' ') {
            if (!is_prose) { /* as in "C:\new\tools" */
                return lcore_fail(
                    LUM_ERROR_CONFIG,
                    "\"%s\" has a control character; in a path, write / or \\\\ for \\", key);
            }
            *next = ' ';
        }
    }
    copy = lcore_text_trim(copy);
    if (*copy) {
        *value = copy;
    }
    return LUM_OK;
}

static lum_result read_text(const lcore_json_value *object, const char *key, bool is_prose,
                            lcore_arena *arena, const char **value) {
    const lcore_json_value *item = NULL;
    LCORE_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    return item->kind == LCORE_JSON_STRING ? copy_text(key, item->text, is_prose, arena, value)
                                           : mismatch(key, "a string", item);
}

lum_result lcore_json_text(const lcore_json_value *object, const char *key, lcore_arena *arena,
                           const char **value) {
    return read_text(object, key, false, arena, value);
}

lum_result lcore_json_prose(const lcore_json_value *object, const char *key, lcore_arena *arena,
                            const char **value) {
    return read_text(object, key, true, arena, value);
}

lum_result lcore_json_text_or_number(const lcore_json_value *object, const char *key,
                                     lcore_arena *arena, const char **value) {
    const lcore_json_value *item = NULL;
    LCORE_TRY(find(object, key, &item));
    if (!item || item->kind != LCORE_JSON_NUMBER) {
        return lcore_json_text(object, key, arena, value);
    }
    return copy_text(key, item->text, false, arena, value);
}

lum_result lcore_json_list(const lcore_json_value *object, const char *key, lcore_arena *arena,
                           lcore_text_list *value) {
    const lcore_json_value *list = NULL;
    LCORE_TRY(find(object, key, &list));
    if (!list) {
        return LUM_OK;
    }
    int count = list->kind == LCORE_JSON_LIST ? 0 : 1;
    for (const lcore_json_value *item = list->children; item && list->kind == LCORE_JSON_LIST;
         item = item->next) {
        count++;
    }
    if (count > LCORE_JSON_MAX_ITEMS) {
        return lcore_fail(LUM_ERROR_LIMIT, "\"%s\" has %d items; the limit is %d", key, count,
                          LCORE_JSON_MAX_ITEMS);
    }
    *value = (lcore_text_list){.items = lcore_arena_alloc(arena, (size_t)count * sizeof(char *))};
    if (!value->items) {
        return lcore_failure();
    }
    const lcore_json_value *item = list->kind == LCORE_JSON_LIST ? list->children : list;
    for (int i = 0; i < count; i++, item = item->next) {
        if (item->kind != LCORE_JSON_STRING) {
            return mismatch(key, "a string or a list of strings", item);
        }
        LCORE_TRY(copy_text(key, item->text, false, arena, &value->items[value->count]));
        value->count += value->items[value->count] != NULL;
    }
    return LUM_OK;
}

/* False unless the item is a whole number that fits, with or without quotes. */
static bool read_integer(const lcore_json_value *item, int32_t *value) {
    if (item->kind != LCORE_JSON_STRING) {
        *value = item->integer;
        return item->is_integer;
    }
    char *end = NULL;
    long long number = strtoll(item->text, &end, 10);
    bool fits = number >= -INT32_MAX && number <= INT32_MAX;
    *value = fits ? (int32_t)number : 0;
    return fits && end > item->text && end[strspn(end, " ")] == '\0';
}

lum_result lcore_json_integer(const lcore_json_value *object, const char *key, int32_t *value) {
    const lcore_json_value *item = NULL;
    LCORE_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    int32_t number = 0;
    if (!read_integer(item, &number)) {
        return mismatch(key, "a whole number that fits 32 bits", item);
    }
    *value = number;
    return LUM_OK;
}

lum_result lcore_json_toggle(const lcore_json_value *object, const char *key, lum_toggle *value) {
    const lcore_json_value *item = NULL;
    LCORE_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    const char *word = item->kind == LCORE_JSON_STRING ? item->text : "";
    int32_t number = 0;
    bool is_number = read_integer(item, &number);
    if (item->kind == LCORE_JSON_TRUE || (is_number && number == 1) ||
        lcore_text_same(word, "true") || lcore_text_same(word, "yes") ||
        lcore_text_same(word, "on")) {
        *value = LUM_ON;
    } else if (item->kind == LCORE_JSON_FALSE || (is_number && number == 0) ||
               lcore_text_toggle(word) == LUM_OFF) {
        *value = LUM_OFF;
    } else {
        return mismatch(key, "true or false", item);
    }
    return LUM_OK;
}
