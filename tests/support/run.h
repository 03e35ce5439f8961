#ifndef LUM_TEST_RUN_H
#define LUM_TEST_RUN_H

#include <check.h>

/* Runs a suite, prints "N passed, N failed", and gives the exit status. Running no test fails. */
int test_run(Suite *suite);

#endif
