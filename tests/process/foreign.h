/* An OpenGL context that is not lum's, on the same thread. */
#ifndef LUM_TEST_PROCESS_FOREIGN_H
#define LUM_TEST_PROCESS_FOREIGN_H

#include "scene.h"

#include <lum/platform.h>

typedef struct foreign {
    void (*make_current)(void);
    lum_proc (*get_proc)(const char *name);
} foreign;

/* Makes the other context current before each kind of call of lum's, and checks that both sides
 * keep their own textures. Destroys lum's context at the end. */
void expect_separate_objects(lum_context context, foreign other);

#endif
