/* Decoding text files in the encodings that editors write, and helpers for UTF-8 that ignore the
 * locale. */
#ifndef LCORE_BASE_TEXT_H
#define LCORE_BASE_TEXT_H

#include <lum/error.h>

/* Gives terminated UTF-8, to lcore_free(), from UTF-8 or UTF-16 (either byte order), with or
 * without a byte-order mark. Line ends become "\n". Bytes that are not valid UTF-8 are left as they
 * are. Fails with LUM_ERROR_FILE on a null character before the end. */
lum_result lcore_text_decode(const void *bytes, size_t size, char **text, size_t *length);

/* Whether two texts differ in nothing but the case of ASCII letters, whatever the locale. */
bool lcore_text_same(const char *left, const char *right);

/* The index of the first word that lcore_text_same() matches with `text`, or `count`. */
size_t lcore_text_find(const char *text, const char *const *words, size_t count);

/* The bytes in the UTF-8 character that terminated text starts with; 0 if it is not valid. */
size_t lcore_text_character_length(const char *text);

/* The length of as many whole UTF-8 characters of `text` as fit in `max_bytes`. */
size_t lcore_text_fit(const char *text, size_t max_bytes);

/* Writes a character as one to four bytes of UTF-8, and gives the place after them. */
char *lcore_text_put_character(char *end, uint32_t character);

/* Trimming and splitting change the text in place. Splitting returns the part before the next
 * separator, and moves `*rest` past the separator, or to null after the last part. */
char *lcore_text_trim(char *text);
char *lcore_text_split(char **rest, char separator);

/* LUM_OFF for 0, false, no and off; LUM_DEFAULT for null or nothing; else LUM_ON. */
lum_toggle lcore_text_toggle(const char *text);

#endif
