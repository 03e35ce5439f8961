/* JSON as people save it, for manifests and configs. What is not valid is LUM_ERROR_CONFIG. */
#ifndef LUM_CORE_JSON_H
#define LUM_CORE_JSON_H

#include "arena.h"

#include <lum/error.h>

#define LUM_JSON_MAX_BYTES 1048576
#define LUM_JSON_MAX_DEPTH 32
#define LUM_JSON_MAX_ITEMS 256

typedef enum lum_json_kind {
    LUM_JSON_NULL,
    LUM_JSON_FALSE,
    LUM_JSON_TRUE,
    LUM_JSON_NUMBER,
    LUM_JSON_STRING,
    LUM_JSON_LIST,
    LUM_JSON_OBJECT
} lum_json_kind;

typedef struct lum_json_value {
    lum_json_kind kind;
    const char *key;  /* for a member of an object */
    const char *text; /* a string's; or a number's first twelve digits, with "." for the point */
    bool is_integer;  /* a whole number that fits `integer` */
    int32_t integer;
    struct lum_json_value *children; /* the first of a list or an object, or null */
    struct lum_json_value *next;
} lum_json_value;

typedef struct lum_json_document {
    lum_json_value object;
    lum_arena arena; /* holds everything below the object */
} lum_json_document;

/* The text must be an object. A failure starts with "PATH:LINE:COLUMN: " or "PATH: ", and leaves
 * nothing to free. */
lum_result lum_json_parse(const char *path, const void *bytes, size_t size,
                          lum_json_document *document);
void lum_json_free(lum_json_document *document);

typedef struct lum_text_list {
    const char **items;
    uint32_t count;
} lum_text_list;

/* These find a key in any letter case, and leave `*value` alone if it is absent or null. Text is
 * copied without the spaces around it, and counts as absent if that leaves nothing. */
lum_result lum_json_text(const lum_json_value *object, const char *key, lum_arena *arena,
                         const char **value);
/* Free text, which alone may have tabs and line ends; they become spaces. */
lum_result lum_json_prose(const lum_json_value *object, const char *key, lum_arena *arena,
                          const char **value);
/* As lum_json_text(), but a number is taken as its digits. */
lum_result lum_json_text_or_number(const lum_json_value *object, const char *key, lum_arena *arena,
                                   const char **value);
/* One text counts as a list of one. */
lum_result lum_json_list(const lum_json_value *object, const char *key, lum_arena *arena,
                         lum_text_list *value);
/* These two may be in quotes. */
lum_result lum_json_integer(const lum_json_value *object, const char *key, int32_t *value);
lum_result lum_json_toggle(const lum_json_value *object, const char *key, lum_toggle *value);

#endif
