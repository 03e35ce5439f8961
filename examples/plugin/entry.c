/* The one exported symbol. To link the backend into a program instead, leave this file out and put
 * cpu_negotiate in a lum_linked_backend. */
#include "cpu.h"

LUM_PLUGIN_ENTRY(oldest, newest) {
    return cpu_negotiate(oldest, newest);
}
