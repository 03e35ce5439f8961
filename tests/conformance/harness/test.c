#include "test.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MESSAGE_SIZE = 1500, NOTE_SIZE = 200 };

lum_context context;
const char *backend_name;
bool device_gives_results = true;
bool results_are_exact;
lum_features may_lack = ~(lum_features)0;

/* The first error and the first driver message that no test has accounted for. */
static struct {
    lum_result code;
    char error[MESSAGE_SIZE];
    char driver[MESSAGE_SIZE];
} heard;

static struct {
    const char *file;
    int line;
    char subject[NOTE_SIZE];
} place;

/* What the running test has asked of the device's formats. */
static struct {
    bool any_granted;
    char first_denied[NOTE_SIZE];
} formats_asked;

static bool has_taken_result;

typedef struct possession {
    struct possession *next;
    uint64_t id;
    lum_result (*destroy)(uint64_t id);
    void *memory;
} possession;
static possession *possessions;

typedef struct kept_program {
    struct kept_program *next;
    lum_program program;
    char sources[];
} kept_program;
static kept_program *kept_programs;
static uint64_t lasting_objects;
static lum_context shared_context;

static void listen_to(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver) {
        if (message->level != LUM_LOG_INFO && !heard.driver[0]) {
            (void)snprintf(heard.driver, MESSAGE_SIZE, "the driver says: %s", message->text);
        }
    } else if (message->level == LUM_LOG_ERROR && !heard.error[0]) {
        heard.code = message->code;
        (void)snprintf(heard.error, MESSAGE_SIZE, "%s: %s", lum_result_name(message->code),
                       message->text);
    }
}

const char *test_complaint(void) {
    return heard.driver[0] ? heard.driver : heard.error;
}

void note_result_taken(void) {
    has_taken_result = true;
}

bool test_rests_on_missing_results(void) {
    return !device_gives_results && has_taken_result && !test_complaint()[0];
}

void mark_line(const char *file, int line) {
    place.file = file;
    place.line = line;
}

void subject(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(place.subject, sizeof place.subject, format, arguments);
    va_end(arguments);
}

void fail_test(const char *format, ...) {
    char words[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    ck_abort_msg("%s:%d: %s%s%s", place.file, place.line, place.subject,
                 place.subject[0] ? ": " : "", words);
    abort();
}

void expect_ok(lum_result result) {
    if (test_complaint()[0]) {
        fail_test("%s", test_complaint());
    }
    if (result != LUM_OK) {
        fail_test("expected LUM_OK, got %s", lum_result_name(result));
    }
}

void expect_logged(lum_result code, const char *words) {
    if (heard.code != code) {
        fail_test("expected %s, got %s", lum_result_name(code),
                  heard.error[0] ? heard.error : "no error");
    }
    const char *message = strchr(heard.error, ' ');
    while (*words) {
        size_t length = strcspn(words, "|");
        const char *word = text("%.*s", (int)length, words);
        if (!message || !strstr(message, word)) {
            fail_test("the message lacks \"%s\": %s", word, heard.error);
        }
        words += length + (words[length] == '|');
    }
    heard.code = LUM_OK;
    heard.error[0] = '\0';
}

void expect_error(lum_result code, const char *words) {
    expect_logged(code, words);
    if (lum_last_error() != code || !lum_last_error_message()[0]) {
        fail_test("%s was logged, but the last error is %s", lum_result_name(code),
                  lum_result_name(lum_last_error()));
    }
    lum_clear_error();
}

void expect_refusal(lum_result result, lum_result code, const char *words) {
    expect_error(code, words);
    if (result != code) {
        fail_test("%s was reported, but %s returned", lum_result_name(code),
                  lum_result_name(result));
    }
}

void expect_nothing(uint64_t value, lum_result code, const char *words) {
    expect_error(code, words);
    if (value != 0) {
        fail_test("%s was reported, but the call did not give 0", lum_result_name(code));
    }
}

static void *allocate(size_t size) {
    void *memory = calloc(1, size);
    if (!memory) {
        fail_test("the test itself is out of memory");
    }
    return memory;
}

static possession *possess(void) {
    possession *added = allocate(sizeof *added);
    added->next = possessions;
    possessions = added;
    return added;
}

void *scratch(size_t size) {
    possession *added = possess();
    added->memory = allocate(size);
    return added->memory;
}

const char *text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *result = scratch(size);
    va_start(arguments, format);
    (void)vsnprintf(result, size, format, arguments);
    va_end(arguments);
    return result;
}

static void own(uint64_t id, lum_result (*destroy)(uint64_t id)) {
    expect_ok(LUM_OK);
    if (id == 0) {
        fail_test("got a null handle and no error");
    }
    possession *added = possess();
    added->id = id;
    added->destroy = destroy;
}

#define OWNER(kind)                                                                                \
    static lum_result destroy_##kind(uint64_t id) {                                                \
        return lum_##kind##_destroy((lum_##kind){id});                                             \
    }                                                                                              \
    lum_##kind own_##kind(lum_##kind handle) {                                                     \
        own(handle.id, destroy_##kind);                                                            \
        return handle;                                                                             \
    }
OWNER(context)
OWNER(buffer)
OWNER(tess)
OWNER(texture)
OWNER(framebuffer)
OWNER(program)
OWNER(commands)
OWNER(fence)
OWNER(readback)
OWNER(query)

