/* lum-conformance: picks tests, runs each through Check, and counts. */
#include "test.h"

#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 160, EXIT_USAGE = 2, ISOLATED_SECONDS = 600 };

static const char usage[] =
    "usage: lum-conformance --backend NAME [OPTION...] [TEST...]\n"
    "       lum-conformance --list [TEST...]\n"
    "\n"
    "Checks a backend against lum's rules, with no window. Each TEST is a concept (texture), or\n"
    "a part of a name that --list shows.\n"
    "\n"
    "  --isolate        run each test in a process, to go on after a crash (not on Windows)\n"
    "  --no-skips       fail the tests of features that the backend lacks; those of optional\n"
    "                   formats that the device lacks are still skipped\n"
    "  --may-lack LIST  the same, but for these features: compute,storage,...\n"
    "  --no-results     compare nothing that the device gives back, for a driver that executes\n"
    "                   nothing; errors, limits and the driver's messages are still checked\n"
    "  --exact          also ask for the usual result where OpenGL or Vulkan allows others\n"
    "  --verbose        name each test before it runs, and each that is skipped\n"
    "  --from N         leave out the first N that --verbose names, to go on after a crash\n";

typedef struct options {
    bool list, isolate, verbose;
    long from;
    char **patterns;
    int pattern_count;
} options;

typedef struct totals {
    int passed, failed, skipped;
} totals;

static test_case *tests;

static struct {
    const test_case *test;
    int item;
    bool isolated, verbose;
    char name[NAME_SIZE];
    char last_skip[NAME_SIZE]; /* the reason that was last printed for this test */
} running;

static bool comes_before(const test_case *a, const test_case *b) {
    int order = strcmp(a->file, b->file);
    return order < 0 || (order == 0 && a->line < b->line);
}

void test_add(test_case *test) {
    test_case **link = &tests;
    while (*link && comes_before(*link, test)) {
        link = &(*link)->next;
    }
    test->next = *link;
    *link = test;
}

static const char *file_name(const char *path) {
    for (const char *at = path; *at; at++) {
        if (*at == '/' || *at == '\\') {
            path = at + 1;
        }
    }
    return path;
}

static void name_test(const test_case *test, char name[NAME_SIZE]) {
    const char *file = file_name(test->file);
    (void)snprintf(name, NAME_SIZE, "%.*s/%s", (int)strcspn(file, "."), file, test->name);
}

static bool is_in_concept(const test_case *test, const char *concept) {
    const char *file = file_name(test->file);
    size_t length = strlen(concept);
    return strncmp(file, concept, length) == 0 && file[length] == '.';
}

static bool matches(const test_case *test, const char *pattern) {
    for (const test_case *other = tests; other; other = other->next) {
        if (is_in_concept(other, pattern)) {
            return is_in_concept(test, pattern);
        }
    }
    char name[NAME_SIZE];
    name_test(test, name);
    return strstr(name, pattern) != NULL;
}

static bool is_picked(const test_case *test, const options *chosen) {
    for (int i = 0; i < chosen->pattern_count; i++) {
        if (matches(test, chosen->patterns[i])) {
            return true;
        }
    }
    return chosen->pattern_count == 0;
}

static bool patterns_match(const options *chosen) {
    for (int i = 0; i < chosen->pattern_count; i++) {
        const test_case *test = tests;
        while (test && !matches(test, chosen->patterns[i])) {
            test = test->next;
        }
        if (!test) {
            (void)fprintf(stderr, "lum-conformance: no test matches \"%s\"; see --list\n",
                          chosen->patterns[i]);
            return false;
        }
    }
    return true;
}

/* The process is lost anyway, so stdio's risks in a handler are worth the test's name. */
/* NOLINTBEGIN(bugprone-signal-handler,cert-sig30-c,cert-msc54-cpp) */
static void name_the_crash(int number) {
    (void)fprintf(stderr, "CRASH %s: signal %d\n", running.name, number);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}
/* NOLINTEND(bugprone-signal-handler,cert-sig30-c,cert-msc54-cpp) */

