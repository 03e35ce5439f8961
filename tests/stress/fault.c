#include "fault.h"

enum { MOST_POINTS = 4096 };

static uint64_t points[MOST_POINTS];
static size_t point_count;
static uint64_t path;
static fault_kind armed;
static bool struck;

void fault_forget_points(void) {
    point_count = 0;
}

void fault_begin_attempt(fault_kind kind) {
    armed = kind;
    struck = false;
    path = 0;
}

bool fault_end_attempt(void) {
    armed = FAULT_NONE;
    return struck;
}

bool fault_strikes(fault_kind kind, uint64_t what) {
    if (kind != armed || struck) {
        return false;
    }
    path = (path + what + 1) * UINT64_C(0x9e3779b97f4a7c15);
    for (size_t i = 0; i < point_count; i++) {
        if (points[i] == path) {
            return false;
        }
    }
    REQUIRE(point_count < MOST_POINTS, "the work takes another path in each attempt");
    points[point_count++] = path;
    struck = true;
    return true;
}
