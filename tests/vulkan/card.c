/* The backend on the stand-in's card, as a plugin for the conformance suite. */
#include "stand_in/stand_in.h"

#include <vulkan/plugin.h>

LUM_PLUGIN_ENTRY(oldest, newest) {
    (void)oldest;
    (void)newest;
    stand_in.card = true;
    return &lvk_plugin;
}
