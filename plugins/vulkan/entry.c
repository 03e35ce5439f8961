#include "plugin.h"

LUM_PLUGIN_ENTRY(oldest, newest) {
    (void)oldest;
    (void)newest;
    return &vk_plugin;
}
