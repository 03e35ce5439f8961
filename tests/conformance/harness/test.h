/* Declaring tests, and what each of them starts with: a context, and a watch on its messages. */
#ifndef CONFORMANCE_TEST_H
#define CONFORMANCE_TEST_H

#include <lum/headless.h>
#include <lum/lum.h>

#include <check.h>

/* What a test needs of the backend: TEXTURES for LUM_FEATURE_TEXTURES, and so on. */
#define SHORT_FEATURE(NAME, bit, words) NAME = LUM_FEATURE_##NAME,
enum { NOTHING = 0, LUM_FEATURES(SHORT_FEATURE) };
#undef SHORT_FEATURE

typedef struct test_case {
    const char *name;
    const char *file;
    int line;
    lum_features needs;
    void (*once)(void);
    void (*each)(int item);
    int first, end;
    struct test_case *next;
} test_case;

void test_add(test_case *test);

#ifdef _MSC_VER
#pragma section(".CRT$XCU", read)
#define BEFORE_MAIN(function)                                                                      \
    static void function(void);                                                                    \
    __declspec(allocate(".CRT$XCU")) void (*function##_entry)(void) = function;                    \
    static void function(void)
#else
#define BEFORE_MAIN(function) __attribute__((constructor)) static void function(void)
#endif

#define TEST_CASE_(name, ...)                                                                      \
    static test_case name##_case = {#name, __FILE__, __LINE__, __VA_ARGS__};                       \
    BEFORE_MAIN(name##_add) {                                                                      \
        test_add(&name##_case);                                                                    \
    }

/* A test adds itself to the suite. TEST_EACH runs once for each `item` from `first` up to `end`. */
#define TEST(name, needs)                                                                          \
    static void name(void);                                                                        \
    TEST_CASE_(name, needs, name, NULL, 0, 1)                                                      \
    static void name(void)
#define TEST_EACH(name, needs, first, end)                                                         \
    static void name(int item);                                                                    \
    TEST_CASE_(name, needs, NULL, name, first, (int)(end))                                         \
    static void name(int item)

/* Check cannot skip, so a skip travels as a failure whose message starts with this. */
#define SKIP_PREFIX "skipped: "

enum { BACK_BUFFER_SIDE = 4 };

/* Tests share it until one fails. */
extern lum_context context;
extern const char *backend_name;
/* The features whose tests may be skipped. */
extern lum_features may_lack;

/* For main.c. Starting and stopping say why they fail through test_complaint(). */
void test_watch_memory(void);
bool test_start_context(void);
bool test_stop_context(void);
const char *test_complaint(void);
void test_execute(const test_case *test, int item);

/* A further context on the same backend, whose messages are watched too. */
lum_context_desc watched_desc(void);
lum_context make_context(void);

/* Makes another context the one that the harness works on, until the test ends. */
void use_context(lum_context other);

/* Fails the test at the last line that was marked with HERE, naming its subject if it has one. */
_Noreturn void fail_test(const char *format, ...) LUM_PRINTF(1, 2);
void subject(const char *format, ...) LUM_PRINTF(1, 2);
void mark_line(const char *file, int line);
#define HERE mark_line(__FILE__, __LINE__)

/* Ends the test as skipped if the backend lacks a feature, after checking that it refuses it. */
void require(lum_features needs);
void expect_feature_refused(lum_features feature);

/* For has_format(). A test that was denied every format that it asked for has met refusals in place
 * of its result, so it counts as skipped. */
void note_format_granted(void);
void note_format_denied(const char *what);

/* False under --no-results. */
extern bool device_gives_results;

/* Skips the test under --no-results. It is for a test in which lum itself reads from the device, as
 * it does to find a bad index. */
void require_results(void);

/* True under --exact: a test may then expect the usual result where OpenGL or Vulkan allows others.
 * require_exact() skips a test that has nothing else to check. */
extern bool results_are_exact;
void require_exact(void);

/* Notes that the running test takes pixels, bytes or a query's value from the device. */
void note_result_taken(void);

/* Whether the running test has done so under --no-results, with no error or driver message. */
bool test_rests_on_missing_results(void);

/* The call succeeds, and no error or driver message came before it. */
void expect_ok(lum_result result);
#define OK(call) (HERE, expect_ok(call))

/* An error with this code was reported, and its message has each of the words, which '|' parts. */
void expect_error(lum_result code, const char *words);
/* The same for an error on any thread, with no look at this thread's last error. */
void expect_logged(lum_result code, const char *words);
void expect_refusal(lum_result result, lum_result code, const char *words);
void expect_nothing(uint64_t value, lum_result code, const char *words);

/* For calls that give a result, a handle, a number or pointer that must be 0, and nothing. */
#define REFUSED(call, CODE, words) (HERE, expect_refusal(call, LUM_ERROR_##CODE, words))
#define NO_HANDLE(call, CODE, words) (HERE, expect_nothing((call).id, LUM_ERROR_##CODE, words))
#define NO_VALUE(call, CODE, words) (HERE, expect_nothing((call) != 0, LUM_ERROR_##CODE, words))
#define REPORTED(CODE, words) (HERE, expect_error(LUM_ERROR_##CODE, words))

/* Each checks that the object was made, and destroys it after the test if it is still alive. */
lum_context own_context(lum_context handle);
lum_buffer own_buffer(lum_buffer handle);
lum_tess own_tess(lum_tess handle);
lum_texture own_texture(lum_texture handle);
lum_framebuffer own_framebuffer(lum_framebuffer handle);
lum_program own_program(lum_program handle);
lum_commands own_commands(lum_commands handle);
lum_fence own_fence(lum_fence handle);
lum_readback own_readback(lum_readback handle);
lum_query own_query(lum_query handle);

/* A program that lasts as long as the context, as drivers are slow to compile. Uniform values stay
 * in it from test to test. Its vertex, fragment and compute texts tell it from the others. */
lum_program keep_program(const lum_program_desc *desc);
lum_program shared_program(const char *vertex, const char *fragment);

/* lum's blocks of host memory; and how many more it gets before all are refused, if not negative.
 */
long live_blocks(void);
void ration_memory(long blocks);

/* The path of a new file in the system's folder for those. The caller removes it. */
const char *temporary_file(const char *contents);

/* Runs a function on a thread of its own, and waits. It cannot use the checks here. */
void run_on_thread(void (*function)(void *user), void *user);

/* Zeroed heap memory of exactly this size, and formatted text. Both last until the test ends. */
void *scratch(size_t size);
const char *text(const char *format, ...) LUM_PRINTF(1, 2);

lum_stats current_stats(void);
const lum_limits *limits(void);

/* Waits until the device has done all the work so far. */
void finish_work(void);

#endif
