#include "json.h"

#include "fail.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

static lum_result find(const lum_json_value *object, const char *key,
                       const lum_json_value **found) {
    const lum_json_value *match = NULL;
    *found = NULL;
    for (const lum_json_value *item = object->children; item; item = item->next) {
        if (lum_text_same(item->key, key)) {
            if (match) {
                return lum_fail(LUM_ERROR_CONFIG, "\"%s\" is there twice", key);
            }
            match = item;
        }
    }
    *found = match && match->kind != LUM_JSON_NULL ? match : NULL;
    return LUM_OK;
}

static lum_result mismatch(const char *key, const char *expected, const lum_json_value *item) {
    static const char *const kinds[] = {[LUM_JSON_NULL] = "null",
                                        [LUM_JSON_FALSE] = "false",
                                        [LUM_JSON_TRUE] = "true",
                                        [LUM_JSON_LIST] = "a list",
                                        [LUM_JSON_OBJECT] = "an object"};
    const char *quote = item->kind == LUM_JSON_STRING ? "\"" : "";
    return lum_fail(LUM_ERROR_CONFIG, "\"%s\" must be %s, not %s%s%s", key, expected, quote,
                    item->text ? item->text : kinds[item->kind], quote);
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

static lum_result read_text(const lum_json_value *object, const char *key, bool is_prose,
                            lum_arena *arena, const char **value) {
    const lum_json_value *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    return item->kind == LUM_JSON_STRING ? copy_text(key, item->text, is_prose, arena, value)
                                         : mismatch(key, "a string", item);
}

lum_result lum_json_text(const lum_json_value *object, const char *key, lum_arena *arena,
                         const char **value) {
    return read_text(object, key, false, arena, value);
}

lum_result lum_json_prose(const lum_json_value *object, const char *key, lum_arena *arena,
                          const char **value) {
    return read_text(object, key, true, arena, value);
}

lum_result lum_json_text_or_number(const lum_json_value *object, const char *key, lum_arena *arena,
                                   const char **value) {
    const lum_json_value *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item || item->kind != LUM_JSON_NUMBER) {
        return lum_json_text(object, key, arena, value);
    }
    return copy_text(key, item->text, false, arena, value);
}

lum_result lum_json_list(const lum_json_value *object, const char *key, lum_arena *arena,
                         lum_text_list *value) {
    const lum_json_value *list = NULL;
    LUM_TRY(find(object, key, &list));
    if (!list) {
        return LUM_OK;
    }
    int count = list->kind == LUM_JSON_LIST ? 0 : 1;
    for (const lum_json_value *item = list->children; item && list->kind == LUM_JSON_LIST;
         item = item->next) {
        count++;
    }
    if (count > LUM_JSON_MAX_ITEMS) {
        return lum_fail(LUM_ERROR_LIMIT, "\"%s\" has %d items; the limit is %d", key, count,
                        LUM_JSON_MAX_ITEMS);
    }
    *value = (lum_text_list){.items = lum_arena_alloc(arena, (size_t)count * sizeof(char *))};
    if (!value->items) {
        return lum_failure();
    }
    const lum_json_value *item = list->kind == LUM_JSON_LIST ? list->children : list;
    for (int i = 0; i < count; i++, item = item->next) {
        if (item->kind != LUM_JSON_STRING) {
            return mismatch(key, "a string or a list of strings", item);
        }
        LUM_TRY(copy_text(key, item->text, false, arena, &value->items[value->count]));
        value->count += value->items[value->count] != NULL;
    }
    return LUM_OK;
}

/* False unless the item is a whole number that fits, with or without quotes. */
static bool read_integer(const lum_json_value *item, int32_t *value) {
    if (item->kind != LUM_JSON_STRING) {
        *value = item->integer;
        return item->is_integer;
    }
    char *end = NULL;
    long long number = strtoll(item->text, &end, 10);
    bool fits = number >= -INT32_MAX && number <= INT32_MAX;
    *value = fits ? (int32_t)number : 0;
    return fits && end > item->text && end[strspn(end, " ")] == '\0';
}

lum_result lum_json_integer(const lum_json_value *object, const char *key, int32_t *value) {
    const lum_json_value *item = NULL;
    LUM_TRY(find(object, key, &item));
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

lum_result lum_json_toggle(const lum_json_value *object, const char *key, lum_toggle *value) {
    const lum_json_value *item = NULL;
    LUM_TRY(find(object, key, &item));
    if (!item) {
        return LUM_OK;
    }
    const char *word = item->kind == LUM_JSON_STRING ? item->text : "";
    int32_t number = 0;
    bool is_number = read_integer(item, &number);
    if (item->kind == LUM_JSON_TRUE || (is_number && number == 1) || lum_text_same(word, "true") ||
        lum_text_same(word, "yes") || lum_text_same(word, "on")) {
        *value = LUM_ON;
    } else if (item->kind == LUM_JSON_FALSE || (is_number && number == 0) ||
               lum_text_toggle(word) == LUM_OFF) {
        *value = LUM_OFF;
    } else {
        return mismatch(key, "true or false", item);
    }
    return LUM_OK;
}
