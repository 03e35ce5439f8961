/* A JSON reader whose errors have a line, a column and a cause.
 *
 * Core has its own because applications often carry a JSON library too. Its symbols would take the
 * place of a shared library's, or clash with a static one's. */
#include "discovery/json.h"

#include "base/alloc.h"
#include "base/fail.h"
#include "base/text.h"
#include "os/float_env.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define TEXT_OF(number) #number
#define DIGITS_OF(number) TEXT_OF(number)

static const char expected_value[] =
    "expected a value: a string in double quotes, a number, true, false or a list";
static const char expected_punctuation[] =
    "syntax error; is a comma, a colon or a bracket missing or left over?";

typedef struct reader {
    const char *path;
    const char *text; /* terminated, with "\n" for line ends */
    const char *next;
    lcore_arena *arena;
    uint32_t depth;
} reader;

/* Columns count characters, as editors do. */
static lum_result fail_at(const reader *in, const char *place, const char *words) {
    size_t line = 1;
    size_t column = 1;
    for (const char *at = in->text; at < place; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + (((unsigned char)*at & 0xc0) != 0x80);
    }
    return lcore_fail(LUM_ERROR_CONFIG, "%s:%zu:%zu: %s", in->path, line, column, words);
}

/* Fails at the next character, and names the usual mistakes in place of `expectation`. */
static lum_result fail_unexpected(const reader *in, const char *expectation) {
    char character = *in->next;
    if (character == '\0') {
        expectation = "the file ends too early";
    } else if (character == '/' || character == '#') {
        expectation = "JSON has no comments";
    } else if (character == '\'' || (unsigned char)character >= 0x80) {
        expectation = "unexpected character; strings go in straight double quotes";
    }
    return fail_at(in, in->next, expectation);
}

/* Skips spaces and control characters, and gives the character after them. */
static char peek(reader *in) {
    while (*in->next != '\0' && (unsigned char)*in->next <= ' ') {
        in->next++;
    }
    return *in->next;
}

static bool accept(reader *in, const char *word) {
    peek(in);
    bool found = strncmp(in->next, word, strlen(word)) == 0;
    in->next += found ? strlen(word) : 0;
    return found;
}

/* Reads "\uXXXX". */
static bool read_code_unit(const char *escape, uint32_t *unit) {
    char digits[5] = "";
    if (strncmp(escape, "\\u", 2) != 0) {
        return false;
    }
    for (size_t i = 0; i < 4 && escape[2 + i] != '\0'; i++) {
        digits[i] = escape[2 + i];
    }
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    return strspn(digits, DIGITS "abcdefABCDEF") == 4;
}

static lum_result read_escape(reader *in, char **out) {
    enum { UNIT_LENGTH = 6 };
    static const char letters[] = "\"\\/bfnrt";
    const char *escape = in->next;
    const char *letter = escape[1] != '\0' ? strchr(letters, escape[1]) : NULL;
    if (letter) {
        *(*out)++ = "\"\\/\b\f\n\r\t"[letter - letters];
        in->next += 2;
        return LUM_OK;
    }
    uint32_t code = 0;
    uint32_t low = 0;
    if (!read_code_unit(escape, &code)) {
        return fail_at(in, escape, "not a valid escape; in a path, write / or \\\\ for \\");
    }
    if (code == 0) {
        return fail_at(in, escape, "a string cannot hold a null character");
    }
    in->next += UNIT_LENGTH;
    if (code >= 0xd800 && code < 0xe000) {
        if (code >= 0xdc00 || !read_code_unit(in->next, &low) || low < 0xdc00 || low >= 0xe000) {
            return fail_at(in, escape, "this escape is half of a surrogate pair");
        }
        code = 0x10000 + ((code - 0xd800) << 10 | (low - 0xdc00));
        in->next += UNIT_LENGTH;
    }
    *out = lcore_text_put_character(*out, code);
    return LUM_OK;
}

static lum_result read_string(reader *in, const char **string) {
    const char *quote = in->next++;
    const char *end = in->next;
    while (*end != '\0' && *end != '"') {
        end += end[0] == '\\' && end[1] != '\0' ? 2 : 1;
    }
    /* No escape is shorter than the character that it stands for. */
    char *out = lcore_arena_alloc(in->arena, (size_t)(end - quote));
    if (!out) {
        return lcore_failure();
    }
    *string = out;
    while (*in->next != '"') {
        if (*in->next == '\0' || *in->next == '\n') {
            return fail_at(in, quote, "this string has no closing quote");
        }
        size_t length = lcore_text_character_length(in->next);
        if (length == 0) {
            return fail_at(in, in->next, "this is not UTF-8; save the file as UTF-8 or UTF-16");
        }
        if (*in->next == '\\') {
            LCORE_TRY(read_escape(in, &out));
        } else {
            memcpy(out, in->next, length);
            out += length;
            in->next += length;
        }
    }
    in->next++;
    return LUM_OK;
}

/* `digits` has no decimal point, so strtod() reads it alike in every locale. */
static lum_result store_number(reader *in, const char *digits, lcore_json_value *value) {
    char text[48];
    lcore_float_env callers_env;
    lcore_float_env_enter(&callers_env);
    double number = strtod(digits, NULL);
    value->is_integer = number >= -INT32_MAX && number <= INT32_MAX && number == (int32_t)number;
    value->integer = value->is_integer ? (int32_t)number : 0;
    (void)snprintf(text, sizeof text, "%.12g", number);
    lcore_float_env_leave(&callers_env);

    char *point = text + strspn(text, DIGITS "+-einf"); /* the locale's, of one or more bytes */
    if (*point != '\0') {
        const char *fraction = point + strcspn(point, DIGITS);
        *point = '.';
        memmove(point + 1, fraction, strlen(fraction) + 1);
    }
    value->text = lcore_arena_strdup(in->arena, text);
    return value->text ? LUM_OK : lcore_failure();
}

