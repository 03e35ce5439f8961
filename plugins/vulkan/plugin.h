/* The plugin's function tables, which entry.c hands to core and the tests link directly. */
#ifndef LVK_PLUGIN_H
#define LVK_PLUGIN_H

#include <lum/backend.h>

extern const lum_plugin lvk_plugin;

#endif
