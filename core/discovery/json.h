/* JSON as people save it, for manifests and configs. What is not valid is LUM_ERROR_CONFIG. */
#ifndef LUM_CORE_JSON_H
#define LUM_CORE_JSON_H

#include "arena.h"

#include <lum/error.h>

#include <cJSON.h>

#define LUM_JSON_MAX_BYTES 1048576
#define LUM_JSON_MAX_DEPTH 32
#define LUM_JSON_MAX_ITEMS 256

/* Gives an object, to cJSON_Delete(). A failure starts with "PATH:LINE:COLUMN: " or "PATH: ". */
lum_result lum_json_parse(const char *path, const void *bytes, size_t size, cJSON **object);

typedef struct lum_text_list {
    const char **items;
    uint32_t count;
} lum_text_list;

/* These find a key in any letter case, and leave `*value` alone if it is absent or null. Text is
 * copied without the spaces around it, and counts as absent if that leaves nothing. */
lum_result lum_json_text(const cJSON *object, const char *key, lum_arena *arena,
                         const char **value);
/* Free text, which alone may have tabs and line ends; they become spaces. */
lum_result lum_json_prose(const cJSON *object, const char *key, lum_arena *arena,
                          const char **value);
/* As lum_json_text(), but a number is taken as its digits. */
lum_result lum_json_text_or_number(const cJSON *object, const char *key, lum_arena *arena,
                                   const char **value);
/* One text counts as a list of one. */
lum_result lum_json_list(const cJSON *object, const char *key, lum_arena *arena,
                         lum_text_list *value);
/* These two may be in quotes. */
lum_result lum_json_integer(const cJSON *object, const char *key, int32_t *value);
lum_result lum_json_toggle(const cJSON *object, const char *key, lum_toggle *value);

#endif
