#include "property.h"
#include "run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_BACKENDS = 8, FIRST_BACKEND = 4 };

heard_messages heard;

static char **backends;
static size_t backend_count;
static lum_context contexts[MAX_BACKENDS];

static void listen_to(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && message->level != LUM_LOG_INFO && !heard.driver[0]) {
        (void)snprintf(heard.driver, sizeof heard.driver, "%s", message->text);
    } else if (!message->from_driver && message->level == LUM_LOG_ERROR) {
        heard.errors++;
        (void)snprintf(heard.error, sizeof heard.error, "%s", message->text);
    }
}

lum_context start_context(const char *backend) {
    lum_context context =
        lum_headless_create(8, 8, &(lum_context_desc){.backend = backend, .debug = LUM_ON});
    ck_assert_msg(context.id != 0, "%s", heard.error);
    return context;
}

START_TEST(the_backends_agree_on_a_random_scene) {
    memset(&heard, 0, sizeof heard);
    for (size_t i = 0; i < backend_count; i++) {
        contexts[i] = contexts[i].id ? contexts[i] : start_context(backends[i]);
    }
    check_scene((uint32_t)_i, contexts, backend_count);
}
END_TEST

START_TEST(a_refused_call_changes_nothing) {
    for (size_t i = 0; i < backend_count; i++) {
        memset(&heard, 0, sizeof heard);
        check_calls((uint32_t)_i, backends[i]);
    }
}
END_TEST

int main(int count, char **arguments) {
    bool scenes = count > 1 && strcmp(arguments[1], "scenes") == 0;
    if (count <= FIRST_BACKEND + scenes || count > FIRST_BACKEND + MAX_BACKENDS ||
        (!scenes && strcmp(arguments[1], "calls") != 0)) {
        (void)fputs("usage: test-property scenes|calls FIRST-SEED LAST-SEED BACKEND...\n", stderr);
        return EXIT_FAILURE;
    }
    int first = (int)strtol(arguments[2], NULL, 10);
    int last = (int)strtol(arguments[3], NULL, 10);
    backends = arguments + FIRST_BACKEND;
    backend_count = (size_t)(count - FIRST_BACKEND);
    lum_set_logger(listen_to, NULL);

    TCase *group = tcase_create("seeds");
    tcase_add_loop_test(
        group, scenes ? the_backends_agree_on_a_random_scene : a_refused_call_changes_nothing,
        first, last + 1);
    Suite *suite = suite_create("property");
    suite_add_tcase(suite, group);
    int status = test_run(suite);
    for (size_t i = 0; i < backend_count; i++) {
        lum_context_destroy(contexts[i]);
    }
    return status;
}
