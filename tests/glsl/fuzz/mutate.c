/* Fuzzes the whole compiler as it was built, with cases in which a few tokens are changed. Such
 * programs get much further than those with changed bytes. Each must compile, or be refused with a
 * place and not as lum's own fault.
 *
 * usage: glsl-mutate FIRST COUNT FILE...
 * Run number N is the same each time. After a crash, mutate-input.txt holds its number and source.
 */
#include "../case.h"

#include <lum/error.h>

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 6000 };

static const char input_path[] = "mutate-input.txt";
static const glsl_case *cases;
static int case_count;
static uint64_t random_state;

/* SplitMix64. */
static size_t random_below(size_t bound) {
    uint64_t bits = random_state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
    return (size_t)((bits ^ bits >> 31U) % bound);
}

typedef struct span {
    const char *start;
    size_t length;
} span;

static bool is_word_character(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

/* A word, a number's digits, or one other character. Empty only for an empty text. */
static span random_token(const char *text) {
    const char *start = text + random_below(strlen(text) + 1);
    start -= start > text && !*start ? 1 : 0;
    if (!is_word_character(*start)) {
        return (span){start, *start ? 1 : 0};
    }
    const char *end = start;
    while (start > text && is_word_character(start[-1])) {
        start--;
    }
    while (is_word_character(*end)) {
        end++;
    }
    return (span){start, (size_t)(end - start)};
}

/* From after one semicolon up to and with the next. */
static span random_statement(const char *text) {
    const char *start = random_token(text).start;
    while (start > text && start[-1] != ';' && start[-1] != '{') {
        start--;
    }
    size_t length = strcspn(start, ";");
    return (span){start, length + (start[length] ? 1 : 0)};
}

/* One of the case's sources, which the caller may replace. */
static const char **random_source(glsl_case *entry) {
    for (;;) {
        size_t index = random_below(LUM_STAGE_COUNT + entry->additional_count);
        const char **text = index < LUM_STAGE_COUNT
                                ? &entry->stages[index]
                                : &entry->additional[index - LUM_STAGE_COUNT].source.text;
        if (*text) {
            return text;
        }
    }
}

static span random_extreme(void) {
    static const char *const extremes[] = {
        "0",      "-1",     "1u",       "0.0",       "1e38",   "1.0lf", "2147483647", "65536",
        "[]",     "[2]",    ".x",       ".length()", "const ", "out ",  "uniform ",   "in ",
        "flat ",  "inout ", "precise ", "void",      "mat3",   "dvec2", "bvec2",      "sampler2D",
        "struct", "true",   "++",       ", ",        "gl_in",  "main",  "discard",    "return",
    };
    const char *text = extremes[random_below(LUM_COUNT(extremes))];
    return (span){text, strlen(text)};
}

static void mutate(char text[MOST_BYTES]) {
    glsl_case other = cases[random_below((size_t)case_count)];
    const char *donor = random_below(2) ? text : *random_source(&other);
    bool by_statement = random_below(4) == 0;
    span removed = by_statement ? random_statement(text) : random_token(text);
    span added = by_statement ? random_statement(donor) : random_token(donor);
    size_t choice = random_below(8);
    if (choice == 0) {
        added.length = 0;
    } else if (choice < 3) {
        removed.length = 0;
    }
    if (!by_statement && random_below(3) == 0) {
        added = random_extreme();
    }
    char result[MOST_BYTES];
    int length = snprintf(result, sizeof result, "%.*s%.*s%s", (int)(removed.start - text), text,
                          (int)added.length, added.start, removed.start + removed.length);
    if (length < MOST_BYTES) {
        memcpy(text, result, (size_t)length + 1);
    }
}

static void save_input(unsigned long number, const glsl_case *entry, const char *text) {
    FILE *file = fopen(input_path, "w");
    if (!file || fprintf(file, "%lu, from \"%s\":\n%s\n", number, entry->title, text) < 0 ||
        fclose(file) != 0) {
        perror(input_path);
        exit(EXIT_FAILURE);
    }
}

typedef enum outcome { COMPILED, REFUSED, FAULT, OUTCOME_COUNT } outcome;

static outcome run(unsigned long number) {
    random_state = number;
    random_state = random_below(UINT32_MAX) * (uint64_t)UINT32_MAX + number;
    glsl_case entry = cases[random_below((size_t)case_count)];
    const char **source = random_source(&entry);
    char text[MOST_BYTES];
    (void)snprintf(text, sizeof text, "%s", *source);
    for (size_t changes = 1 + random_below(2) * random_below(4); changes > 0; changes--) {
        mutate(text);
    }
    *source = text;
    save_input(number, &entry, text);

    bool is_compute =
        source == &entry.stages[LUM_STAGE_COMPUTE] || !entry.stages[LUM_STAGE_FRAGMENT];
    lum_shader *shader = lum_shader_create(&(lum_shader_desc){
        .sources = is_compute ? case_compute_sources(&entry) : case_draw_sources(&entry),
        .cache = LUM_OFF,
    });
    if (shader) {
        lum_shader_destroy(shader);
        return COMPILED;
    }
    const char *message = lum_last_error_message();
    if (strstr(message, ": error: ") && !strstr(message, "a fault in lum")) {
        return REFUSED;
    }
    printf("FAIL %lu, from \"%s\": %s\n%s\n", number, entry.title, message, text);
    return FAULT;
}

static void ignore(void *user, const lum_message *message) {
    (void)user;
    (void)message;
}

int main(int argc, char **argv) {
    if (argc < 4) {
        (void)fputs("usage: glsl-mutate FIRST COUNT FILE...\n", stderr);
        return EXIT_FAILURE;
    }
    unsigned long first = strtoul(argv[1], NULL, 10);
    unsigned long count = strtoul(argv[2], NULL, 10);
    cases = cases_read(argv + 3, argc - 3, &case_count);
    lum_set_logger(ignore, NULL);
    unsigned long outcomes[OUTCOME_COUNT] = {0};
    for (unsigned long i = 0; i < count; i++) {
        outcomes[run(first + i)]++;
        (void)fflush(stdout);
    }
    (void)remove(input_path);
    printf("%lu compiled, %lu were refused, %lu met a fault\n", outcomes[COMPILED],
           outcomes[REFUSED], outcomes[FAULT]);
    /* If hardly any compile, the later parts of the compiler are not being reached. */
    bool passed = outcomes[FAULT] == 0 && outcomes[COMPILED] >= count / 20;
    printf("%d passed, %d failed\n", passed, !passed);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
