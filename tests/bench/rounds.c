#include "rounds.h"

#include "support.h"

#include <stdlib.h>

enum { MIN_ROUNDS = 5, MAX_ROUNDS = 999 };

static int by_value(const void *a, const void *b) {
    double left = *(const double *)a;
    double right = *(const double *)b;
    return (left > right) - (left < right);
}

static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, by_value);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

timings time_in_rounds(timed_side run, void *user, size_t sides, double seconds) {
    static double times[MAX_SIDES][MAX_ROUNDS];
    double end = bench_now() + seconds;
    size_t rounds = 0;
    for (; rounds < MIN_ROUNDS || (rounds < MAX_ROUNDS && bench_now() < end); rounds++) {
        for (size_t i = 0; i < sides; i++) {
            size_t side = (rounds + i) % sides;
            times[side][rounds] = run(user, side);
        }
    }
    timings found = {.ratios = {1}};
    for (size_t side = 1; side < sides; side++) {
        for (size_t i = 0; i < rounds; i++) {
            times[side][i] /= times[0][i];
        }
        found.ratios[side] = median(times[side], rounds);
    }
    found.base = median(times[0], rounds);
    return found;
}