static void release_possessions(void) {
    context = shared_context;
    ration_memory(-1);
    while (possessions) {
        possession *last = possessions;
        possessions = last->next;
        if (last->destroy && lum_is_alive(last->id)) {
            last->destroy(last->id);
        }
        free(last->memory);
        free(last);
    }
}

static const char *or_empty(const char *words) {
    return words ? words : "";
}

lum_program keep_program(const lum_program_desc *desc) {
    if (context.id != shared_context.id) {
        return own_program(lum_program_create(context, desc));
    }
    const char *sources =
        text("%s\f%s\f%s", or_empty(desc->sources.vertex.text),
             or_empty(desc->sources.fragment.text), or_empty(desc->sources.compute.text));
    for (const kept_program *kept = kept_programs; kept; kept = kept->next) {
        if (strcmp(kept->sources, sources) == 0) {
            return kept->program;
        }
    }
    uint64_t before = current_stats().objects;
    lum_program program = lum_program_create(context, desc);
    expect_ok(LUM_OK);
    lasting_objects += current_stats().objects - before;
    size_t size = strlen(sources) + 1;
    kept_program *kept = allocate(sizeof *kept + size);
    kept->next = kept_programs;
    kept->program = program;
    memcpy(kept->sources, sources, size);
    kept_programs = kept;
    return program;
}

lum_program shared_program(const char *vertex, const char *fragment) {
    return keep_program(
        &(lum_program_desc){.label = "shared", .sources = {{vertex}, .fragment = {fragment}}});
}

lum_stats current_stats(void) {
    lum_stats stats = {0};
    expect_ok(lum_context_stats(context, &stats));
    return stats;
}

const lum_limits *limits(void) {
    return lum_context_info(context)->limits;
}

void finish_work(void) {
    note_result_taken(); /* as a test waits only for that */
    lum_fence fence = lum_fence_create(context);
    expect_ok(lum_fence_wait(fence, LUM_FOREVER));
    expect_ok(lum_fence_destroy(fence));
}

lum_context_desc watched_desc(void) {
    return (lum_context_desc){.backend = backend_name, .debug = LUM_ON, .logger = listen_to};
}

lum_context make_context(void) {
    lum_context_desc desc = watched_desc();
    return own_context(lum_headless_create(BACK_BUFFER_SIDE, BACK_BUFFER_SIDE, &desc));
}

void use_context(lum_context other) {
    context = other;
}

bool test_start_context(void) {
    memset(&heard, 0, sizeof heard);
    lum_clear_error();
    lum_set_logger(listen_to, NULL);
    lum_context_desc desc = watched_desc();
    context = shared_context = lum_headless_create(BACK_BUFFER_SIDE, BACK_BUFFER_SIDE, &desc);
    lum_stats stats = {0};
    if (context.id == 0) {
        return false;
    }
    if (lum_context_has(context, FRAMEBUFFERS)) {
        lum_back_buffer(context);
    }
    lum_context_stats(context, &stats);
    lasting_objects = stats.objects;
    return !test_complaint()[0];
}

bool test_stop_context(void) {
    memset(&heard, 0, sizeof heard);
    lum_context_destroy(shared_context);
    shared_context.id = 0;
    release_possessions();
    while (kept_programs) {
        kept_program *last = kept_programs;
        kept_programs = last->next;
        free(last);
    }
    return !test_complaint()[0];
}

void test_execute(const test_case *test, int item) {
    mark_line(test->file, test->line);
    place.subject[0] = '\0';
    has_taken_result = false;
    memset(&formats_asked, 0, sizeof formats_asked);
    if (context.id == 0 && !test_start_context()) {
        fail_test("the backend does not start: %s", test_complaint());
    }
    require(test->needs);
    if (test->once) {
        test->once();
    } else {
        test->each(item);
    }
    expect_ok(LUM_OK);

    mark_line(test->file, test->line);
    subject("while cleaning up");
    release_possessions();
    expect_ok(lum_present(context));
    finish_work();
    uint64_t objects = current_stats().objects;
    if (objects != lasting_objects) {
        fail_test("expected %d objects to be left, got %d", (int)lasting_objects, (int)objects);
    }
    if (formats_asked.first_denied[0] && !formats_asked.any_granted) {
        ck_abort_msg(SKIP_PREFIX "the device lacks %s", formats_asked.first_denied);
    }
}

void note_format_granted(void) {
    formats_asked.any_granted = true;
}

void note_format_denied(const char *what) {
    if (!formats_asked.first_denied[0]) {
        (void)snprintf(formats_asked.first_denied, NOTE_SIZE, "%s", what);
    }
}

void require(lum_features needs) {
    lum_features missing = needs & ~lum_context_info(context)->features;
    if (missing & ~may_lack) {
        fail_test("the backend lacks %s", lum_feature_name(missing & ~may_lack));
    }
    if (missing) {
        lum_features lowest = missing & (~missing + 1);
        expect_feature_refused(lowest);
        expect_ok(LUM_OK);
        release_possessions();
        ck_abort_msg(SKIP_PREFIX "the backend lacks %s", lum_feature_name(lowest));
    }
}

static void skip_unless(bool condition, const char *reason) {
    if (!condition) {
        expect_ok(LUM_OK);
        release_possessions();
        ck_abort_msg(SKIP_PREFIX "%s", reason);
    }
}

void require_results(void) {
    skip_unless(device_gives_results, "lum reads from the device in it");
}

void require_exact(void) {
    skip_unless(results_are_exact, "the specifications leave its result open; see --exact");
}
