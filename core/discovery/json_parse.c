/* cJSON does the parsing. It gives no reasons, is a column off for keys, and lets text through that
 * is not UTF-8 or that a null character cuts short, so a scan for the usual mistakes goes first. */
#include "json.h"

#include "fail.h"
#include "os/os.h"
#include "text.h"

#include <string.h>

#define SPACES " \t\n"
#define TEXT_OF(number) #number
#define DIGITS_OF(number) TEXT_OF(number)

typedef struct mistake {
    const char *words; /* null if there is none */
    size_t place;
    size_t token; /* where the token that has it starts */
} mistake;

static const char *check_escape(const char *escape) {
    if (strncmp(escape, "\\u0000", strlen("\\u0000")) == 0) {
        return "a string cannot hold a null character";
    }
    bool is_valid = escape[1] == 'u' ? strspn(escape + 2, "0123456789abcdefABCDEF") >= 4
                                     : escape[1] && strchr("\"\\/bfnrt", escape[1]);
    return is_valid ? NULL : "not a valid escape; in a path, write / or \\\\ for \\";
}

/* Moves from the opening quote to the closing one, or to a mistake. */
static const char *scan_string(const char *text, size_t *place) {
    size_t start = (*place)++;
    while (text[*place] != '"') {
        const char *next = text + *place;
        if (*next == '\0' || *next == '\n') {
            *place = start;
            return "this string has no closing quote";
        }
        if (*next == '\\' && check_escape(next)) {
            return check_escape(next);
        }
        size_t length = *next == '\\' ? 2 : lum_text_character_length(next);
        if (length == 0) {
            return "this is not UTF-8; save the file as UTF-8 or UTF-16";
        }
        *place += length;
    }
    return NULL;
}

/* `previous` is the last character outside strings that was no space. */
static const char *check_token(char character, char previous, bool in_object) {
    if (character == '/' || character == '#') {
        return "JSON has no comments";
    }
    if (previous == ',' && (character == '}' || character == ']')) {
        return "JSON allows no comma before a closing bracket";
    }
    if (character == '\'' || (unsigned char)character >= 0x80) {
        return "unexpected character; strings go in straight double quotes";
    }
    if (in_object && (previous == '{' || previous == ',') && character != '"' && character != '}') {
        return "expected a key in double quotes";
    }
    return NULL;
}

static mistake scan(const char *text) {
    bool is_object[LUM_JSON_MAX_DEPTH + 1] = {false};
    size_t depth = 0;
    char previous = '\0';
    for (size_t place = strspn(text, SPACES); text[place]; place += strspn(text + place, SPACES)) {
        char character = text[place];
        size_t token = place;
        const char *words = check_token(character, previous, is_object[depth]);
        if (character == '"') {
            words = scan_string(text, &place);
        } else if ((character == '{' || character == '[') && depth == LUM_JSON_MAX_DEPTH) {
            words = "brackets are nested deeper than the limit of " DIGITS_OF(LUM_JSON_MAX_DEPTH);
        } else if (character == '{' || character == '[') {
            is_object[++depth] = character == '{';
        } else if ((character == '}' || character == ']') && depth > 0) {
            depth--;
        }
        if (words) {
            return (mistake){words, place, token};
        }
        previous = character;
        place++;
    }
    return (mistake){0};
}

/* Columns count characters, as editors do. */
static lum_result fail_at(const char *path, const char *text, size_t place, const char *words) {
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < place; i++) {
        line += text[i] == '\n';
        column = text[i] == '\n' ? 1 : column + (((unsigned char)text[i] & 0xc0) != 0x80);
    }
    return lum_fail(LUM_ERROR_CONFIG, "%s:%zu:%zu: %s", path, line, column, words);
}

static const char *describe_stop(const char *text, size_t place) {
    size_t before = place;
    while (before > 0 && strchr(SPACES, text[before - 1])) {
        before--;
    }
    if (text[place] == '\0') {
        return before ? "the file ends too early" : "the file is empty; expected a JSON object";
    }
    if (before == 0) {
        return "expected a JSON object, in { }";
    }
    if (strchr(":,[", text[before - 1])) {
        return "expected a value: a string in double quotes, a number, true, false or a list";
    }
    return "syntax error; is a comma, a colon or a bracket missing or left over?";
}

/* Parses up to `end`, and tells where it stopped. */
static cJSON *parse_until(char *text, size_t end, size_t *stop) {
    static lum_mutex lock = LUM_MUTEX_INIT; /* each parse writes cJSON's global error */
    char kept = text[end];
    const char *stopped = text;
    text[end] = '\0';
    lum_mutex_lock(&lock);
    cJSON *value = cJSON_ParseWithOpts(text, &stopped, true);
    lum_mutex_unlock(&lock);
    text[end] = kept;
    *stop = (size_t)(stopped - text);
    return value;
}

static lum_result parse_text(const char *path, char *text, size_t length, cJSON **object) {
    mistake found = scan(text);
    size_t end = found.words ? found.token : length;
    size_t stop = 0;
    cJSON *value = parse_until(text, end, &stop);
    if (!found.words && cJSON_IsObject(value)) {
        *object = value;
        return LUM_OK;
    }
    bool parsed = value != NULL;
    cJSON_Delete(value);
    if (found.words && (parsed || stop >= end)) {
        return fail_at(path, text, found.place, found.words);
    }
    size_t place = parsed ? strspn(text, SPACES) : stop;
    return fail_at(path, text, place, describe_stop(text, place));
}

lum_result lum_json_parse(const char *path, const void *bytes, size_t size, cJSON **object) {
    *object = NULL;
    char *text = NULL;
    size_t length = 0;
    lum_result result = lum_text_decode(bytes, size, &text, &length);
    if (result != LUM_OK) {
        return lum_explain(result == LUM_ERROR_FILE ? LUM_ERROR_CONFIG : result, "%s", path);
    }
    result = parse_text(path, text, length, object);
    lum_free(text);
    return result;
}
