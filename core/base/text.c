#include "base/text.h"

#include "base/alloc.h"
#include "base/fail.h"

#include <string.h>

typedef enum encoding { UTF8, UTF16_LITTLE, UTF16_BIG } encoding;

typedef struct reader {
    const uint8_t *next, *end;
    encoding encoding;
} reader;

enum {
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_MASK = 0xfc00,
    REPLACEMENT_CHARACTER = 0xfffd
};

static bool skip_mark(reader *input, const char *mark) {
    size_t length = strlen(mark);
    bool found =
        (size_t)(input->end - input->next) >= length && memcmp(input->next, mark, length) == 0;
    input->next += found ? length : 0;
    return found;
}

/* With no mark, UTF-16 shows in its first character: every format that lum reads starts with an
 * ASCII one, which has one zero byte. */
static encoding detect_encoding(reader *input) {
    if (skip_mark(input, "\xff\xfe")) {
        return UTF16_LITTLE;
    }
    if (skip_mark(input, "\xfe\xff")) {
        return UTF16_BIG;
    }
    size_t size = (size_t)(input->end - input->next);
    if (skip_mark(input, "\xef\xbb\xbf") || size < 2 || size % 2 != 0 ||
        (input->next[0] == 0) == (input->next[1] == 0)) {
        return UTF8;
    }
    return input->next[0] ? UTF16_LITTLE : UTF16_BIG;
}

static bool is_surrogate(uint32_t character) {
    return character >= HIGH_SURROGATE && character < 0xe000;
}

static uint32_t unit_at(const reader *input) {
    uint32_t first = input->next[0];
    uint32_t second = input->next[1];
    return input->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static uint32_t read_utf16(reader *input) {
    if (input->end - input->next < 2) {
        return *input->next++ ? REPLACEMENT_CHARACTER : 0;
    }
    uint32_t unit = unit_at(input);
    input->next += 2;
    if ((unit & SURROGATE_MASK) == HIGH_SURROGATE && input->end - input->next >= 2 &&
        (unit_at(input) & SURROGATE_MASK) == LOW_SURROGATE) {
        uint32_t low = unit_at(input);
        input->next += 2;
        return 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
    }
    return is_surrogate(unit) ? REPLACEMENT_CHARACTER : unit;
}

char *lcore_text_put_character(char *end, uint32_t character) {
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *end++ = (char)(leads[following] | character >> (6 * following));
    while (following-- > 0) {
        *end++ = (char)(0x80 | (character >> (6 * following) & 0x3f));
    }
    return end;
}

/* Gives the length, without null characters at the end. */
static size_t convert(reader *input, char *text) {
    char *end = text;
    uint32_t previous = 0;
    while (input->next < input->end) {
        uint32_t character = input->encoding == UTF8 ? *input->next++ : read_utf16(input);
        if (character == '\r') {
            *end++ = '\n';
        } else if (character >= 0x80 && input->encoding != UTF8) {
            end = lcore_text_put_character(end, character);
        } else if (character != '\n' || previous != '\r') {
            *end++ = (char)character;
        }
        previous = character;
    }
    *end = '\0';
    while (end > text && end[-1] == '\0') {
        end--;
    }
    return (size_t)(end - text);
}

static size_t count_lines(const char *text) {
    size_t lines = 1;
    for (; *text; text++) {
        lines += *text == '\n';
    }
    return lines;
}

lum_result lcore_text_decode(const void *bytes, size_t size, char **text, size_t *length) {
    const uint8_t *start = size ? bytes : (const void *)"";
    reader input = {.next = start, .end = start + size};
    input.encoding = detect_encoding(&input);
    *length = 0;
    /* Two bytes of UTF-16, or a stray last one, become at most three of UTF-8. */
    *text = lcore_alloc_array(size / 2 + 2, input.encoding == UTF8 ? 2 : 3);
    if (!*text) {
        return lcore_failure();
    }
    size_t converted = convert(&input, *text);
    if (strlen(*text) < converted) {
        size_t line = count_lines(*text);
        lcore_free(*text);
        *text = NULL;
        return lcore_fail(LUM_ERROR_FILE,
                          "line %zu has a null character; expected text in UTF-8 or UTF-16", line);
    }
    *length = converted;
    return LUM_OK;
}

static int lower_case(char character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool lcore_text_same(const char *left, const char *right) {
    while (*left && lower_case(*left) == lower_case(*right)) {
        left++;
        right++;
    }
    return *left == *right;
}

size_t lcore_text_find(const char *text, const char *const *words, size_t count) {
    size_t index = 0;
    while (index < count && !lcore_text_same(text, words[index])) {
        index++;
    }
    return index;
}

size_t lcore_text_character_length(const char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000}; /* by length */
    const uint8_t *bytes = (const uint8_t *)text;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4) {
        return bytes[0] < 0x80;
    }
    size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    uint32_t character = bytes[0] & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    bool is_valid = character >= least[length] && character <= 0x10ffff && !is_surrogate(character);
    return is_valid ? length : 0;
}

char *lcore_text_trim(char *text) {
    static const char spaces[] = " \t\r\n";
    text += strspn(text, spaces);
    size_t length = strlen(text);
    while (length > 0 && strchr(spaces, text[length - 1])) {
        length--;
    }
    text[length] = '\0';
    return text;
}

char *lcore_text_split(char **rest, char separator) {
    char *part = *rest;
    *rest = strchr(part, separator);
    if (*rest) {
        *(*rest)++ = '\0';
    }
    return part;
}

lum_toggle lcore_text_toggle(const char *text) {
    static const char *const off[] = {"0", "false", "no", "off"};
    if (!text || !*text) {
        return LUM_DEFAULT;
    }
    return lcore_text_find(text, off, LUM_COUNT(off)) < LUM_COUNT(off) ? LUM_OFF : LUM_ON;
}

size_t lcore_text_fit(const char *text, size_t max_bytes) {
    size_t length = 0;
    while (length < max_bytes && text[length]) {
        length++;
    }
    while (length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80) {
        length--;
    }
    return length;
}