/* Also takes 01, 1. and -.5, which JSON does not have but people write. */
static lum_result read_number(reader *in, lcore_json_value *value) {
    enum { LARGEST_EXPONENT = 100000000 };
    const char *start = in->next;
    const char *whole = start + (*start == '-');
    const char *point = whole + strspn(whole, DIGITS);
    const char *fraction = point + (*point == '.');
    int fraction_length = (int)strspn(fraction, DIGITS);
    if (point == whole && fraction_length == 0) {
        return fail_unexpected(in, expected_value);
    }
    in->next = fraction + fraction_length;
    long exponent = 0;
    if (*in->next == 'e' || *in->next == 'E') {
        const char *first = in->next + 1 + (in->next[1] == '+' || in->next[1] == '-');
        size_t length = strspn(first, DIGITS);
        exponent = length ? strtol(in->next + 1, NULL, 10) : 0;
        exponent = exponent > LARGEST_EXPONENT ? LARGEST_EXPONENT : exponent;
        exponent = exponent < -LARGEST_EXPONENT ? -LARGEST_EXPONENT : exponent;
        in->next = length ? first + length : in->next;
    }
    char *digits = lcore_sprintf("%.*s%.*se%ld", (int)(point - start), start, fraction_length,
                                 fraction, exponent - fraction_length);
    lum_result result = digits ? store_number(in, digits, value) : lcore_failure();
    lcore_free(digits);
    return result;
}

static lum_result read_value(reader *in, lcore_json_value *value);

static lum_result read_key(reader *in, lcore_json_value *member) {
    if (peek(in) != '"') {
        return fail_unexpected(in, "expected a key in double quotes");
    }
    LCORE_TRY(read_string(in, &member->key));
    return accept(in, ":") ? LUM_OK : fail_unexpected(in, expected_punctuation);
}

/* Reads an object or a list, from its opening bracket. */
static lum_result read_children(reader *in, lcore_json_value *parent) {
    const char *closing = parent->kind == LCORE_JSON_OBJECT ? "}" : "]";
    if (in->depth == LCORE_JSON_MAX_DEPTH) {
        return fail_at(
            in, in->next,
            "brackets are nested deeper than the limit of " DIGITS_OF(LCORE_JSON_MAX_DEPTH));
    }
    in->next++;
    in->depth++;
    for (lcore_json_value **link = &parent->children; !accept(in, closing); link = &(*link)->next) {
        if (parent->children && !accept(in, ",")) {
            return fail_unexpected(in, expected_punctuation);
        }
        if (parent->children && (peek(in) == '}' || peek(in) == ']')) {
            return fail_at(in, in->next, "JSON allows no comma before a closing bracket");
        }
        *link = lcore_arena_alloc(in->arena, sizeof **link);
        if (!*link) {
            return lcore_failure();
        }
        if (parent->kind == LCORE_JSON_OBJECT) {
            LCORE_TRY(read_key(in, *link));
        }
        LCORE_TRY(read_value(in, *link));
    }
    in->depth--;
    return LUM_OK;
}

static lum_result read_value(reader *in, lcore_json_value *value) {
    char first = peek(in);
    if (first == '{' || first == '[') {
        value->kind = first == '{' ? LCORE_JSON_OBJECT : LCORE_JSON_LIST;
        return read_children(in, value);
    }
    if (first == '"') {
        value->kind = LCORE_JSON_STRING;
        return read_string(in, &value->text);
    }
    if (first == '-' || (first >= '0' && first <= '9')) {
        value->kind = LCORE_JSON_NUMBER;
        return read_number(in, value);
    }
    if (accept(in, "true")) {
        value->kind = LCORE_JSON_TRUE;
    } else if (accept(in, "false")) {
        value->kind = LCORE_JSON_FALSE;
    } else if (!accept(in, "null")) {
        return fail_unexpected(in, expected_value);
    }
    return LUM_OK;
}

static lum_result read_document(reader *in, lcore_json_value *object) {
    if (peek(in) == '\0') {
        return fail_at(in, in->next, "the file is empty; expected a JSON object");
    }
    if (peek(in) != '{') {
        return fail_unexpected(in, "expected a JSON object, in { }");
    }
    LCORE_TRY(read_value(in, object));
    return peek(in) == '\0' ? LUM_OK : fail_unexpected(in, expected_punctuation);
}

lum_result lcore_json_parse(const char *path, const void *bytes, size_t size,
                            lcore_json_document *document) {
    *document = (lcore_json_document){0};
    char *text = NULL;
    size_t length = 0;
    lum_result result = lcore_text_decode(bytes, size, &text, &length);
    if (result != LUM_OK) {
        return lcore_explain(result == LUM_ERROR_FILE ? LUM_ERROR_CONFIG : result, "%s", path);
    }
    reader in = {.path = path, .text = text, .next = text, .arena = &document->arena};
    result = read_document(&in, &document->object);
    lcore_free(text);
    if (result != LUM_OK) {
        lcore_json_free(document);
    }
    return result;
}

void lcore_json_free(lcore_json_document *document) {
    lcore_arena_free(&document->arena);
    *document = (lcore_json_document){0};
}
