/* `lum backends`: every manifest found, and what comes of starting it without a window. */
#include "tools.h"

#include <lum/discovery.h>
#include <lum/headless.h>

#include <cJSON.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: lum backends [--json] [--config FILE]\n\n"
    "Lists every manifest found, best first, with its device or the reason why it does not start.\n"
    "Exits with 1 if no backend starts. LUM_VERBOSE=1 explains the search.\n\n"
    "  --json         print a JSON array, with features too\n"
    "  --config FILE  read this config instead of LUM_CONFIG\n";

/* A backend has either `info` or `reason`. */
typedef struct trial {
    const lum_manifest *manifest;
    const lum_device_info *info;
    const char *reason;
} trial;

/* A failure is part of the listing, and the search has been explained once already. */
static void log_driver_only(void *user, const lum_message *message) {
    (void)user;
    if (message->from_driver && message->level != LUM_LOG_INFO) {
        (void)fprintf(stderr, "lum: driver: %s\n", message->text);
    }
}

/* The first line of a refusal by name is the reason; the lines that follow may say who asked. */
static char *copy_reason(void) {
    const char *message = lum_last_error_message();
    const char *asker = strstr(message, "\n  asked for by ");
    size_t length = asker ? (size_t)(asker - message) : strlen(message);
    char *reason = malloc(length + 1);
    if (reason) {
        memcpy(reason, message, length);
        reason[length] = '\0';
    }
    return reason;
}

static void print_row(const char *label, const char *text) {
    if (text && text[0]) {
        printf("  %-10s%s\n", label, text);
    }
}

static void print_text(const trial *tried, bool is_first) {
    const lum_manifest *manifest = tried->manifest;
    printf("%s%s: %s\n", is_first ? "" : "\n", manifest->name ? manifest->name : "(no name)",
           tried->info         ? "starts"
           : manifest->problem ? "skipped"
                               : "does not start");
    print_row("about", manifest->description);
    if (tried->info) {
        print_row("device", tried->info->device);
        print_row("kind", lum_device_kind_name(tried->info->kind));
        print_row("version", tried->info->version);
    }
    print_row("reason", tried->reason);
    if (!manifest->problem) {
        printf("  %-10s%d\n", "priority", (int)manifest->priority);
    }
    print_row("manifest", manifest->path);
}

static bool add_text(cJSON *object, const char *key, const char *text) {
    return (text ? cJSON_AddStringToObject(object, key, text) : cJSON_AddNullToObject(object, key));
}

static bool add_version(cJSON *object, const char *key, uint32_t version) {
    char text[32];
    (void)snprintf(text, sizeof text, "%u.%u", (unsigned)version / 100, (unsigned)version % 100);
    return add_text(object, key, version ? text : NULL);
}

static bool add_features(cJSON *object, lum_features features) {
#define FEATURE_ROW(NAME, bit, words) {#NAME, LUM_FEATURE_##NAME},
    static const struct {
        const char *name;
        lum_features mask;
    } known[] = {LUM_FEATURES(FEATURE_ROW)};
#undef FEATURE_ROW
    cJSON *list = cJSON_AddArrayToObject(object, "features");
    bool added = list != NULL;
    for (size_t i = 0; added && i < LUM_COUNT(known); i++) {
        if (features & known[i].mask) {
            added = cJSON_AddItemToArray(list, cJSON_CreateString(known[i].name));
        }
    }
    return added;
}

