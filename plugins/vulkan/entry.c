#include "plugin.h"

LUM_PLUGIN_ENTRY(oldest, newest) {
    (void)oldest;
    (void)newest;
    return &lvk_plugin;
}