/* A sanitizer's own handlers say more, so they stay. */
static void watch_for_crashes(void) {
    static const int numbers[] = {SIGSEGV, SIGABRT, SIGILL, SIGFPE};
    for (size_t i = 0; i < LUM_COUNT(numbers); i++) {
        void (*previous)(int) = signal(numbers[i], name_the_crash);
        if (previous != SIG_DFL && previous != SIG_ERR) {
            (void)signal(numbers[i], previous);
        }
    }
}

START_TEST(current_test) {
    test_execute(running.test, running.item);
    if (running.isolated && !test_stop_context()) {
        fail_test("%s", test_complaint());
    }
}
END_TEST

/* The items of a test often lack the same thing, which is then named once. */
static void print_skip(const char *reason) {
    if (running.verbose || strcmp(reason, running.last_skip) != 0) {
        printf("SKIP %s: %s\n", running.name, reason);
        (void)snprintf(running.last_skip, sizeof running.last_skip, "%s", reason);
    }
}

/* Whether one of Check's assertions failed in a test's own file, and not one of the harness. */
static bool is_in_test(TestResult *result) {
    return tr_lfile(result) && !strstr(tr_lfile(result), "harness");
}

static void count_result(TestResult *result, totals *counts) {
    const char *message = tr_msg(result);
    if (tr_rtype(result) == CK_PASS) {
        counts->passed++;
    } else if (strncmp(message, SKIP_PREFIX, strlen(SKIP_PREFIX)) == 0) {
        counts->skipped++;
        print_skip(message + strlen(SKIP_PREFIX));
    } else if (is_in_test(result) && test_rests_on_missing_results()) {
        counts->skipped++;
        print_skip("it asserts on what the device gave back");
        test_stop_context();
    } else {
        counts->failed++;
        printf("FAIL %s", running.name);
        if (running.test->each) {
            printf("[%d]", running.item);
        }
        /* The harness's messages start with the line in the test. */
        if (is_in_test(result)) {
            printf(": %s:%d", tr_lfile(result), tr_lno(result));
        }
        printf(": %s\n", message);
        /* It may have left a gate open or a buffer mapped. */
        test_stop_context();
    }
}

/* A runner for each test, as Check would give the results only after the last. */
static void run_one(const options *chosen, totals *counts) {
    TCase *group = tcase_create(running.name);
    tcase_add_test(group, current_test);
    tcase_set_tags(group, "lum");
    tcase_set_timeout(group, ISOLATED_SECONDS);
    Suite *suite = suite_create("conformance");
    suite_add_tcase(suite, group);
    SRunner *runner = srunner_create(suite);
    srunner_set_fork_status(runner, running.isolated ? CK_FORK : CK_NOFORK);
    if (chosen->verbose) {
        printf("%s[%d]\n", running.name, running.item);
    }
    (void)fflush(stdout);
    /* Naming all of these keeps Check's environment variables out of it. */
    srunner_run_tagged(runner, "conformance", running.name, "lum", "", CK_SILENT);
    TestResult **results = srunner_results(runner);
    count_result(results[0], counts);
    free((void *)results);
    srunner_free(runner);
}

static totals run_all(const options *chosen) {
    totals counts = {0};
    long place = 0;
    running.isolated = chosen->isolate;
    running.verbose = chosen->verbose;
    if (!running.isolated) {
        if (!test_start_context()) {
            printf("FAIL backend \"%s\" does not start: %s\n", backend_name, test_complaint());
            test_stop_context();
            return (totals){.failed = 1};
        }
        const lum_device_info *info = lum_context_info(context);
        printf("%s on %s, %s\n", info->backend, info->device, info->version);
        watch_for_crashes();
    }
    for (running.test = tests; running.test; running.test = running.test->next) {
        if (is_picked(running.test, chosen)) {
            name_test(running.test, running.name);
            running.last_skip[0] = '\0';
            for (running.item = running.test->first; running.item < running.test->end;
                 running.item++) {
                if (place++ >= chosen->from) {
                    run_one(chosen, &counts);
                }
            }
        }
    }
    if (!test_stop_context()) {
        printf("FAIL destroying the context: %s\n", test_complaint());
        counts.failed++;
    }
    return counts;
}

