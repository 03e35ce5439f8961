/* One lock for the process, which any number of threads share or one has alone. A thread that waits
 * to be alone goes before those that come after it. A turn inside a turn changes nothing. */
#ifndef LCORE_OS_DEVICE_LOCK_H
#define LCORE_OS_DEVICE_LOCK_H

typedef enum lcore_turn { LCORE_TURN_SHARED, LCORE_TURN_ALONE } lcore_turn;

void lcore_turn_begin(lcore_turn turn);
void lcore_turn_end(void);

#endif
