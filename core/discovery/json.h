/* Reading the JSON of manifests and configs, in any encoding that text.h decodes. Input that is not
 * valid is LUM_ERROR_CONFIG. */
#ifndef LCORE_DISCOVERY_JSON_H
#define LCORE_DISCOVERY_JSON_H

#include "base/arena.h"

#include <lum/error.h>

#define LCORE_JSON_MAX_BYTES 1048576
#define LCORE_JSON_MAX_DEPTH 32
#define LCORE_JSON_MAX_ITEMS 256

typedef enum lcore_json_kind {
    LCORE_JSON_NULL,
    LCORE_JSON_FALSE,
    LCORE_JSON_TRUE,
    LCORE_JSON_NUMBER,
    LCORE_JSON_STRING,
    LCORE_JSON_LIST,
    LCORE_JSON_OBJECT
} lcore_json_kind;

typedef struct lcore_json_value {
    lcore_json_kind kind;
    const char *key;  /* for a member of an object */
    const char *text; /* a string's; or a number's first twelve digits, with "." for the point */
    bool is_integer;  /* a whole number that fits `integer` */
    int32_t integer;
    struct lcore_json_value *children; /* the first of a list or an object, or null */
    struct lcore_json_value *next;
} lcore_json_value;

typedef struct lcore_json_document {
    lcore_json_value object;
    lcore_arena arena; /* holds everything below the object */
} lcore_json_document;

/* The text must be an object. A failure starts with "PATH:LINE:COLUMN: " or "PATH: ", and leaves
 * nothing to free. */
lum_result lcore_json_parse(const char *path, const void *bytes, size_t size,
                            lcore_json_document *document);
void lcore_json_free(lcore_json_document *document);

typedef struct lcore_text_list {
    const char **items;
    uint32_t count;
} lcore_text_list;

/* These find a key in any letter case, and leave `*value` alone if it is absent or null. Text is
 * copied without the spaces around it, and counts as absent if that leaves nothing. */
lum_result lcore_json_text(const lcore_json_value *object, const char *key, lcore_arena *arena,
                           const char **value);
/* As lcore_json_text(), but the text may have tabs and line ends, which become spaces. */
lum_result lcore_json_prose(const lcore_json_value *object, const char *key, lcore_arena *arena,
                            const char **value);
/* As lcore_json_text(), but a number is taken as its digits. */
lum_result lcore_json_text_or_number(const lcore_json_value *object, const char *key,
                                     lcore_arena *arena, const char **value);
/* Reads a list of strings. A single string counts as a list of one. */
lum_result lcore_json_list(const lcore_json_value *object, const char *key, lcore_arena *arena,
                           lcore_text_list *value);
/* An integer or a toggle may also be written in quotes. */
lum_result lcore_json_integer(const lcore_json_value *object, const char *key, int32_t *value);
lum_result lcore_json_toggle(const lcore_json_value *object, const char *key, lum_toggle *value);

#endif