static void list_tests(const options *chosen) {
    for (const test_case *test = tests; test; test = test->next) {
        if (is_picked(test, chosen)) {
            char name[NAME_SIZE];
            name_test(test, name);
            puts(name);
        }
    }
}

static lum_features feature_named(const char *word, size_t length) {
#define FEATURE_NAME(NAME, bit, words) [bit] = #NAME,
    static const char *const names[] = {LUM_FEATURES(FEATURE_NAME)};
#undef FEATURE_NAME
    for (size_t bit = 0; bit < LUM_COUNT(names); bit++) {
        size_t same = 0;
        while (same < length && toupper((unsigned char)word[same]) == names[bit][same]) {
            same++;
        }
        if (same == length && names[bit][same] == '\0') {
            return (lum_features)1 << bit;
        }
    }
    return 0;
}

static bool parse_features(const char *list) {
    may_lack = 0;
    while (*list) {
        size_t length = strcspn(list, ",");
        lum_features feature = feature_named(list, length);
        if (!feature) {
            (void)fprintf(stderr, "lum-conformance: unknown feature \"%.*s\"\n", (int)length, list);
            return false;
        }
        may_lack |= feature;
        list += length + (list[length] == ',');
    }
    return true;
}

static bool parse_count(const char *word, long *count) {
    char *end = NULL;
    *count = strtol(word, &end, 10);
    if (end == word || *end || *count < 0) {
        (void)fprintf(stderr, "lum-conformance: expected a number of tests, got \"%s\"\n", word);
        return false;
    }
    return true;
}

/* Gathers the patterns at the start of `arguments`. */
static bool parse(int count, char **arguments, options *chosen) {
    static const char joined[] = "--backend=";
    chosen->patterns = arguments;
    for (int i = 1; i < count; i++) {
        char *argument = arguments[i];
        if (strcmp(argument, "--backend") == 0 && i + 1 < count) {
            backend_name = arguments[++i];
        } else if (strncmp(argument, joined, strlen(joined)) == 0) {
            backend_name = argument + strlen(joined);
        } else if (strcmp(argument, "--list") == 0) {
            chosen->list = true;
#ifndef _WIN32
        } else if (strcmp(argument, "--isolate") == 0) {
            chosen->isolate = true;
#endif
        } else if (strcmp(argument, "--no-skips") == 0) {
            may_lack = 0;
        } else if (strcmp(argument, "--may-lack") == 0 && i + 1 < count) {
            if (!parse_features(arguments[++i])) {
                return false;
            }
        } else if (strcmp(argument, "--no-results") == 0) {
            device_gives_results = false;
        } else if (strcmp(argument, "--exact") == 0) {
            results_are_exact = true;
        } else if (strcmp(argument, "--from") == 0 && i + 1 < count) {
            if (!parse_count(arguments[++i], &chosen->from)) {
                return false;
            }
        } else if (strcmp(argument, "--verbose") == 0) {
            chosen->verbose = true;
        } else if (argument[0] == '-') {
            (void)fprintf(stderr, "lum-conformance: unknown or incomplete option %s\n", argument);
            return false;
        } else {
            chosen->patterns[chosen->pattern_count++] = argument;
        }
    }
    return chosen->list || (backend_name && backend_name[0]);
}

int main(int count, char **arguments) {
    if (count == 2 && (strcmp(arguments[1], "--help") == 0 || strcmp(arguments[1], "-h") == 0)) {
        (void)fputs(usage, stdout);
        return EXIT_SUCCESS;
    }
    options chosen = {0};
    if (!parse(count, arguments, &chosen)) {
        (void)fputs(usage, stderr);
        return EXIT_USAGE;
    }
    if (!patterns_match(&chosen)) {
        return EXIT_USAGE;
    }
    if (chosen.list) {
        list_tests(&chosen);
        return EXIT_SUCCESS;
    }
    test_watch_memory();
    totals counts = run_all(&chosen);
    printf("%d passed, %d failed, %d skipped\n", counts.passed, counts.failed, counts.skipped);
    return counts.failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
