/* Finds the linked backends and the manifests that some settings lead to. Loads no code. */
#ifndef LCORE_DISCOVERY_SEARCH_H
#define LCORE_DISCOVERY_SEARCH_H

#include "discovery/discovery.h"

typedef struct lcore_candidate {
    lum_manifest manifest;
    lum_plugin_entry entry; /* if it is linked in */
    lum_result problem;     /* the code for manifest.problem; LUM_OK if it is only hidden */
    uint32_t order;         /* in which it was found */
} lcore_candidate;

struct lum_backend_list {
    lcore_arena arena;
    lcore_candidate *candidates; /* in the order of lum_backend_list_create() */
    uint32_t count, capacity;
};

/* Fails only for lack of memory. Free the list in either case. */
lum_result lcore_search(const lcore_settings *settings, lum_backend_list *list);
void lcore_search_free(lum_backend_list *list);

#endif