/* Every entry has every key, with null for what is not known. */
static bool add_json(cJSON *array, const trial *tried) {
    const lum_manifest *manifest = tried->manifest;
    const lum_device_info *info = tried->info ? tried->info : &(lum_device_info){0};
    cJSON *entry = cJSON_CreateObject();
    return cJSON_AddItemToArray(array, entry) && add_text(entry, "name", manifest->name) &&
           add_text(entry, "description", manifest->description) &&
           add_text(entry, "manifest", manifest->path) &&
           add_text(entry, "library", manifest->library) &&
           cJSON_AddNumberToObject(entry, "priority", manifest->priority) &&
           cJSON_AddNumberToObject(entry, "abi", manifest->abi) &&
           add_text(entry, "api", lum_api_name(manifest->api)) &&
           add_version(entry, "api_version", manifest->api_version) &&
           add_version(entry, "api_version_min", manifest->api_version_min) &&
           add_text(entry, "shader_format", lum_shader_format_name(manifest->shader_format)) &&
           cJSON_AddBoolToObject(entry, "starts", tried->info != NULL) &&
           add_text(entry, "reason", tried->reason) && add_text(entry, "vendor", info->vendor) &&
           add_text(entry, "device", info->device) && add_text(entry, "version", info->version) &&
           add_text(entry, "kind", tried->info ? lum_device_kind_name(info->kind) : NULL) &&
           add_features(entry, info->features);
}

/* Adds the backend to `json`, or prints it if that is null. False for lack of memory. */
static bool report(const char *config, const lum_manifest *manifest, cJSON *json, bool is_first,
                   bool *any_starts) {
    trial tried = {.manifest = manifest, .reason = manifest->problem};
    lum_context context = {0};
    char *reason = NULL;
    if (!manifest->problem) {
        context = lum_headless_create(1, 1,
                                      &(lum_context_desc){
                                          .backend = manifest->name,
                                          .config = config,
                                          .logger = log_driver_only,
                                      });
        tried.info = context.id ? lum_context_info(context) : NULL;
        tried.reason = reason = tried.info ? NULL : copy_reason();
    }
    bool reported = tried.info || tried.reason;
    if (json) {
        reported = reported && add_json(json, &tried);
    } else {
        print_text(&tried, is_first);
        (void)fflush(stdout); /* so that a driver that crashes leaves a trace of how far it got */
    }
    *any_starts |= tried.info != NULL;
    free(reason);
    lum_context_destroy(context);
    return reported;
}

static bool print_json(const cJSON *json) {
    char *text = cJSON_Print(json);
    if (!text) {
        return false;
    }
    puts(text);
    cJSON_free(text);
    return true;
}

static int report_all(const char *config, const lum_backend_list *list, bool as_json) {
    cJSON *json = as_json ? cJSON_CreateArray() : NULL;
    bool reported = json || !as_json;
    bool any_starts = false;
    for (uint32_t i = 0; reported && i < lum_backend_list_count(list); i++) {
        reported = report(config, lum_backend_list_get(list, i), json, i == 0, &any_starts);
    }
    reported = reported && (!json || print_json(json));
    cJSON_Delete(json);
    if (!reported) {
        (void)fputs("lum backends: out of memory\n", stderr);
    } else if (!any_starts) {
        (void)fprintf(stderr, "lum backends: no backend %s; LUM_VERBOSE=1 explains the search\n",
                      lum_backend_list_count(list) ? "starts" : "was found");
    }
    return reported && any_starts ? EXIT_SUCCESS : EXIT_FAILURE;
}

int tool_backends(int argc, char **argv) {
    bool as_json = false;
    const char *config = NULL;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            (void)fputs(usage, stdout);
            return EXIT_SUCCESS;
        }
        bool is_config = strcmp(argv[i], "--config") == 0;
        if (strcmp(argv[i], "--json") == 0) {
            as_json = true;
        } else if (is_config && i + 1 < argc) {
            config = argv[++i];
        } else {
            (void)fprintf(stderr, "lum backends: %s \"%s\"\n\n%s",
                          is_config ? "a file must follow" : "unknown argument", argv[i], usage);
            return TOOL_EXIT_USAGE;
        }
    }
    lum_backend_list *list = lum_backend_list_create(&(lum_context_desc){.config = config});
    int status = list ? report_all(config, list, as_json) : EXIT_FAILURE;
    lum_backend_list_destroy(list);
    return status;
}
