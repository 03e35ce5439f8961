/* One lock for the process, which any number of threads share or one has alone. A thread that waits
 * to be alone goes before those that come after it. A turn inside a turn changes nothing. */
#ifndef LUM_CORE_TURN_H
#define LUM_CORE_TURN_H

typedef enum lum_turn { LUM_TURN_SHARED, LUM_TURN_ALONE } lum_turn;

void lum_turn_begin(lum_turn turn);
void lum_turn_end(void);

#endif
